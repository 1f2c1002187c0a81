// The mean of e^(i z sin t) over theta +- alpha, computed from the two ends of the interval. It is
// valid for any depth from 16 up.
//
// Each whole half period adds pi J_0(z). The remainder at each end is an integral from the nearest
// stationary point to a distance |y| <= pi/2 from it. With s = sin(y/2), that integral or its
// conjugate is
//
//     I(y) = 2 e^(iz) int_0^s e^(-2iz x^2) g(x^2) dx,      g(w) = 1 / sqrt(1 - w).
//
// We replace g by a polynomial that is accurate to 6e-15. Then g = c + P + 2w P' - 4iz w P has a
// polynomial solution P, whose coefficients follow from the highest down. Every term except c then
// integrates in closed form, and c gives a Fresnel integral (DLMF 7.2(iii)). With tau = s sqrt(2z)
// and W(tau) = e^(i tau^2) erfc(e^(i pi/4) tau),
//
//     I(y) = e^(iz) (C - e^(-i tau^2) (C W(tau) - 2 s P(s^2))),      C = c sqrt(pi / 2iz).
//
// Nothing here is asymptotic. But the two ends cancel on a narrow interval, so z alpha must be
// about 2 or more.
//
// The worst known input reaches 0.11 of the error bound:
//     cos, cos, depth -434.19931789886505, frequency -1.0000000015384451,
//     phase -2.0368046908229878, lower 1.705187781690527, upper 1.6933074419629262
#pragma once

#include "coscos/kernel/common/phases.hpp"
#include "coscos/kernel/composite/hankel.hpp"
#include "coscos/kernel/core/coefficients.hpp"

namespace coscos::kernel {

template <class V>
struct End {
  V half_turns;  // y / pi
  V parity;      // It is -1 at a minimum of z sin t, and 1 at a maximum.
  V s, w;        // |sin(y/2)|, and its square

  // `position` is measured in half turns from a stationary point whose parity is `first`.
  COSCOS_INLINE End(const V& position, const V& first) {
    const V whole = round_product(position, V(1));
    half_turns = position - whole;
    parity = first * sign_of_power(whole);
    const V half_angle = abs(half_turns) * V(0.25);
    s = half_angle * horner(TurnCoefficients::sine(), half_angle * half_angle);
    w = s * s;
  }

  // Returns (-1)^k.
  COSCOS_INLINE static V sign_of_power(const V& k) {
    return fnma(abs(fraction(k * V(0.5))), V(4), V(1));
  }
};

// Computes W at both ends. The two evaluations are interleaved, so that the processor can overlap
// them.
template <class V>
COSCOS_INLINE void fresnel_tails(const End<V> (&ends)[2], const V& root_2z, Complex<V> (&out)[2]) {
  constexpr auto real = EndCoefficients::fresnel_real();
  constexpr auto imaginary = EndCoefficients::fresnel_imaginary();
  V scale[2];
  V t[2];
  COSCOS_UNROLL
  for (int e = 0; e < 2; ++e) {
    scale[e] = V(1) / fma(ends[e].s, root_2z, V(3));
    t[e] = fma(ends[e].s, root_2z, V(-3)) * scale[e];
    out[e] = {V(real.coefficient[real.terms - 1]), V(imaginary.coefficient[real.terms - 1])};
  }
  COSCOS_UNROLL
  for (int n = real.terms - 2; n >= 0; --n) {
    COSCOS_UNROLL
    for (int e = 0; e < 2; ++e) {
      out[e] = multiply_add(t[e], out[e], {V(real.coefficient[n]), V(imaginary.coefficient[n])});
    }
  }
  COSCOS_UNROLL
  for (int e = 0; e < 2; ++e) out[e] = scale[e] * out[e];
}

// Writes 4z P at both ends, and returns c. `quarter` is 1 / (4z).
template <class V>
COSCOS_INLINE Complex<V> smooth_parts(const End<V> (&ends)[2], const V& quarter,
                                      Complex<V> (&out)[2]) {
  constexpr auto g = EndCoefficients::stretch();
  Complex<V> coefficient{V(0), V(g.coefficient[g.terms - 1])};
  out[0] = out[1] = coefficient;
  COSCOS_UNROLL
  for (int n = g.terms - 2; n > 0; --n) {
    const V k = V(2.0 * n + 1) * quarter;
    coefficient = {k * coefficient.im, fnma(k, coefficient.re, V(g.coefficient[n]))};
    COSCOS_UNROLL
    for (int e = 0; e < 2; ++e) out[e] = multiply_add(ends[e].w, out[e], coefficient);
  }
  return {fnma(quarter, coefficient.re, V(g.coefficient[0])), -quarter * coefficient.im};
}

template <class V>
COSCOS_OUT_OF_LINE Complex<V> ends_mean(const Phases<V>& at, const V& depth) {
  const V z = abs(depth);
  const V centre = fma(at.theta_turns, V(2), V(-0.5));
  const V whole = round_product(centre, V(1));
  const V parity = select(depth < V(0), V(-1), V(1)) * End<V>::sign_of_power(whole);
  const End<V> ends[2] = {{fnma(at.alpha_turns, V(2), centre - whole), parity},
                          {fma(at.alpha_turns, V(2), centre - whole), parity}};

  const Hankel<V> hankel(z);
  Complex<V> tails[2];
  Complex<V> smooth[2];
  fresnel_tails(ends, hankel.root * V(1.4142135623730950488), tails);
  const Complex<V> c = smooth_parts(ends, hankel.inverse * V(0.25), smooth);
  const V pi = Coefficients<double>::pi_high;
  const Complex<V> stationary = (pi * V(0.5)) * (c * hankel.leading);  // e^(iz) C
  const Complex<V> smooth_factor = (hankel.inverse * V(-0.5)) * hankel.exp_z;

  Complex<V> parts[2];
  COSCOS_UNROLL
  for (int e = 0; e < 2; ++e) {
    const Complex<V> slow =
        multiply_add(ends[e].s, smooth_factor * smooth[e], stationary * tails[e]);
    const Complex<V> tail = rotation(z * V(-Coefficients<double>::inverse_pi) * ends[e].w) * slow;
    const V sign = select(ends[e].half_turns < V(0), V(-1), V(1));
    parts[e] = {sign * (stationary.re - tail.re),
                sign * ends[e].parity * (stationary.im - tail.im)};
  }

  // The whole half periods span 2 alpha minus the two distances y. This form stays accurate far
  // from 0.
  const V j0 = hankel.j0();
  const V real = fnma(j0 * pi, ends[1].half_turns - ends[0].half_turns, parts[1].re - parts[0].re);
  const V scale = V(0.5) / at.alpha;
  return {fma(real, scale, j0), (parts[1].im - parts[0].im) * scale};
}

}  // namespace coscos::kernel
