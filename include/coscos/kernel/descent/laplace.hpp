// The expectation of a composite under a Laplace density, at a cost that does not depend on the
// depth, the carrier or the deviation.
//
// Each side of the density is a falling exponential, which becomes the imaginary part lambda of mu.
// Let K(x) be the integral of e^(i phi) from x to infinity, divided by e^(i mu x). The left side is
// a mirror image of a right side, so the expectation is lambda (K(theta) + conj K(-theta)) / 2.
//
// The worst known input reaches 0.23 of the error bound:
//     laplace, expi, cos, depth 2258.717537595581, frequency -1, carrier -2259.57765973242,
//     centre -1.5731050421557569, deviation 0.010344848366716546
#pragma once

#include "coscos/kernel/descent/jumps.hpp"

namespace coscos::kernel::descent {

// Returns lambda / (1 - e^(2 pi i mu)): lambda times the geometric series over all later periods.
template <class V>
COSCOS_INLINE Complex<V> sum_of_damped_periods(const V& detuning, const V& lambda) {
  const V per_turn = lambda * V(radians_per_turn);
  const V ratio = decay(per_turn);
  // For weak damping 1 - ratio would cancel, so a Pade approximant replaces it.
  const V pade = per_turn / fma(fma(per_turn, V(1.0 / 12), V(0.5)), per_turn, V(1));
  const V lost = select(per_turn < V(0x1p-10), pade, V(1) - ratio);
  // The half angle avoids the same cancellation in 1 - cos(2 pi detuning).
  const Complex<V> half = rotate_once(detuning * V(0.5));
  const V chord = V(2) * ratio * half.im;
  const Complex<V> conjugate_denominator =
      (V(1) / lambda) * Complex<V>{fma(chord, half.im, lost), chord * half.re};
  return (V(1) / squared_modulus(conjugate_denominator)) * conjugate_denominator;
}

// Returns the expectation, without its factor e^(i psi), in the lanes that are `wanted`.
template <class V>
COSCOS_OUT_OF_LINE Complex<V> laplace_mean(const Wave<V>& f, const V& theta_turns,
                                           const V& deviation, const RayRule& rule,
                                           const typename V::Mask& wanted) {
  // `spread` is the deviation of the inner argument. Past 2^400 only the ratio of the detuning to
  // lambda matters, so we clamp the spread and scale the detuning with it.
  const V true_spread = abs(f.frequency) * deviation;
  const auto tiny = true_spread < V(negligible_angle);
  const V spread = select(tiny, V(negligible_angle), min(true_spread, V(0x1p400)));
  const V eta =
      abs(f.carrier) * select(tiny, deviation, V(1)) / select(tiny, spread, abs(f.frequency));
  const Phase<V> phi{abs(f.depth), min(eta, V(largest_eta)), V(1.4142135623730951) / spread};
  const Cuts<V> cuts(phi);
  const Rays<V> rays(phi, rule);

  const V theta = standard_position(f, theta_turns);
  const V start[2] = {theta, -theta};
  Complex<V> sides[2];
  rays.integrate(start, {cuts.valley_of(start[0]), cuts.valley_of(start[1])}, sides);

  // Each side meets each cut at some distance, where the density has fallen by some factor.
  V distance[2][2];
  V density[2][2];
  V total = 0;
  COSCOS_UNROLL
  for (int side = 0; side < 2; ++side) {
    sides[side] = phi.lambda * sides[side];
    COSCOS_UNROLL
    for (int k = 0; k < 2; ++k) {
      distance[side][k] = cuts.position[k] - start[side] + cuts.is_past(k, start[side]);
      density[side][k] = decay(phi.lambda * V(radians_per_turn) * distance[side][k]);
      total = total + density[side][k];
    }
  }

  if (const auto reaches_a_cut = wanted & (V(0) < total); any(reaches_a_cut)) {
    Complex<V> jumps[2];
    find_jumps(phi, cuts, rays, reaches_a_cut, jumps);
    const V detuning = checked_detuning(distance_from_resonance(f, phi.eta) * deviation / spread);
    const Complex<V> periods = sum_of_damped_periods(detuning, phi.lambda);
    COSCOS_UNROLL
    for (int side = 0; side < 2; ++side) {
      Complex<V> sum{V(0), V(0)};
      COSCOS_UNROLL
      for (int k = 0; k < 2; ++k) {
        sum =
            multiply_add(density[side][k] * rotate_far(phi.eta * distance[side][k]), jumps[k], sum);
      }
      sides[side] = select<V>(reaches_a_cut, multiply_add(periods, sum, sides[side]), sides[side]);
    }
  }
  return V(0.5) * (sides[0] + conjugate(sides[1]));
}

}  // namespace coscos::kernel::descent
