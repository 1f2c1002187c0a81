// The loops that write the rows of functions, as compiled for one instruction set.
//
// Most work on one function is a chain of steps that wait for each other. For that work each lane
// takes a function of its own, and a group has as many functions as the writer has lanes. No loop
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
  // Only a spline has the rest.
  const double* per_pivot = nullptr;                     // of Gaussian elimination
  const double *forward = nullptr, *backward = nullptr;  // the factors of its two recurrences
  const double* response = nullptr;                      // of the other slopes to the first one
};

// In the four arrays, element i of a lane is at i * lanes + lane. The values and the slopes repeat
// their first element at the end. Chord i is element i + 1, between the last chord and the first.
// So the loops need no test for the wrap.
struct CubicGroup {
  bool is_spline;
  const double* values;
  double* rows[most_lanes] = {};
  // The loops write the rest, and the coefficients in the rows.
  double *chords, *slopes;
  double* lows;  // a lower bound on f in each piece
  double lowest[most_lanes] = {},
         size[most_lanes] = {};  // bounds on f and on |f|, in all the pieces
};

struct TotalGroup {
  int terms;
  std::size_t pieces;
  const double* knots;
  double end_low;  // what the last knot has lost to rounding
  double* rows[most_lanes] = {};
  double least[most_lanes] = {};  // No piece's area is below this.
  // The loop writes the rest, and the running totals in the rows.
  double largest[most_lanes] = {};      // of the absolute means of the pieces
  double least_slope[most_lanes] = {};  // of the absolute g[1], for lines only
};

// The range of some numbers and of 0. If any of them is not finite, `most` is infinite.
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
  // It writes whole vectors of pieces only, and returns the number of pieces written.
  std::size_t (*write_lines)(const LineRun&);
  void (*write_cubics)(const KnotFactors&, CubicGroup&);
  void (*add_up)(TotalGroup&);
};

// It has one lane, and only it takes a fit.
const RowWriter& writer_of_one();

// The set must be one that this processor has. api/periodic.cpp defines this function.
const RowWriter& writer_of(Backend set);

// periodic/entries.hpp defines this function, and the build instantiates it for each set.
template <Backend Set>
struct Compiled {
  static const RowWriter& writer();
};

}  // namespace coscos::periodic
