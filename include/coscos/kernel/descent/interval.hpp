// The mean of a composite with a carrier over an interval, at a cost that does not depend on the
// depth, the carrier or the width.
//
// The two ends cancel on a narrow interval over a stationary point. composite/paths.hpp therefore
// leaves narrow intervals to the Gauss panels.
//
// The worst known input reaches 0.28 of the error bound:
//     expi, cos, depth 1645.9071526816988, frequency -1.7343277094957946e-09,
//     phase 0.20822089225748908, carrier -2.8455596021084445e-06, lower -4512553800.508462,
//     upper -4388226521.047362
#pragma once

#include "coscos/kernel/descent/jumps.hpp"

namespace coscos::kernel::descent {

// Returns the sum of e^(2 pi i eta t) over `count` points t, which are one turn apart. `middle` is
// their mean, `first` is any of them modulo 1, and eta = whole + detuning. The sum is in
// Dirichlet's form, a ratio of sines, which keeps its accuracy near a resonance.
template <class V>
COSCOS_INLINE Complex<V> sum_of_periods(const V& whole, const V& detuning, const V& count,
                                        const V& first, const V& middle) {
  const V half = detuning * V(0.5);
  const auto resonant = abs(half * count) < V(negligible_angle);
  const V size = select(resonant, count, rotate_far(half * count).im / rotate_once(half).im);
  return size * rotate_far(fma(detuning, middle, fma(whole, first, -round(whole * first))));
}

// Returns the mean over theta +- alpha, without its factor e^(i psi), in the lanes that are
// `wanted`.
template <class V>
COSCOS_OUT_OF_LINE Complex<V> interval_mean(const Wave<V>& f, const Phases<V>& at,
                                            const typename V::Mask& wanted) {
  const V alpha = abs(at.alpha);
  const Phase<V> phi{abs(f.depth), min(abs(at.beta) / alpha, V(largest_eta)), V(0)};
  const Cuts<V> cuts(phi);
  const Rays<V> rays(phi, DescentCoefficients::usual_rule());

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

  const V periods = round(fma(alpha, V(2 * TurnCoefficients::inverse_high), lower - upper));
  V crossings[2];
  COSCOS_UNROLL
  for (int k = 0; k < 2; ++k)
    crossings[k] = periods + cuts.is_past(k, upper) - cuts.is_past(k, lower);
  const auto crossed = wanted & (V(0) < crossings[0] + crossings[1]);
  if (!any(crossed)) return mean;

  Complex<V> jumps[2];
  find_jumps(phi, cuts, rays, crossed, jumps);
  const V detuning = checked_detuning(distance_from_resonance(f, phi.eta) / abs(f.frequency));
  COSCOS_UNROLL
  for (int k = 0; k < 2; ++k) {
    // Both positions are relative to the midpoint. Neither involves the width, whose rounding would
    // spoil the phase of a resonance over very many periods.
    const V before_first = cuts.position[k] - lower + cuts.is_past(k, lower);
    const V after_last = upper - cuts.position[k] + (V(1) - cuts.is_past(k, upper));
    const Complex<V> factor =
        sum_of_periods(round(phi.eta), detuning, crossings[k], cuts.position[k] - theta,
                       (before_first - after_last) * V(0.5));
    mean = select<V>(crossed, multiply_add(inverse_width * factor, jumps[k], mean), mean);
  }
  return mean;
}

}  // namespace coscos::kernel::descent
