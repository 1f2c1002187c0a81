// The distinct entries of a Hermitian (block) Toeplitz matrix, and their expansion into the matrix.
//
// There is one strip of entries for each signed vertical distance, with one entry for each signed
// horizontal distance. Each row of a Toeplitz block is then a contiguous piece of one strip.
//
// This file is compiled once per instruction set, so it calls no inline function from std.
#pragma once

#include <cstdint>

#include "correlation/workspace.hpp"

namespace coscos::matrices {

template <class Isa>
class Toeplitz {
 public:
  Toeplitz(const Plan& plan, Arena<Isa>& arena)
      : plan_(plan),
        strips_(arena.take_rows(2 * plan.rows.distances - 1, 2 * (2 * plan.columns.antennas - 1))) {
  }

  // Sets the entries of one part, from the sums over the clusters.
  void set(const Products& sums, double diagonal, const Part& part) const {
    const Products p = sums;
    set_each(part, [&](std::size_t k, std::size_t row, double sign) -> kernel::Complex<double> {
      if (k == 0 && row == 0) return {diagonal, 0};
      if (row == 0) return {p(math::cos_cos)[k], p(math::sin_cos)[k]};
      if (k == 0) return {p(math::cos_cos, row)[0], p(math::cos_sin, row)[0]};
      return {p(math::cos_cos, row)[k] - sign * p(math::sin_sin, row)[k],
              p(math::cos_sin, row)[k] + sign * p(math::sin_cos, row)[k]};
    });
  }

  COSCOS_OUT_OF_LINE void set_nan(const Part& part) const {
    set_each(part, [](std::size_t, std::size_t, double) -> kernel::Complex<double> {
      return {kernel::Limits<double>::nan, kernel::Limits<double>::nan};
    });
  }

  // Writes `count` rows of the matrix, from row `first`. This is most of the time of a usual call.
  // After streaming stores, the caller must call Isa::finish_streaming().
  COSCOS_INLINE void expand(std::size_t first, std::size_t count, double* matrix,
                            cpu::Stores stores) const {
    const bool is_aligned = reinterpret_cast<std::uintptr_t>(matrix) % entry_bytes == 0;
    if (is_aligned && stores == cpu::Stores::streaming)
      return copy_rows<true>(first, count, matrix);
    copy_rows<false>(first, count, matrix);
  }

 private:
  using One = typename Lanes<Isa>::One;
  static constexpr std::size_t entry_bytes = 2 * sizeof(double);
  static constexpr std::size_t line_bytes = 64;
  using Line =
      typename Isa::template Lanes<double, line_bytes / sizeof(typename Lanes<Isa>::Narrow)>;

  // Returns the entry of horizontal distance 0 in the strip of a signed vertical distance. Both
  // distances fall as the address rises, as they do along a row of the matrix.
  [[nodiscard]] double* middle_of(std::ptrdiff_t rows) const {
    return strips_[plan_.rows.distances - 1 - rows] + 2 * (plan_.columns.antennas - 1);
  }

  // Calls get(k, row, sign of the horizontal distance) for half of the entries, and conjugates them
  // for the other half. No zero is negative, because the sums have had 0 added to them.
  template <class Get>
  COSCOS_INLINE void set_each(const Part& part, Get get) const {
    const std::ptrdiff_t right = plan_.columns.reversed ? -1 : 1;
    const std::ptrdiff_t up = plan_.rows.reversed ? -1 : 1;
    const bool apart = plan_.columns.distances > 1;
    const std::size_t end = apart ? part.end_column : plan_.columns.antennas;
    for (std::size_t row = part.first_row; row < part.end_row; ++row) {
      const auto rows = up * static_cast<std::ptrdiff_t>(row);
      for (std::ptrdiff_t sign = 1; sign >= (row == 0 ? 1 : -1); sign -= 2) {
        double* ahead = middle_of(rows);
        double* behind = middle_of(-rows);
        for (std::size_t k = part.first_column; k < end; ++k) {
          const kernel::Complex<double> value = get(apart ? k : 0, row, static_cast<double>(sign));
          const std::ptrdiff_t shift = 2 * sign * right * static_cast<std::ptrdiff_t>(k);
          behind[shift] = value.re;
          behind[shift + 1] = kernel::with_one_nan(One(0 - value.im)).value;
          ahead[-shift] = value.re;
          ahead[1 - shift] = value.im;
        }
      }
    }
  }

  template <bool Streaming>
  void copy_rows(std::size_t first, std::size_t count, double* matrix) const {
    const std::size_t columns = plan_.columns.antennas;
    const std::size_t height = plan_.rows.antennas;
    const std::size_t next_strip = plan_.rows.distances > 1 ? strips_.length : 0;
    const double* strips = strips_.data;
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

  // Streaming stores are fastest when each writes a whole cache line. The processor combines the
  // short stores at either end with their neighbours.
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

  const Plan& plan_;
  Rows strips_;
};

}  // namespace coscos::matrices
