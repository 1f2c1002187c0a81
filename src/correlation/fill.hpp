// Copies the rows of a matrix from its strips. This is most of the time of a call.
//
// Compiled once per instruction set, so like the kernels it calls nothing inline from std.
#pragma once

#include <cstdint>

#include "correlation/plan.hpp"

namespace coscos::matrices {

template <class Isa>
class Fill {
 public:
  // Call Isa::finish_streaming() after the last.
  COSCOS_INLINE static void rows(const Plan& plan, const double* strips, std::size_t first,
                                 std::size_t count, double* matrix, cpu::Stores stores) {
    const bool aligned = reinterpret_cast<std::uintptr_t>(matrix) % entry_bytes == 0;
    stores == cpu::Stores::streaming&& aligned ? rows<true>(plan, strips, first, count, matrix)
                                               : rows<false>(plan, strips, first, count, matrix);
  }

 private:
  static constexpr std::size_t entry_bytes = 2 * sizeof(double);
  static constexpr std::size_t line_bytes = 64;
  using Line =
      typename Isa::template Lanes<double,
                                   line_bytes / sizeof(typename Isa::template Lanes<double, 1>)>;

  template <bool Streaming>
  static void rows(const Plan& plan, const double* strips, std::size_t first, std::size_t count,
                   double* matrix) {
    const std::size_t columns = plan.columns.antennas;
    const std::size_t height = plan.rows.antennas;
    const std::size_t next_strip = plan.rows.distances > 1 ? 4 * columns - 2 : 0;
    double* to = matrix + 2 * first * columns * height;
    std::size_t row = first == 0 ? 0 : first / columns;
    for (std::size_t column = first - row * columns; count > 0; --count) {
      const double* from = strips + (height - 1 - row) * next_strip + 2 * (columns - 1 - column);
      for (std::size_t i = 0; i < height; ++i, from += next_strip, to += 2 * columns) {
        copy<Streaming>(from, to, 2 * columns);
      }
      if (++column == columns) column = 0, ++row;
    }
  }

  // Streaming is fastest a whole cache line at a time. A core joins the short stores at either end
  // to their lines.
  template <bool Streaming>
  COSCOS_INLINE static void copy(const double* from, double* to, std::size_t size) {
    const auto one_entry = [&](std::size_t i) {
      if constexpr (Streaming) return Isa::stream_two(to + i, from + i);
      __builtin_memcpy(to + i, from + i, entry_bytes);
    };
    std::size_t i = 0;
    if constexpr (Line::size > 1) {
      while (Streaming && i < size && reinterpret_cast<std::uintptr_t>(to + i) % line_bytes != 0) {
        one_entry(i);
        i += 2;
      }
      for (; i + Line::size <= size; i += Line::size) {
        const Line line = Line::load(from + i);
        Streaming ? line.stream(to + i) : line.store(to + i);
      }
    }
    for (; i < size; i += 2) one_entry(i);
  }
};

}  // namespace coscos::matrices
