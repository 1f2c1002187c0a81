// The mean of a composite with a carrier, by Gauss-Legendre quadrature on equal panels of 32
// points. The cost is proportional to how far the phase moves over the interval.
//
// The worst known input reaches 0.27 of the error bound:
//     expi, cos, depth 26.03558887986159, frequency 3.218170917533914, phase -3.124973812490243,
//     carrier 77.870640054228, lower 3.286655658620233, upper 3.3940707061537068
#pragma once

#include "coscos/kernel/common/phases.hpp"
#include "coscos/kernel/composite/coefficients.hpp"
#include "coscos/kernel/composite/mirrored.hpp"

namespace coscos::kernel {

constexpr double panel_operations = 70 + PanelRule::pairs * pair_operations;

// Below this depth, the rounding errors of a panel's phases would exceed the error bound.
constexpr double least_depth_for_panels = 8;

// Returns the number of panels. With that many, the rule's errors on all the Bessel terms add up to
// less than 0.03 of the error bound, and the inner angle of a panel stays within 1/8 turn. The
// arguments must not be negative.
template <class V>
COSCOS_INLINE V panels_needed(const V& z, const V& alpha, const V& beta) {
  return round(fma(fma(max(z + V(8), V(37)), alpha, beta), V(1.0 / 29), V(0.5 + 0x1p-20)));
}

template <class V>
COSCOS_OUT_OF_LINE Complex<V> panels_mean(const Phases<V>& at, const V& depth, const V& count) {
  const V share = V(TurnCoefficients::inverse_high) / count;
  const V a = at.alpha * share;
  const V b = at.beta * share;
  Complex<V> sum{V(0), V(0)};
  for (int i = 0, most = largest(count); i < most; ++i) {
    const V centre = V(static_cast<double>(2 * i + 1)) - count;
    const Mirrored<V> panel(depth, fma(centre, a, at.theta_turns));
    const Complex<V> mean = panel.template gauss_mean<PanelRule>(a, b);
    sum = select<V>(centre < count, multiply_add(rotate_once(centre * b), mean, sum), sum);
  }
  return {sum.re / count, sum.im / count};
}

}  // namespace coscos::kernel
