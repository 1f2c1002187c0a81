// Two series for the mass between a point and an extremum, divided by the density at the point.
// Neither needs an exponential. One is for a density that changes little on the way, and the other
// is for one that falls far.
#pragma once

#include "coscos/kernel/vonmises/mass.hpp"

namespace coscos::kernel::vonmises {

// Let the density rise by a factor of e^r on the way to the extremum, and let s be the sine of half
// the distance. We need the integral
//
//     of  2 s e^(r (1 - t^2)) / sqrt(1 - s^2 t^2),  from t = 0 to 1.
//
// A polynomial replaces the square root. The integrals of its terms obey the recurrence
//
//     g(n) = (1 + 2 r g(n + 1)) / (2n + 1).
//
// The series is valid for s^2 <= 1/2 and -2 <= r <= 1.
template <bool Weighted, class V>
COSCOS_INLINE Integrals<V> gentle_series(const V& s, const V& square, const V& r) {
  using Coefficients = GentleCoefficients;
  V term = long_horner(Coefficients::beyond(), r);
  V sum = 0;
  [[maybe_unused]] V shifted = 0;  // The same sum, with g(n + 1) in place of g(n).
  COSCOS_UNROLL
  for (int n = Coefficients::terms - 1; n >= 0; --n) {
    if constexpr (Weighted) shifted = fma(shifted, square, V(Coefficients::ratio<V>(n)) * term);
    term = fma(r * V(Coefficients::factor<V>(n)), term, V(Coefficients::constant<V>(n)));
    sum = fma(sum, square, term);
  }
  if constexpr (Weighted)
    return {s * sum, s * (sum - shifted) * r * V(ExponentialCoefficients::inverse_ln2)};
  return {s * sum, V(0)};
}

constexpr double steep_fall = 43;

// Let the density have fallen by e^-R from the mode, and fall by e^-F more to the antimode. We need
// the integral
//
//     of  e^-v / sqrt((R + v) (F - v)),  from v = 0 to F.
//
// The root of F - v is expanded in powers of v. So is the root of R + v, if R is large too. In both
// cases the terms obey a recurrence. The series is asymptotic, and its smallest term is about e^-F.
// It is valid for R >= 1 and F > steep_fall.
template <bool Weighted, class V>
COSCOS_INLINE Integrals<V> steep_series(const V& rise, const V& fall) {
  const auto near = rise < V(steep_fall);
  const V root = sqrt(rise);
  const V over_fall = V(1) / fall;
  const V over_root = V(1) / select(near, root + V(3), root);
  const V over_rise = over_root * over_root;
  const V ratio = rise * over_fall;

  // Term n is binomial(n) x(n), where x(n + 1) = (n a + b) x(n) + (n c + lag(n) d) x(n - 1).
  const V a = select(near, over_fall, over_fall - over_rise);
  const V b = select(near, fma(over_fall, V(0.5), -ratio), a);
  const V c = select(near, ratio * over_fall, V(0));
  const V d = select(near, V(0), over_rise * over_fall);
  const V error_function = long_horner(SteepCoefficients::erfcx(), fma(over_root, V(-12), V(2)));
  V before = select(near, error_function * over_root, over_root);
  V x = fma(b, before, select(near, root * over_fall, V(0)));

  V sum = 0;
  const V first = before;
  [[maybe_unused]] V shifted = x;
  [[maybe_unused]] V counted = before;
  COSCOS_KEEP_LOOP
  for (int n = 1; n < SteepCoefficients::terms; ++n) {
    const V order = SteepCoefficients::order<V>(n);
    const V binomial = SteepCoefficients::binomial<V>(n);
    const V after =
        fma(fma(order, a, b), x, fma(order, c, V(SteepCoefficients::lag<V>(n)) * d) * before);
    sum = fma(binomial, x, sum);
    if constexpr (Weighted) {
      shifted = fma(binomial, after, shifted);
      counted = fma(fma(binomial, order, binomial), x, counted);
    }
    before = x;
    x = after;
  }
  const V scale = sqrt(over_fall);
  Integrals<V> found{(first + sum) * scale, V(0)};
  if constexpr (Weighted) {
    found.exponent =
        select(near, shifted * fall, counted) * scale * V(-ExponentialCoefficients::inverse_ln2);
  }
  return found;
}

}  // namespace coscos::kernel::vonmises
