// A Periodic as the kernels see it. This header needs only C++17, because device code includes it.
#pragma once

#include <cstddef>

#include "coscos/method.hpp"

namespace coscos {

/// What cuda::load() returns, and the functions of <coscos/device.cuh> take. Its members are not
/// public interface.
///
/// Unless a comment says "unscaled", a position is multiplied by `x_scale`, and a value of f is
/// divided by `value_unit`. Both are powers of two, and they are 1 unless the period or f is
/// extreme.
struct PeriodicView {
  // A guide table finds the piece that holds a key. Its cells cover equal ranges of keys.
  struct Guide {
    std::size_t offset;  // of its cells in `memory`, in bytes
    double first_key, cells_per_key;
  };

  const void* memory;  // It holds a row for each piece, and then the cells of both guides.
  Guide by_position, by_area;
  int terms;  // of each piece's polynomial
  bool has_inverse;

  double origin, end, end_low;  // `end` is origin + period, rounded, and `end_low` is the rest.
  double last;                  // the double before `end`
  double period, period_low;    // The second is 0, unless the period stands for pi 2^k.
  double inverse_period;
  double total, total_low, inverse_total;  // of the integral over a period
  double least;                            // It is 0 if f is nowhere negative, and otherwise -inf.

  double x_scale, x_unit, value_unit;  // `x_unit` is 1 / x_scale.
  // The unit of area may overflow, so it is applied as the square of its root.
  double area_unit_root, area_scale_root;

  // These are unscaled.
  double average;
  double near_limit;  // Beyond it, an x needs more than one step of reduction.
  double unscaled_period, period_mantissa;
  int period_exponent;
};

}  // namespace coscos
