// The loops that write the rows of functions, as compiled for one instruction set.
//
// The slopes and the running totals of one function are recurrences, which do not vectorise. So each
// SIMD lane takes a function of its own, and the functions of one vector are called a group. No loop
// uses an FMA, so every writer gives the same bits.
#pragma once

#include <cstddef>

#include "coscos/options.hpp"

namespace coscos::periodic {

constexpr int most_lanes = 8;

// What the cubics need to know of their knots. Each array has a number for each piece.
struct KnotFactors {
  std::size_t pieces;
  const double *lengths, *per_length;
  const double *left, *right;  // the weights of the two chords at each knot
  // The remaining members are set only for a spline.
  const double* per_pivot = nullptr;                     // of Gaussian elimination
  const double *forward = nullptr, *backward = nullptr;  // the factors of its two recurrences
  const double* response = nullptr;                      // of the other slopes to the first one
};

// The arguments of write_cubics. In values, chords, slopes and lows, element i of a lane is at
// i * lanes + lane. Padding spares the loops a test for the end of the period: values and slopes repeat
// their first element at the end, and chords has an extra element at each end, so chord i is at i + 1.
struct CubicGroup {
  bool is_spline;
  const double* values;
  double* rows[most_lanes] = {};
  // write_cubics fills the remaining members, and the coefficients in the rows.
  double *chords, *slopes;
  double* lows;                    // a lower bound on f in each piece
  double lowest[most_lanes] = {};  // a lower bound on f in all the pieces
  double size[most_lanes] = {};    // an upper bound on |f| in all the pieces
};

// The arguments of add_up.
struct TotalGroup {
  int terms;
  std::size_t pieces;
  const double* knots;
  double end_low;  // what the last knot has lost to rounding
  double* rows[most_lanes] = {};
  double least[most_lanes] = {};  // No piece's area is below this.
  // add_up fills the remaining members, and the running totals in the rows.
  double largest[most_lanes] = {};      // of the absolute means of the pieces
  double least_slope[most_lanes] = {};  // of the absolute g[1], for lines only
};

// The smallest interval that holds 0 and some numbers. If one is not finite, `most` is infinite.
struct Range {
  double least, most;
};

// The first pieces of one table of steps or lines. Piece i joins points i and i + 1.
struct LineRun {
  bool is_level;  // true for steps
  std::size_t pieces;
  const double *starts, *values;
  double scale;  // of the values
  double* rows;
};

struct RowWriter {
  int lanes;
  Range (*range_of)(const double* values, std::size_t count, std::ptrdiff_t stride);
  // write_lines writes only whole vectors of pieces, and returns the number of pieces written.
  std::size_t (*write_lines)(const LineRun&);
  void (*write_cubics)(const KnotFactors&, CubicGroup&);
  void (*add_up)(TotalGroup&);
};

// Returns the scalar writer. No other writer can add up the pieces of a fit.
const RowWriter& writer_of_one();

// The set must be one that this processor has. api/periodic.cpp defines this function.
const RowWriter& writer_of(Backend set);

// periodic/entries.hpp defines this function, and the build instantiates it for each set.
template <Backend Set>
struct Compiled {
  static const RowWriter& writer();
};

}  // namespace coscos::periodic
