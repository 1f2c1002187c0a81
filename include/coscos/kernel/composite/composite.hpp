// The integral, or the mean, of a composite between two limits.
#pragma once

#include "coscos/kernel/composite/mean.hpp"
#include "coscos/kernel/core/fast.hpp"

namespace coscos::kernel {

template <class V>
struct Parameters {
  V lower, upper, amplitude, depth, frequency, phase, carrier, offset;
};

struct Shape {
  Outer outer;
  Inner inner;
  bool mean;  // The result is the mean over the interval, rather than the integral.
  Method method;
};

struct CompositeConstants {
  Shape shape;
  MethodPolynomials<double> method;
  BesselCoefficients bessel;
};

// Selects the elements that a change of variable turns into plain cos(cos x).
template <class V>
COSCOS_INLINE typename V::Mask has_unit_depth(const Parameters<V>& p, Outer outer) {
  return (abs(p.depth) == V(outer == Outer::cos ? 1 : -1)) & (p.carrier == V(0)) &
         (p.offset == V(0));
}

// Returns the mean of cos(sin t) over theta +- alpha, by a change of variable in the kernel of
// cos(cos x). This is the only path for c1 and c2.
//
// The worst known input reaches 0.05 of the error bound:
//     cos, cos, amplitude 0.004005440400372947, depth 1, frequency -1087.2538081485125,
//     phase 1.6207550987268553, lower -0.034632835922686574, upper -0.03378817585955879
template <class V>
COSCOS_OUT_OF_LINE V unit_depth_mean(const Phases<V>& at, const MethodPolynomials<double>& q) {
  const V pi = Coefficients<double>::pi_high;
  const V half_turns = fraction(fma(at.theta_turns, V(2), V(-0.5)));
  const V width = V(2) * at.alpha;
  const auto narrow = is_narrow(width);
  const V a = select(narrow, fma(half_turns, pi, -at.alpha),
                     pi * fraction(fnma(at.alpha_turns, V(2), half_turns)));
  const V b = select(narrow, fma(half_turns, pi, at.alpha),
                     pi * fraction(fma(at.alpha_turns, V(2), half_turns)));
  return fma(select(narrow, V(1), (b - a) / width), slope(a, b, q), V(Coefficients<double>::j0));
}

// Scales a mean by the amplitude and, for an integral, by the width. The width may overflow even if
// the integral does not. Adding 0 turns -0 into +0.
template <class V>
COSCOS_INLINE V finish(const V& unit, const Parameters<V>& p, const Phases<V>& at, bool mean) {
  const V value = p.amplitude * unit;
  if (mean) return value + V(0);
  const V width = p.upper - p.lower;
  return select(is_finite(width), value * width, value * at.half_width * V(2)) + V(0);
}

// For Outer::cos the result is the real part, and for Outer::sin the imaginary one.
template <class V>
COSCOS_OUT_OF_LINE Complex<V> composite(const Parameters<V>& p,
                                        const CompositeConstants& constants) {
  const Shape& shape = constants.shape;
  const auto finite =
      all_finite(p.lower, p.upper, p.amplitude, p.depth, p.frequency, p.phase, p.carrier, p.offset);
  const auto unit_depth = has_unit_depth(p, shape.outer);
  const Wave<V> f{p.depth, p.frequency, p.phase, p.carrier, p.offset};
  Phases<V> at;
  find_centre(f, shape.inner, two_sum(p.upper * V(0.5), p.lower * V(0.5)), at);
  find_extent(f, two_sum(p.upper * V(0.5), p.lower * V(-0.5)), at);

  Complex<V> mean = unit_mean(f, at, finite & !unit_depth, shape.outer, constants.bessel);
  if (any(unit_depth)) mean.re = select(unit_depth, unit_depth_mean(at, constants.method), mean.re);

  Complex<V> result{finish(mean.re, p, at, shape.mean), finish(mean.im, p, at, shape.mean)};
  const auto plain = unit_depth & (p.frequency == V(1)) & (p.phase == V(0));
  if (shape.inner == Inner::cos && !shape.mean && any(plain)) {
    const bool fast = shape.method == Method::fast;
    result.re = select(
        plain, scaled_integral(p.lower, p.upper, p.amplitude, constants.method, fast), result.re);
  }
  return nan_unless(finite, result);
}

}  // namespace coscos::kernel
