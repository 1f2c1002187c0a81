// Copies small blocks of a strided input into a contiguous buffer. The buffer stays
// in the first-level cache, so the kernels themselves only ever load contiguous vectors.
//
// This file is compiled once per instruction set, so it calls no inline function from std.
#pragma once

#include <cstddef>
#include <cstdint>

#include "coscos/kernel/common/lane.hpp"

namespace coscos::cpu {

template <class Isa, class T>
class Packer {
 public:
  // The number of elements in a block. It is a multiple of every lane type's size.
  static constexpr std::size_t block = 512 / sizeof(T);

  // Copies `count` elements, at most one block, and prefetches those of a later block.
  COSCOS_OUT_OF_LINE static void pack(const T* __restrict from, std::ptrdiff_t stride,
                                      std::size_t count, T* __restrict to) {
    if (count == block) {
      // With a constant stride and count, the compiler uses vector loads and shuffles.
      if (stride == 2) return pack_block<2>(from, to);
      if (stride == 3) return pack_block<3>(from, to);
      if (stride == 4) return pack_block<4>(from, to);
      if (stride == -1) return pack_block<-1>(from, to);
    }
    const std::ptrdiff_t ahead = blocks_ahead * static_cast<std::ptrdiff_t>(block) * stride;
    _Pragma("GCC unroll 4") for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count);
                                 ++i) {
      prefetch(from + i * stride, ahead);
      to[i] = from[i * stride];
    }
  }

 private:
  static constexpr std::ptrdiff_t blocks_ahead = 4;
  static constexpr std::ptrdiff_t per_line = 64 / sizeof(T);

  // The address is computed as an integer, because it may lie outside the array.
  COSCOS_INLINE static void prefetch(const T* base, std::ptrdiff_t elements) {
    const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(base) + elements * sizeof(T);
    __builtin_prefetch(
        reinterpret_cast<const void*>(address));  // NOLINT(performance-no-int-to-ptr)
  }

  template <std::ptrdiff_t Stride>
  COSCOS_INLINE static void pack_block(const T* __restrict from, T* __restrict to) {
    constexpr auto size = static_cast<std::ptrdiff_t>(block);
    constexpr std::ptrdiff_t line = Stride < 0 ? -per_line : per_line;
    for (std::ptrdiff_t i = 0; i != size * Stride; i += line) {
      prefetch(from, blocks_ahead * size * Stride + i);
    }
    for (std::ptrdiff_t i = 0; i < size; ++i) to[i] = from[i * Stride];
  }
};

}  // namespace coscos::cpu
