// How far from a given place in a piece its integral reaches an area.
#pragma once

#include "coscos/kernel/periodic/piece.hpp"
#include "coscos/kernel/periodic/place.hpp"

namespace coscos::kernel::periodic {

// The piece ends after the distance `room`, over which its area is `whole`. None is negative.
template <class V>
struct Stretch {
  V room, whole, wanted;
};

// Returns the root t of a t + b t^2 = c, for a >= 0, in a form that does not cancel.
template <class V>
COSCOS_INLINE V quadratic_root(const V& a, const V& b, const V& c) {
  // If the discriminant underflows, the root is negligible. The floor keeps it so.
  const V discriminant = max(fma(V(4) * b, c, a * a), V(0x1p-1022));
  return (c + c) / (a + sqrt(discriminant));
}

// Returns the root for the straight line that has the first value and the area of the stretch.
template <class V>
COSCOS_INLINE V root_for_line(const V& first_value, const Stretch<V>& s) {
  // In shares of the stretch, the squares of a faint piece cannot underflow.
  const V per_whole = V(1) / s.whole;
  const V first = clamped(first_value * s.room * per_whole, V(0), V(0x1p60));
  return s.room * clamped(quadratic_root(first, V(1) - first, s.wanted * per_whole), V(0), V(1));
}

// Returns the miss d mean(d) - wanted, and the step of Newton's method.
template <int Terms, class V>
COSCOS_INLINE Two<V> newton_step(const V* g, const V& wanted, const V& d) {
  V mean = g[Terms - 1];
  V value = mean;
  COSCOS_UNROLL
  for (int k = Terms - 2; k >= 0; --k) {
    mean = fma(mean, d, g[k]);
    value = fma(value, d, mean);
  }
  const V miss = fma(mean, d, -wanted);
  return {miss, miss / value};
}

// Improves the guess d by one step, unless that would leave the stretch. It returns the step.
template <int Terms, class V>
COSCOS_INLINE V first_step(const V* g, const Stretch<V>& s, V& d) {
  const V change = newton_step<Terms>(g, s.wanted, d).second;
  const auto inside = (change < d) & (d - change < s.room);
  const V taken = select(inside, change, V(0));
  d = d - taken;
  return taken;
}

// The further steps stay inside a bracket, which is bisected if a step would leave it. A smooth
// piece needs one. A lane that is done keeps its value, so its bits do not depend on its
// neighbours.
template <int Terms, class V>
COSCOS_INLINE V further_steps(const V* g, const Stretch<V>& s, V d, V previous) {
  V low = 0;
  V high = s.room;
  auto active = (V(0) < s.wanted) & (s.wanted < s.whole);
  constexpr int most_steps = 64;
  COSCOS_KEEP_LOOP
  for (int step = 0; step < most_steps; ++step) {
    const auto [miss, change] = newton_step<Terms>(g, s.wanted, d);
    const V next = d - change;
    active = active & (V(0x1p-52) * s.wanted < abs(miss));
    low = select(miss < V(0), d, low);
    high = select(miss < V(0), high, d);
    const auto inside = (low < next) & (next < high);
    d = select(active, select(inside, next, (low + high) * V(0.5)), d);
    // The error squares with each step, so it is now about change^3 / previous^2.
    const V size = abs(change);
    const auto is_done =
        (size * size * size < V(0x1p-51) * d * (previous * previous)) | (size < V(0x1p-29) * d);
    active = active & !(inside & is_done);
    if (!any(active)) break;
    previous = select(inside, change, V(0));
  }
  return d;
}

}  // namespace coscos::kernel::periodic
