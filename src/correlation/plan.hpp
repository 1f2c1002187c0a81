// A checked call of correlation(), and the paths that its clusters take. It is plain data.
//
// An entry depends only on the horizontal and vertical distances between its two antennas. So the
// matrix of a line is Toeplitz, and that of a grid is block Toeplitz with Toeplitz blocks. A call
// computes one value per distance, sums those over the clusters, and copies them into the matrix.
#pragma once

#include <cstddef>

#include "coscos/method.hpp"
#include "cpu/compiled.hpp"

namespace coscos::matrices {

// This is a multiple of the size of every lane type in double.
constexpr std::size_t widest_lanes = 16;

COSCOS_INLINE constexpr std::size_t padded(std::size_t count) {
  return (count + widest_lanes - 1) / widest_lanes * widest_lanes;
}

// The columns of the array, or its rows.
struct Side {
  std::size_t antennas;
  std::size_t distances;  // The number of distinct distances; 1 if the spacing is 0.
  double step;            // The size of the spacing, in radians.
  bool reversed;          // Whether the spacing is negative.
};

// A cluster with no elevation spread takes one of the first two paths, and any other cluster one of
// the last two. Each path has its file in paths/.
enum class Path { none, fixed_elevation, by_expectation, line, grid };

struct Plan {
  Side columns, rows;
  Density density;
  Operand azimuth, azimuth_deviation, elevation, elevation_deviation, power;
  std::size_t clusters, matrices;
  cpu::Kernel expectations;  // The kernel of Expectation<2>, for the same instruction set.

  // choose_paths() sets the rest.
  Path without_spread, with_spread;  // `none` if no cluster of the call is of that kind.
  // The highest Bessel orders that matter at the longest horizontal and vertical distances.
  int column_orders, row_orders;
  int recurrence_orders;  // The order from which Miller's recurrence starts at the first of those.
};

// The paths follow from the array and the density alone, so that the bits of a matrix do not depend
// on the other matrices of its call.
void choose_paths(Plan& plan, bool any_without_spread, bool any_with_spread);

// The distances that one thread computes. `first_column` is a multiple of widest_lanes.
struct Part {
  std::size_t first_column, end_column, first_row, end_row;
};

}  // namespace coscos::matrices
