// The functions of a Periodic for one element, as a scalar call or a GPU thread computes them. Each
// tries the even grid first, if f has one, and then the pieces. A CPU batch takes the same steps,
// each for a whole block; see src/operations/periodic_blocks.hpp.
//
// One is a lane type of size 1. `which` is the index of a function of f.
#pragma once

#include "coscos/kernel/periodic/grid_inverse.hpp"
#include "coscos/kernel/periodic/integral.hpp"
#include "coscos/kernel/periodic/inverse.hpp"

namespace coscos::kernel::periodic {

template <class One>
COSCOS_INLINE One integrate(const PeriodicView& f, const One& which, const One& lower,
                            const One& upper, bool wants_mean) {
  if (f.has_grid) {
    GridInterval<One> found;
    locate(f, lower, upper, found);
    const Attempt<One> quick = integral_on_grid(f, found, lower, upper, wants_mean);
    if (all(quick.solved)) return quick.result;
  }
  return integral_by_pieces(f, which, lower, upper, wants_mean);
}

template <class One>
COSCOS_INLINE One value(const PeriodicView& f, const One& which, const One& x) {
  if (f.has_grid) {
    GridPoint<One> at;
    at.locate(f, x, x);
    const Attempt<One> quick = value_on_grid(f, at, x);
    if (all(quick.solved)) return quick.result;
  }
  return value_at(f, point_at(f, which, x), x);
}

template <class One>
COSCOS_INLINE One antiderivative(const PeriodicView& f, const One& which, const One& x) {
  if (f.has_grid) {
    GridPoint<One> at;
    at.locate(f, x, x);
    const Attempt<One> quick = antiderivative_on_grid(f, at, x);
    if (all(quick.solved)) return quick.result;
  }
  const Attempt<One> usual = antiderivative_at(f, point_at(f, which, x), x);
  return all(usual.solved) ? usual.result : integral_by_pieces(f, which, One(0), x, false);
}

// If f has no inverse, the result is NaN.
template <class One>
COSCOS_INLINE One upper_limit(const PeriodicView& f, const One& which, const One& lower,
                              const One& area) {
  if (f.has_guesses) {
    const Attempt<One> quick = upper_limit_on_grid(f, lower, area);
    if (all(quick.solved)) return quick.result;
  }
  return upper_limit_by_pieces(f, which, lower, area);
}

}  // namespace coscos::kernel::periodic
