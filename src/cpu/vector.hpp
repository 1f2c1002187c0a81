// The lane type of the SIMD back ends, which provides the same operations as kernel::Scalar. It
// holds several xsimd batches and applies each operation to all of them, so that their chains of
// dependent FMAs overlap.
//
// Isa names the xsimd architecture. It also supplies the operations that some supported version of
// xsimd lacks or gets wrong: streaming stores, and fma and fnma, which xsimd does not always fuse.
#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>

#include <xsimd/xsimd.hpp>

#include "coscos/kernel/common/lane.hpp"
#include "coscos/options.hpp"

#if XSIMD_VERSION_MAJOR * 100 + XSIMD_VERSION_MINOR < 801
#error "coscos needs xsimd 8.1 or later, and the xsimd target of the parent project is older"
#endif

namespace coscos::cpu {

template <class T, class Isa, class Indices>
struct Batches;

template <class T, class Isa, std::size_t... I>
struct Batches<T, Isa, std::index_sequence<I...>> {
  using Real = T;
  using Batch = xsimd::batch<T, typename Isa::Arch>;
  using V = Batches;
  static constexpr int size = sizeof...(I) * Batch::size;

  struct Mask {
    xsimd::batch_bool<T, typename Isa::Arch> part[sizeof...(I)];
    friend COSCOS_INLINE Mask operator&(const Mask& a, const Mask& b) {
      return {{(a.part[I] & b.part[I])...}};
    }
    friend COSCOS_INLINE Mask operator|(const Mask& a, const Mask& b) {
      return {{(a.part[I] | b.part[I])...}};
    }
    friend COSCOS_INLINE Mask operator!(const Mask& a) { return {{(~a.part[I])...}}; }
    friend COSCOS_INLINE bool any(const Mask& a) { return xsimd::any((a.part[I] | ...)); }
    friend COSCOS_INLINE bool all(const Mask& a) { return xsimd::all((a.part[I] & ...)); }
  };

  Batch part[sizeof...(I)];

  template <std::size_t>
  using Each = Batch;

  Batches() = default;
  COSCOS_INLINE Batches(T x) : part{Each<I>(x)...} {}
  COSCOS_INLINE explicit Batches(const Each<I>&... parts) : part{Batch(parts.data)...} {}

  // Copies one register at a time. GCC would copy the whole object in 16-byte pieces, and a wider
  // load of those pieces would stall until they reach the cache.
  COSCOS_INLINE Batches(const V& other) : Batches(other.part[I]...) {}
  COSCOS_INLINE V& operator=(const V& other) {
    ((part[I].data = other.part[I].data), ...);
    return *this;
  }
  ~Batches() = default;

  COSCOS_INLINE static V load(const T* from) {
    return V(Batch::load_unaligned(from + I * Batch::size)...);
  }
  // Loads from[0], from[2], from[4] and so on. It reads nothing past the last of those.
  COSCOS_INLINE static V load_every_other(const T* from) {
    return V(every_other(from + 2 * I * Batch::size, std::make_index_sequence<Batch::size>{})...);
  }
  template <std::size_t... K>
  COSCOS_INLINE static Batch every_other(const T* from, std::index_sequence<K...>) {
    const auto first = Batch::load_unaligned(from).data;
    const auto second = Batch::load_unaligned(from + Batch::size - 1).data;
#if defined(__clang__)
    return __builtin_shufflevector(first, second, (2 * K + 2 * K / Batch::size)...);
#else
    using Index = std::conditional_t<sizeof(T) == 4, std::int32_t, std::int64_t>;
    typedef Index Indices __attribute__((vector_size(sizeof(Batch))));
    return __builtin_shuffle(first, second, Indices{(2 * K + 2 * K / Batch::size)...});
#endif
  }

  // Loads of two numbers, and a shuffle, are faster than gathers. Isa::pairs puts the pairs of
  // every other lane side by side.
  COSCOS_INLINE static void load_two(const T* const* rows, int place, V& first, V& second) {
    (Isa::unzip(Isa::pairs(rows + I * Batch::size, place),
                Isa::pairs(rows + I * Batch::size + 1, place), first.part[I].data,
                second.part[I].data),
     ...);
  }
  COSCOS_INLINE static void load_four(const T* const* rows, int place, V* to) {
    if constexpr (requires { Isa::loads_four; }) {
      (Isa::four(rows + I * Batch::size, place, to[0].part[I].data, to[1].part[I].data,
                 to[2].part[I].data, to[3].part[I].data),
       ...);
    } else {
      load_two(rows, place, to[0], to[1]);
      load_two(rows, place + 2, to[2], to[3]);
    }
  }

  COSCOS_INLINE void store(T* to) const { (part[I].store_unaligned(to + I * Batch::size), ...); }
  // Stores past the cache. `to` must be aligned to the size of a batch.
  COSCOS_INLINE void stream(T* to) const { (Isa::stream(to + I * Batch::size, part[I]), ...); }

  friend COSCOS_INLINE V operator+(const V& a, const V& b) { return V(a.part[I] + b.part[I]...); }
  friend COSCOS_INLINE V operator-(const V& a, const V& b) { return V(a.part[I] - b.part[I]...); }
  friend COSCOS_INLINE V operator*(const V& a, const V& b) { return V(a.part[I] * b.part[I]...); }
  friend COSCOS_INLINE V operator/(const V& a, const V& b) { return V(a.part[I] / b.part[I]...); }
  // We use the compiler's own negation, which it can fold into an FMA. xsimd's may lose the sign of
  // zero.
  friend COSCOS_INLINE V operator-(const V& a) { return V(Batch(-a.part[I].data)...); }

  friend COSCOS_INLINE V fma(const V& a, const V& b, const V& c) {
    return V(Isa::fma(a.part[I], b.part[I], c.part[I])...);
  }
  friend COSCOS_INLINE V fnma(const V& a, const V& b, const V& c) {
    return V(Isa::fnma(a.part[I], b.part[I], c.part[I])...);
  }

  // Forces the value into registers. Otherwise GCC would load it again for each FMA that uses it.
  friend COSCOS_INLINE V held(const V& a) { return V(held_batch(a.part[I])...); }
  COSCOS_INLINE static Batch held_batch(Batch x) {
#if defined(__x86_64__) && !defined(__clang__)
    asm("" : "+v"(x.data));
#endif
    return x;
  }

  friend COSCOS_INLINE V abs(const V& a) { return V(xsimd::abs(a.part[I])...); }
  friend COSCOS_INLINE V round(const V& a) { return V(xsimd::nearbyint(a.part[I])...); }
  friend COSCOS_INLINE V sqrt(const V& a) { return V(xsimd::sqrt(a.part[I])...); }
  friend COSCOS_INLINE V min(const V& a, const V& b) {
    return V(xsimd::min(a.part[I], b.part[I])...);
  }
  friend COSCOS_INLINE V max(const V& a, const V& b) {
    return V(xsimd::max(a.part[I], b.part[I])...);
  }

  // We use the compiler's vector types here, because xsimd's casts differ between versions.
  typedef std::uint64_t Bits __attribute__((vector_size(sizeof(Batch))));
  using Register = decltype(Batch::data);
  friend COSCOS_INLINE V mantissa_to_exponent(const V& a) {
    return V(Batch(Register(Bits(a.part[I].data) << 52))...);
  }
  friend COSCOS_INLINE V exponent_to_mantissa(const V& a) {
    return V(Batch(Register(Bits(a.part[I].data) >> 52 | kernel::bits_of_2_to_52))...);
  }
  friend COSCOS_INLINE V bit_field(const V& a, std::uint64_t mask, int shift) {
    return V(Batch(Register((Bits(a.part[I].data) & mask) << shift))...);
  }

  friend COSCOS_INLINE Mask operator<(const V& a, const V& b) {
    return {{(a.part[I] < b.part[I])...}};
  }
  friend COSCOS_INLINE Mask operator==(const V& a, const V& b) {
    return {{(a.part[I] == b.part[I])...}};
  }
  friend COSCOS_INLINE V select(const Mask& mask, const V& a, const V& b) {
    return V(xsimd::select(mask.part[I], a.part[I], b.part[I])...);
  }
};

template <class T, class Isa, std::size_t Count>
using Vector = Batches<T, Isa, std::make_index_sequence<Count>>;

}  // namespace coscos::cpu
