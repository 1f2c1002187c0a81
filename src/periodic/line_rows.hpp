// The coefficients of steps and lines. Here the lanes take neighbouring pieces of one function.
#pragma once

#include "periodic/side_by_side.hpp"

namespace coscos::periodic {

constexpr int line_row_length = Row::g + kernel::periodic::line_terms;

// Each lane writes the line from `first` to `last` into the row that starts at rows[lane][row].
template <class V>
COSCOS_INLINE void write_line(double* const* rows, std::size_t row, bool is_level, const V& first,
                              const V& last, const V& length) {
  const V slope = is_level ? V(0) : (last - first) / length;
  // The slope of a piece that is far shorter than the grain could overflow.
  store_two(rows, row + Row::g, first, select(abs(slope) < V(0x1p900), slope * V(0.5), V(0)));
}

template <class V>
std::size_t write_lines(const LineRun& given) {
  const LineRun run = given;  // The compiler can keep a copy in registers.
  if (run.pieces < V::size) return 0;
  double* rows[V::size];
  for (std::size_t lane = 0; lane < V::size; ++lane) rows[lane] = run.rows + lane * line_row_length;
  std::size_t i = 0;
  for (; i + V::size <= run.pieces; i += V::size) {
    write_line(rows, i * line_row_length, run.is_level, V::load(run.values + i) * V(run.scale),
               V::load(run.values + i + 1) * V(run.scale),
               V::load(run.starts + i + 1) - V::load(run.starts + i));
  }
  return i;
}

}  // namespace coscos::periodic
