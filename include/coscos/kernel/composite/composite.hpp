// The composite family: takes each element down the cheapest path that its values allow.
//
// The path follows from the element's own values, never from its neighbours' or from which
// parameters were given once, so neither changes a bit. Mixed lanes run both paths and select.
#pragma once

#include "coscos/kernel/composite/carrier_series.hpp"
#include "coscos/kernel/composite/periodic_series.hpp"
#include "coscos/kernel/core/core.hpp"

namespace coscos::kernel {

struct Shape {
  Outer outer;
  Inner inner;
  bool mean;  // rather than the integral
};

struct CompositeConstants {
  Shape shape;
  MethodTable<double> method;
  BesselTable bessel;
};

// The mean of cos(sin t) over theta +- alpha, by a change of variable in the core kernel.
// It is the only path for c1 and c2.
template <class V>
COSCOS_OUT_OF_LINE V unit_depth_mean(const Phases<V>& at, const MethodTable<double>& q) {
  const V pi = Tables<double>::pi_high;
  const V half_turns = fraction(fma(at.theta_turns, V(2), V(-0.5)));
  const V width = V(2) * at.alpha;
  const auto narrow = is_narrow(width);
  const V a = select(narrow, fma(half_turns, pi, -at.alpha),
                     pi * fraction(fnma(at.alpha_turns, V(2), half_turns)));
  const V b = select(narrow, fma(half_turns, pi, at.alpha),
                     pi * fraction(fma(at.alpha_turns, V(2), half_turns)));
  return fma(select(narrow, V(1), (b - a) / width), slope(a, b, q), V(Tables<double>::j0));
}

// The mean for an amplitude of 1, by a Bessel series. Only the parts that `outer` names are right.
template <class V>
COSCOS_INLINE Complex<V> series_mean(const Parameters<V>& p, const Phases<V>& at, const V& depth,
                                     Outer outer, const BesselTable& table) {
  const auto periodic = p.carrier == V(0);
  Complex<V> mean{V(0), V(0)};
  if (any(periodic)) {
    if (outer == Outer::expi || !all(p.offset == V(0))) {
      mean = periodic_mean<true, true>(at, depth, table);
    } else if (outer == Outer::cos) {
      mean = periodic_mean<true, false>(at, depth, table);
    } else {
      mean = periodic_mean<false, true>(at, depth, table);
    }
  }
  if (!all(periodic)) mean = select<V>(periodic, mean, carrier_mean(p, at, depth, table));
  return at.exp_psi * mean;
}

// The width may overflow where the integral does not. Adding 0 makes all zeros positive.
template <class V>
COSCOS_INLINE V finish(const V& unit_mean, const Parameters<V>& p, const Phases<V>& at, bool mean) {
  const V value = p.amplitude * unit_mean;
  if (mean) return value + V(0);
  const V width = p.upper - p.lower;
  return select(is_finite(width), value * width, value * at.half_width * V(2)) + V(0);
}

// For Outer::cos the result is the real part, and for Outer::sin the imaginary one.
template <class V>
COSCOS_OUT_OF_LINE Complex<V> composite(const Parameters<V>& p,
                                        const CompositeConstants& constants) {
  const auto& [shape, q, table] = constants;
  Phases<V> at;
  find_phases(p, shape.inner, at);
  const auto finite = is_finite(p.lower) & is_finite(p.upper) & is_finite(p.amplitude) &
                      is_finite(p.depth) & is_finite(p.frequency) & is_finite(p.phase) &
                      is_finite(p.carrier) & is_finite(p.offset);
  const V unit = shape.outer == Outer::cos ? 1 : -1;
  const auto unit_depth = (abs(p.depth) == unit) & (p.carrier == V(0)) & (p.offset == V(0));

  Complex<V> mean{V(0), V(0)};
  if (any(finite & !unit_depth)) {
    mean = series_mean(p, at, select(finite, p.depth, V(0)), shape.outer, table);
  }
  if (any(unit_depth)) mean.re = select(unit_depth, unit_depth_mean(at, q), mean.re);

  Complex<V> result{finish(mean.re, p, at, shape.mean), finish(mean.im, p, at, shape.mean)};
  const auto plain = unit_depth & (p.frequency == V(1)) & (p.phase == V(0));
  if (shape.inner == Inner::cos && !shape.mean && any(plain)) {
    result.re = select(plain, scaled_integral(p.lower, p.upper, p.amplitude, q), result.re);
  }
  const V nan = Limits<double>::nan;
  return {with_one_nan(select(finite, result.re, nan)),
          with_one_nan(select(finite, result.im, nan))};
}

// What `outer` makes of e^(it): all of it for 2 outputs, and else one part.
template <int Outputs, class V>
COSCOS_INLINE auto outer_part(const Complex<V>& value, Outer outer) {
  if constexpr (Outputs == 2) {
    return value;
  } else {
    return outer == Outer::sin ? value.im : value.re;
  }
}

}  // namespace coscos::kernel
