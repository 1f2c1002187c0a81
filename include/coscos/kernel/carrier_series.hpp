// The mean of a composite with a carrier, apart from its factor e^(i psi):
//
//     sum over all n of  J_n(z) e^(i n theta) sin(n alpha + beta) / (n alpha + beta).
//
// Horner's rule sums the cosines and sines of n alpha separately, so that they keep their relative
// accuracy on a narrow interval. The one order whose denominator may vanish, the resonance, is
// left out of it and taken directly.
#pragma once

#include "coscos/kernel/bessel.hpp"
#include "coscos/kernel/phases.hpp"

namespace coscos::kernel {

// The sums of a_n e^(i n theta) cos(n alpha) and a_n e^(i n theta) sin(n alpha), for n >= 1.
template <class V>
struct SidebandSums {
  Complex<V> cosines{V(0), V(0)};
  Complex<V> sines{V(0), V(0)};

  COSCOS_INLINE void step(const Complex<V>& exp_theta, const Complex<V>& exp_alpha, const V& a) {
    const Complex<V> with_a{cosines.re + a, cosines.im};
    cosines = exp_theta * combine(exp_alpha.re, with_a, -exp_alpha.im, sines);
    sines = exp_theta * combine(exp_alpha.re, sines, exp_alpha.im, with_a);
  }
};

template <class V>
COSCOS_OUT_OF_LINE Complex<V> carrier_mean(const Parameters<V>& p, const Phases<V>& at, V depth,
                                           const BesselTable& table) {
  // n alpha + beta = (n rate + carrier) span: one rounding, however nearly the two cancel.
  const auto negligible = at.alpha == V(negligible_angle);
  const V span = select(negligible, V(1), at.half_width);
  const V carrier = select(negligible, at.beta, p.carrier);
  const V frequency = select(negligible, at.alpha, p.frequency);

  // sin t = sin(pi - t): mirror the inner argument where that puts the resonance at n >= 0.
  const V ratio = carrier / frequency;
  const V mirror = select(V(0) < ratio, V(-1), V(1));
  const V resonance = round(min(abs(ratio), V(0x1p30)));
  const V rate = mirror * frequency;
  const Complex<V> exp_theta{mirror * at.exp_theta.re, at.exp_theta.im};
  const Complex<V> exp_alpha{at.exp_alpha.re, mirror * at.exp_alpha.im};

  Bessel<V> bessel(depth, table);
  SidebandSums<V> positive;
  SidebandSums<V> negative;
  V resonant_j = 0;
  for (int n = bessel.top(); n > 0; n -= 2) {
    const auto orders = bessel.next(n);
    COSCOS_UNROLL
    for (int odd = 0; odd < 2; ++odd) {
      const V order = static_cast<double>(n - odd);
      const V j = odd == 1 ? orders.odd : orders.even;
      const auto resonant = order == resonance;
      const V above = select(resonant, V(1), fma(order, rate, carrier) * span);
      const V below = fnma(order, rate, carrier) * span;
      const V shared = j / (above * below);
      resonant_j = select(resonant, j, resonant_j);
      positive.step(exp_theta, exp_alpha, select(resonant, V(0), shared * below));
      negative.step(exp_theta, exp_alpha, odd == 1 ? -shared * above : shared * above);
    }
  }

  const Complex<V> up = combine(at.exp_beta.im, positive.cosines, at.exp_beta.re, positive.sines);
  const Complex<V> down =
      combine(at.exp_beta.im, negative.cosines, -at.exp_beta.re, negative.sines);
  Complex<V> sum{fma(bessel.zeroth(), sinc(at.beta, at.exp_beta.im), up.re + down.re),
                 up.im - down.im};

  const auto has_resonance = !(resonant_j == V(0));
  if (any(has_resonance)) {
    const V detuning = fma(resonance, rate, carrier) * span;
    const V theta = select(mirror < V(0), V(0.5) - at.theta_turns, at.theta_turns);
    const V phase = fma(resonance, theta, -round_product(resonance, theta));
    const V size = resonant_j * sinc(detuning, rotation(turns(detuning)).im);
    sum = select<V>(has_resonance, combine(size, rotation(phase), V(1), sum), sum);
  }

  // Past this a denominator could overflow, at an order that only a neighbour's depth brings in.
  const V largest = max(max(abs(rate), abs(carrier)), max(abs(at.alpha), abs(at.beta)));
  const V total = select(largest < V(0x1p1000), bessel.total(), V(Limits<double>::nan));
  return {sum.re / total, sum.im / total};
}

}  // namespace coscos::kernel
