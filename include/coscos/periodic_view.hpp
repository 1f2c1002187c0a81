// A Periodic as the kernels see it. This header needs only C++17, because device code includes it.
#pragma once

#include <cstddef>
#include <cstdint>

#include "coscos/method.hpp"

namespace coscos {

/// What cuda::load() returns, and the functions of <coscos/device.cuh> take. Its members are not
/// public interface. kernel/periodic/layout.hpp describes the memory.
///
/// Unless a comment says "unscaled", a position is multiplied by `x_scale`. That is a power of two,
/// and it is 1 unless the period is extreme. The members that every call reads come first.
struct PeriodicView {
  /// The even grid of a fit, which kernel/periodic/grid.hpp describes. Nothing in it is scaled.
  struct Grid {
    std::size_t rows, guesses;  // These are offsets in `memory`, in bytes.
    std::uint64_t last_cell;    // The number of cells is a power of two, so this is also a mask.
    double width, width_low, per_width;  // of a cell
    double area, area_low, per_area;     // of an average cell
    double near_limit;                   // Beyond it, the choice of a cell is too inexact.
    double least;                        // It is 0 if f is nowhere negative, and otherwise -inf.
    double faint, faint_per_x;           // The inverse needs f(u) > faint + faint_per_x |u|.
  };

  const void* memory;
  std::size_t summaries, rows;  // These are offsets in `memory`, in bytes.
  std::uint32_t functions, pieces;
  std::uint8_t terms;  // of each piece's polynomial
  bool is_even;        // If the knots are, they need no guide.
  bool has_grid, has_guesses;
  bool has_steps;  // whether any piece of a table of lines is level

  double ordinary_limit;      // It is `near_limit` if `x_scale` is 1, and otherwise 0.
  double origin, end;         // `end` is origin + period, rounded.
  double period, period_low;  // The second is 0, unless the period stands for pi 2^k.
  double inverse_period, turns_at_zero;
  double cells_per_x;
  double grain;                         // It is at least an ULP of any position in the period.
  double end_low;                       // what `end` has lost to rounding
  double blur;                          // how far a fit may have moved a jump of f
  std::size_t area_guides, area_cells;  // The first is an offset.
  Grid grid;

  double x_scale, x_root;  // The second is the square root of 1 / x_scale.
  double near_limit;       // It is unscaled. Beyond it, an x needs several steps of reduction.
  double zero_turns, zero_offset;  // x = 0 lies this far into a piece of that period.
  double last;                     // the double before `end`
  double unscaled_period, period_mantissa;
  int period_exponent;
};

/// The same for a PeriodicArray.
struct PeriodicArrayView {
  PeriodicView all;
};

}  // namespace coscos
