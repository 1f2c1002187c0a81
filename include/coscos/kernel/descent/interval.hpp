// The mean of a composite with a carrier over an interval, at a cost that does not depend on the
// depth, the carrier or the width.
//
// The two ends cancel on a narrow interval. The worst case is such an interval over a stationary
// point at a depth near 1e5. It reaches half of the error bound just past six Gauss panels, which
// is where this path takes over from them.
#pragma once

#include "coscos/kernel/descent/jumps.hpp"

namespace coscos::kernel::descent {

// Returns 1 + w + ... + w^(count - 1) for w = e^(2 pi i detuning), times e^(2 pi i first). The sum
// is in Dirichlet's form, a ratio of sines, which keeps its accuracy near a resonance.
template <class V>
COSCOS_INLINE Complex<V> sum_of_periods(const V& detuning, const V& count, const V& first) {
  const V half = detuning * V(0.5);
  const auto resonant = abs(half * count) < V(negligible_angle);
  const V size = select(resonant, count, rotate_far(half * count).im / rotate_once(half).im);
  return size * rotate_far(fma(half, count - V(1), first - round(first)));
}

// Returns the mean over theta +- alpha, without its factor e^(i psi), in the lanes that are
// `wanted`.
template <class V>
COSCOS_OUT_OF_LINE Complex<V> interval_mean(const Wave<V>& f, const Phases<V>& at,
                                            const typename V::Mask& wanted) {
  const V alpha = abs(at.alpha);
  const Phase<V> phi{abs(f.depth), min(abs(at.beta) / alpha, V(largest_nu)), V(0)};
  const Cuts<V> cuts(phi);
  const Rays<V> rays(phi, DescentTables::usual_rule());

  const V theta = standard_position(f, at.theta_turns);
  const V alpha_turns = select(at.alpha < V(0), -at.alpha_turns, at.alpha_turns);
  const V beta_turns = select(at.beta < V(0), -at.beta_turns, at.beta_turns);
  const V lower = fraction(theta - alpha_turns);
  const V upper = fraction(theta + alpha_turns);

  // Relative to the midpoint, the factor e^(i mu x) is e^(-i beta) and e^(i beta) at the two ends.
  Complex<V> ends[2];
  rays.integrate({lower, upper}, {cuts.valley_of(lower), cuts.valley_of(upper)}, ends);
  const Complex<V> exp_beta = rotate_once(beta_turns);
  const V inverse_width = V(0.5) / alpha;
  Complex<V> mean = inverse_width * (conjugate(exp_beta) * ends[0] - exp_beta * ends[1]);

  const V periods = round(fma(alpha, V(2 * TurnTables::inverse_high), lower - upper));
  V crossings[2];
  COSCOS_UNROLL
  for (int k = 0; k < 2; ++k)
    crossings[k] = periods + cuts.is_past(k, upper) - cuts.is_past(k, lower);
  const auto crossed = wanted & (V(0) < crossings[0] + crossings[1]);
  if (!any(crossed)) return mean;

  Complex<V> jumps[2];
  find_jumps(phi, cuts, rays, crossed, jumps);
  const V detuning = checked_detuning(distance_from_resonance(f, phi.nu) / abs(f.frequency));
  COSCOS_UNROLL
  for (int k = 0; k < 2; ++k) {
    const V to_first_crossing = cuts.position[k] - lower + cuts.is_past(k, lower);
    const Complex<V> factor =
        sum_of_periods(detuning, crossings[k], fma(phi.nu, to_first_crossing, -beta_turns));
    mean = select<V>(crossed, multiply_add(inverse_width * factor, jumps[k], mean), mean);
  }
  return mean;
}

}  // namespace coscos::kernel::descent
