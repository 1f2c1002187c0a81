// The mean of e^(i z sin t) over theta +- alpha: a composite with no carrier.
//
// The integrand is J_0 + 2 sum J_n cos nt over even n, plus 2i sum J_n sin nt over odd n. With U
// and L = e^(i (theta +- alpha)), the mean of e^(int) is
//
//     sinc(alpha) e^(i theta) (U^n - L^n) / (n (U - L)).
//
// So each sum is the divided difference of a polynomial with coefficients J_n / n. As in core.hpp,
// two Horner chains compute it without cancellation. They need the J_n in just the order in which
// the recurrence yields them.
//
// The worst known input reaches 0.21 of the error bound:
//     sin, cos, depth -4.742485752737443, frequency 1.6609184400857124, phase -1.7570553098830202,
//     offset 6.642588943305915e+264, lower 410.51152332828207, upper 410.5537463706773
#pragma once

#include "coscos/kernel/common/phases.hpp"
#include "coscos/kernel/composite/bessel.hpp"

namespace coscos::kernel {

// Evaluates a polynomial p(x), and its divided difference p[x, y], one coefficient at a time.
template <class V>
struct HornerChains {
  Complex<V> value{V(0), V(0)};
  Complex<V> difference{V(0), V(0)};

  COSCOS_INLINE void step(const Complex<V>& x, const Complex<V>& y, const V& coefficient) {
    difference = multiply_add(difference, y, value);
    value = multiply_add(value, x, coefficient);
  }
};

// A part that the template arguments do not ask for is returned as 0.
template <bool Real, bool Imaginary, class V>
COSCOS_OUT_OF_LINE Complex<V> carrierless_mean(const Phasors<V>& at, const V& alpha, const V& depth,
                                               const BesselCoefficients& stored) {
  const Complex<V> upper_squared = at.exp_upper * at.exp_upper;
  const Complex<V> lower_squared = at.exp_lower * at.exp_lower;

  Bessel<V> bessel(depth, stored);
  HornerChains<V> even;
  HornerChains<V> odd;
  // The recurrence and the two sums take turns, a few steps at a time. All three at once would need
  // too many registers.
  constexpr int steps = order_group / 2;
  for (int groups = bessel.top() / order_group; groups > 0; --groups) {
    V even_terms[steps];
    V odd_terms[steps];
    COSCOS_UNROLL
    for (int i = 0; i < steps; ++i) {
      const auto j = bessel.next_over_order(groups * order_group - 2 * i);
      even_terms[i] = j.even;
      odd_terms[i] = j.odd;
    }
    COSCOS_UNROLL
    for (const V& term : even_terms) {
      if constexpr (Real) even.step(upper_squared, lower_squared, term);
    }
    COSCOS_UNROLL
    for (const V& term : odd_terms) {
      if constexpr (Imaginary) odd.step(upper_squared, lower_squared, term);
    }
  }

  // With y = x^2, the two sums are y p(y) and x p(y). The chain rule for divided differences brings
  // in the factor U + L.
  const Complex<V> both = (V(2) * at.exp_alpha.re) * at.exp_theta;
  const V scale = V(2) * at.exp_alpha.im / alpha;
  Complex<V> mean{V(0), V(0)};
  if constexpr (Real) {
    const Complex<V> sum = both * multiply_add(even.difference, lower_squared, even.value);
    mean.re = fma(scale, (at.exp_theta * sum).re, bessel.zeroth()) / bessel.total();
  }
  if constexpr (Imaginary) {
    const Complex<V> sum = multiply_add(at.exp_lower * both, odd.difference, odd.value);
    mean.im = scale * bessel.odd_scale() * (at.exp_theta * sum).im / bessel.total();
  }
  return mean;
}

}  // namespace coscos::kernel
