// The mean of a composite with a carrier, apart from its factor e^(i psi):
//
//     sum over all n of  J_n(z) e^(i n theta) sin(x_n) / x_n,    x_n = n alpha + beta.
//
// This is the Jacobi-Anger expansion (DLMF 10.12), integrated term by term. Where x_n is large, its
// sine splits into two exponentials, and each gives a polynomial for Horner's rule. Where it is
// small, as on a narrow interval or near a resonance, those two would cancel. There sin x / x comes
// from its own polynomial, and the term joins a third sum.
//
// The worst known input reaches 0.19 of the error bound:
//     sin, sin, depth -3.825152955704412e-167, frequency 124.82618344240976,
//     phase -7.091597418668694e+299, carrier 0.2042595251105054, offset -1.8614362930591326,
//     lower 2447893.9408145454, upper 2447893.9169871346
#pragma once

#include "coscos/kernel/common/phases.hpp"
#include "coscos/kernel/composite/bessel.hpp"

namespace coscos::kernel {

// Accumulates the terms of the orders n >= 1. The sum comes out multiplied by 2 pi.
template <class V>
class Sidebands {
 public:
  // Adds one term. Call it from the highest order down, with x_n in turns.
  COSCOS_INLINE void step(const Phasors<V>& at, const V& j, const V& x) {
    const auto small = abs(x) < V(0.125);
    V whole = 0;
    V split = 0;
    if (any(small)) whole = select(small, j * horner(TurnCoefficients::sine(), x * x), whole);
    if (!all(small)) split = select(small, split, j / x);
    centre_ = multiply_add(centre_, at.exp_theta, whole);
    upper_ = multiply_add(upper_, at.exp_upper, split);
    lower_ = multiply_add(lower_, at.exp_lower, split);
  }

  [[nodiscard]] COSCOS_INLINE Complex<V> sum(const Phasors<V>& at,
                                             const Complex<V>& exp_beta) const {
    const Complex<V> up = upper_ * at.exp_upper * exp_beta;
    const Complex<V> down = lower_ * at.exp_lower * conjugate(exp_beta);
    const Complex<V> sines{V(0.5) * (up.im - down.im), V(0.5) * (down.re - up.re)};
    return multiply_add(centre_, at.exp_theta, sines);
  }

 private:
  Complex<V> centre_{V(0), V(0)}, upper_{V(0), V(0)}, lower_{V(0), V(0)};
};

template <class V>
COSCOS_OUT_OF_LINE Complex<V> carrier_mean(const Wave<V>& p, const Phases<V>& phases,
                                           const Phasors<V>& at, V depth,
                                           const BesselCoefficients& stored) {
  // We compute x_n as (n rate + carrier) span. The sum is rounded only once, so it stays accurate
  // near a resonance.
  const V scale = finite_scale(p.frequency, p.carrier);
  const V rate = p.frequency * scale;
  const V carrier = p.carrier * scale;
  const V per_radian = TurnCoefficients::inverse_high;
  const V span = phases.half_width / scale * per_radian;

  // Order -n is the conjugate of order n with the carrier reversed, and J_-n = (-1)^n J_n.
  Bessel<V> bessel(depth, stored);
  Sidebands<V> positive;
  Sidebands<V> negative;
  for (int n = bessel.top(); n > 0; n -= 2) {
    const auto j = bessel.next(n);
    const V j_odd = j.odd * bessel.odd_scale();
    const V even = static_cast<double>(n);
    const V odd = static_cast<double>(n - 1);
    positive.step(at, j.even, fma(even, rate, carrier) * span);
    positive.step(at, j_odd, fma(odd, rate, carrier) * span);
    negative.step(at, j.even, fma(even, rate, -carrier) * span);
    negative.step(at, -j_odd, fma(odd, rate, -carrier) * span);
  }

  const Complex<V> exp_beta = rotate_once(phases.beta_turns);
  const Complex<V> up = positive.sum(at, exp_beta);
  const Complex<V> down = negative.sum(at, conjugate(exp_beta));
  const V zeroth = bessel.zeroth() * sinc(phases.beta, exp_beta.im);
  return {fma(up.re + down.re, per_radian, zeroth) / bessel.total(),
          (up.im - down.im) * per_radian / bessel.total()};
}

}  // namespace coscos::kernel
