// The upward series for a normal spread and no carrier. This is the common case, and it takes seven
// operations for each order. With s = m sigma it is
//
//     J_0 + 2 sum J_n e^(-n^2 s^2 / 2) (cos n theta for even n, and i sin n theta for odd n).
//
// Each of the three factors comes from a recurrence. The errors of the last two grow as n^2.
// Together they reach about eps / (s^3 sqrt z), which is inside the bound wherever sampling is not
// cheaper.
//
// The worst known input reaches 0.12 of the error bound:
//     normal, expi, cos, amplitude 0.06024621128069337, depth 0.0005213310211902504,
//     frequency 1.5841415249533073, phase -0.009651207410994615, offset -0.6207179336986088,
//     centre 1.7813581778397658, deviation 0.0003197566652695573
#pragma once

#include "coscos/kernel/common/exponential.hpp"
#include "coscos/kernel/composite/bessel.hpp"
#include "coscos/kernel/composite/hankel.hpp"

namespace coscos::kernel {

// `orders` must be a multiple of order_group, and at most |depth|.
template <class V>
COSCOS_OUT_OF_LINE Complex<V> carrierless_upward(const V& depth, const Complex<V>& exp_theta,
                                                 const V& s, const V& orders) {
  const Hankel<V> hankel(abs(depth));
  const V two_over_z = V(2) * hankel.inverse;
  const V zeroth = hankel.j0();
  V j_even = zeroth;
  V j_odd = hankel.j1();

  V weight = decay(s * s * V(0.5));
  const V ratio_of_ratios = decay(s * s);
  V ratio = weight * ratio_of_ratios;

  // The sines and cosines follow Chebyshev's recurrence, in steps of 2 theta. Each array holds the
  // latest two values.
  const V step = fnma(V(4) * exp_theta.im, exp_theta.im, V(2));
  V sines[2] = {-exp_theta.im, exp_theta.im};
  V cosines[2] = {V(1), step * V(0.5)};

  Complex<V> sum{V(0), V(0)};
  for (int base = 0, most = largest(orders); base < most; base += order_group) {
    const V first = static_cast<double>(base);
    const auto active = first < orders;
    j_even = select(active, j_even, V(0));
    j_odd = select(active, j_odd, V(0));
    const V factor = first * two_over_z;
    V terms[order_group];
    COSCOS_UNROLL
    for (int i = 0; i < order_group; ++i) {
      V& current = i % 2 == 0 ? j_odd : j_even;
      V& next = i % 2 == 0 ? j_even : j_odd;
      terms[i] = current * weight;
      next = fma(fma(V(static_cast<double>(i + 1)), two_over_z, factor), current, -next);
      weight = weight * ratio;
      ratio = ratio * ratio_of_ratios;
    }
    COSCOS_UNROLL
    for (int i = 0; i < order_group; i += 2) {
      const int before = i / 2 % 2;
      sum = {fma(terms[i + 1], cosines[1 - before], sum.re),
             fma(terms[i], sines[1 - before], sum.im)};
      sines[before] = fma(step, sines[1 - before], -sines[before]);
      cosines[before] = fma(step, cosines[1 - before], -cosines[before]);
    }
  }
  return {fma(V(2), sum.re, zeroth), select(depth < V(0), V(-2), V(2)) * sum.im};
}

}  // namespace coscos::kernel
