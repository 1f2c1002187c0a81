// The integral of cos(cos x), for every method, precision and back end.
//
// Let F be the antiderivative, and let J0 be J_0(1). F(x) - J0 x is odd and has period pi. So with
// r = x - k pi, it can be written as P(r) = r Q(r^2). Each method is a list of the coefficients of
// Q. With the limits reduced to a and b,
//
//     F(u) - F(l) = J0 (u - l) + (b - a) P[a, b],
//
// where the divided difference P[a, b] = (P(b) - P(a)) / (b - a) is computed directly from the
// coefficients. Nothing cancels, so an interval one ULP wide is as accurate as a wide one.
//
// scripts/prove proves the error bound from the operations of this file. The worst known input has
// an error of 2.76 ULP, for exact in double. It and others are in tests/data/hard_cases.csv.
#pragma once

#include "coscos/kernel/common/huge_angle.hpp"
#include "coscos/kernel/core/coefficients.hpp"

namespace coscos::kernel {

// Below this limit, x / pi is so accurate that one reduction gives |r| < pi/2 + 0.01.
template <class T>
constexpr T near_limit = Limits<T>::all_integers / 64;

// Both ends of a narrow interval share one multiple of pi, so that b - a is the width itself, with
// no rounding error from the reduction. Q is fitted past pi/2 to allow for that. A wide interval is
// least accurate across pi/2. The limit is the width at which the integral there passes 1/2, so
// that its ULP doubles.
template <class V>
COSCOS_INLINE typename V::Mask is_narrow(const V& width) {
  return abs(width) < V(0.53125);
}

template <class V, class T = typename V::Real>
COSCOS_INLINE V minus_pi_times(const V& k, const V& x) {
  return fnma(k, V(Coefficients<T>::pi_low), fnma(k, V(Coefficients<T>::pi_high), x));
}

// Returns the divided difference P[a, b] = Q(s) + (a b + t) Q[s, t], where s and t are the squares
// of a and b in either order. Sorting the squares makes a reversed or mirrored interval give
// exactly the same value.
template <class V, class T = typename V::Real>
COSCOS_INLINE V slope(const V& a, const V& b, const MethodPolynomials<T>& q) {
  const V s = max(a * a, b * b);
  const V t = min(a * a, b * b);
  const V weight = fma(a, b, t);

  constexpr int last = MethodPolynomials<T>::terms - 1;
  V difference = q.coefficient[last];
  V value = fma(difference, s, V(q.coefficient[last - 1]));
  COSCOS_UNROLL
  for (int i = last - 2; i >= 0; --i) {
    difference = fma(difference, t, value);
    value = fma(value, s, V(q.coefficient[i]));
  }
  return fma(weight, difference, value);
}

template <class V>
struct Ends {
  V a, b;
};

// Reduces both limits modulo pi (Cody-Waite reduction). It needs |lower| + |width| < near_limit.
template <class V, class T = typename V::Real>
COSCOS_INLINE Ends<V> reduce_near(const V& lower, const V& upper, const V& width) {
  const auto narrow = is_narrow(width);
  const V inverse_pi = Coefficients<T>::inverse_pi;
  const V k_lower = round_product(select(narrow, fma(width, V(0.5), lower), lower), inverse_pi);
  const V k_upper = select(narrow, k_lower, round_product(upper, inverse_pi));
  return {minus_pi_times(k_lower, lower), minus_pi_times(k_upper, upper)};
}

template <class V, class T = typename V::Real>
COSCOS_INLINE V integrate_reduced(const Ends<V>& ends, const V& width,
                                  const MethodPolynomials<T>& q) {
  const V step = select(is_narrow(width), width, ends.b - ends.a);
  return fma(width, V(Coefficients<T>::j0), step * slope(ends.a, ends.b, q));
}

// Integrates between any limits. Lanes within near_limit get the same bits as on the usual path.
//
// Two distinct limits near x are at least an ULP of x apart. So r needs to be accurate only to an
// ULP of that distance, and repeating the two-term reduction achieves it. The limits are passed by
// value, because references would force the usual path to store them in memory.
template <class V, class T = typename V::Real>
COSCOS_OUT_OF_LINE V integrate_far(V lower, V upper, const MethodPolynomials<T>& q) {
  const V width = upper - lower;
  const V size = max(abs(lower), abs(upper));
  // For larger limits, either the periodic part is below the rounding error of J0 (u - l), or the
  // width is 0.
  const auto periodic =
      (size < V(Limits<T>::all_integers * Limits<T>::all_integers * 64)) & is_finite(width);
  Ends<V> ends{select(periodic, lower, V(0)), select(periodic, upper, V(0))};
  for (;;) {
    const auto far = !(max(abs(ends.a), abs(ends.b)) < V(near_limit<T>));
    if (!any(far)) break;
    const V k_a = select(far, round(ends.a * V(Coefficients<T>::inverse_pi)), V(0));
    const V k_b = select(far, round(ends.b * V(Coefficients<T>::inverse_pi)), V(0));
    const V k_shared = min(k_a, k_b);
    ends = {minus_pi_times(select(is_narrow(width), k_shared, k_a), ends.a),
            minus_pi_times(select(is_narrow(width), k_shared, k_b), ends.b)};
  }
  const V finite = integrate_reduced(reduce_near(ends.a, ends.b, width), width, q);
  const V half = (upper * V(0.5) - lower * V(0.5)) * V(Coefficients<T>::j0);
  return with_one_nan(select(is_finite(width), finite, half + half));
}

template <class V, class T = typename V::Real>
COSCOS_INLINE V integrate(const V& lower, const V& upper, const MethodPolynomials<T>& q) {
  const V width = upper - lower;
  if (COSCOS_RARELY(!all(abs(lower) + abs(width) < V(near_limit<T> / 2)))) {
    return integrate_far(lower, upper, q);
  }
  return integrate_reduced(reduce_near(lower, upper, width), width, q);
}

template <class V, class T = typename V::Real>
COSCOS_INLINE V reduce_point(const V& x) {
  return minus_pi_times(round_product(x, V(Coefficients<T>::inverse_pi)), x);
}

template <class V, class T = typename V::Real>
COSCOS_INLINE V antiderivative(const V& x, const MethodPolynomials<T>& q) {
  // Past all_integers / 2 the periodic part is under half an ULP of the result.
  const V r = reduce_point(select(abs(x) < V(Limits<T>::all_integers / 2), x, V(0)));
  const V periodic = r * horner(q, r * r);
  return with_one_nan(select(x == V(0), x, fma(x, V(Coefficients<T>::j0), periodic)));
}

template <class V, class T = typename V::Real>
COSCOS_INLINE V derivative(const V& x, const MethodPolynomials<T>& q) {
  V r = reduce_point(x);
  if (COSCOS_RARELY(!all(abs(x) < V(near_limit<T>)))) {
    r = reduce_huge<2>(x, near_limit<T>, Coefficients<double>::pi_high,
                       Coefficients<double>::pi_low, r);
  }
  return with_one_nan(slope(r, r, q) + V(Coefficients<T>::j0));
}

}  // namespace coscos::kernel
