// Hard inputs for upper_limit, and its error as a share of its bound.
#pragma once

#include "coscos/integrate.hpp"
#include "support/intervals.hpp"
#include "support/oracle.hpp"

namespace support {

// `upper` holds the areas. They end near the same hard places as the intervals, or have any size.
template <class T>
Intervals<T> hard_areas(std::size_t count, std::uint64_t seed) {
  using Limits = std::numeric_limits<T>;
  Intervals<T> in = hard_intervals<T>(count, seed);
  Random random(seed);
  for (std::size_t i = 0; i < count; ++i) {
    double area = 0.76 * (in.upper[i] / 2 - in.lower[i] / 2);
    if (random.one_in(2)) area = std::clamp<double>(2 * area, Limits::lowest(), Limits::max());
    if (random.one_in(4)) area = random.magnitude(-2 * Limits::digits, Limits::digits + 4);
    if (random.one_in(16)) area = -0.7651976865579666 * in.lower[i];  // u is then near 0.
    in.upper[i] = static_cast<T>(area);
  }
  return in;
}

template <class T>
std::vector<T> upper_limits(const Intervals<T>& in, const coscos::Options& options = {}) {
  std::vector<T> out(in.size());
  coscos::upper_limit(in.lower, in.upper, out, options);
  return out;
}

// Finds the root by Newton's method on the oracle. The bound allows 3 of the smallest subnormal
// numbers, where its own terms underflow.
template <class T>
double share_of_inverse_bound(T lower, T area, T got, coscos::Method method) {
  using Limits = std::numeric_limits<T>;
  using oracle::Quad;
  Quad root = std::isfinite(got) ? Quad(got) : lower + area / oracle::constants().j0;
  const Quad bound = Limits::epsilon() * (oracle::abs(root) + 16 * oracle::abs(root - lower)) +
                     3 * Quad(Limits::denorm_min());
  for (int steps = 0; steps < 100; ++steps) {
    const Quad step =
        (oracle::integral(lower, root, method) - area) / oracle::cos(oracle::cos(root));
    root -= step;
    if (oracle::abs(step) < bound / 256) break;
  }
  if (std::isinf(got) && (got < 0) == (root < 0) && oracle::abs(root) + bound > Limits::max())
    return 0;
  return std::isfinite(got) ? static_cast<double>(oracle::abs(got - root) / bound) : HUGE_VAL;
}

}  // namespace support
