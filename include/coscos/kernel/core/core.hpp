// The integral of cos(cos x), for every method, precision and back end.
//
// F(x) - J0 x is odd and has period pi, so with r = x - k pi it is P(r) = r Q(r^2); a
// method is a table for Q. With the limits reduced to a and b,
//
//     F(u) - F(l) = J0 (u - l) + (b - a) P[a, b],
//
// where the divided difference P[a, b] comes straight from the coefficients. Nothing cancels,
// so an interval one ULP wide is as accurate as a wide one.
//
// The promise is 4 ULP. docs/accuracy.md has the largest errors found, and
// tests/data/hard_cases.csv their inputs.
#pragma once

#include "coscos/kernel/common/huge_angle.hpp"
#include "coscos/kernel/core/tables.hpp"

namespace coscos::kernel {

// Below this, x / pi is accurate enough that |r| < pi/2 + 0.01 after one reduction.
template <class T>
constexpr T near_limit = Limits<T>::all_integers / 64;

// Both ends of a narrow interval share one multiple of pi, so that b - a is the width itself,
// free of their rounding errors. Q is fitted past pi/2 to allow for it. The limit is where an
// integral across pi/2, the worst place for a wide interval, passes 1/2 and its ULP doubles.
template <class V>
COSCOS_INLINE typename V::Mask is_narrow(const V& width) {
  return abs(width) < V(0.53125);
}

template <class V, class T = typename V::Real>
COSCOS_INLINE V minus_pi_times(const V& k, const V& x) {
  return fnma(k, V(Tables<T>::pi_low), fnma(k, V(Tables<T>::pi_high), x));
}

// P[a, b] = Q(s) + (a b + t) Q[s, t], with s and t the squares of a and b in either order.
// Sorting them makes a reversed or mirrored interval give exactly the same value.
template <class V, class T = typename V::Real>
COSCOS_INLINE V slope(const V& a, const V& b, const MethodTable<T>& q) {
  const V s = max(a * a, b * b);
  const V t = min(a * a, b * b);
  const V weight = fma(a, b, t);

  constexpr int last = MethodTable<T>::terms - 1;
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

// For |lower| + |width| < near_limit.
template <class V, class T = typename V::Real>
COSCOS_INLINE Ends<V> reduce_near(const V& lower, const V& upper, const V& width) {
  const auto narrow = is_narrow(width);
  const V inverse_pi = Tables<T>::inverse_pi;
  const V k_lower = round_product(select(narrow, fma(width, V(0.5), lower), lower), inverse_pi);
  const V k_upper = select(narrow, k_lower, round_product(upper, inverse_pi));
  return {minus_pi_times(k_lower, lower), minus_pi_times(k_upper, upper)};
}

template <class V, class T = typename V::Real>
COSCOS_INLINE V integrate_reduced(const Ends<V>& ends, const V& width, const MethodTable<T>& q) {
  const V step = select(is_narrow(width), width, ends.b - ends.a);
  return fma(width, V(Tables<T>::j0), step * slope(ends.a, ends.b, q));
}

// Any limits at all; lanes within near_limit get the bits that the fast path gives them.
// Distinct limits near x lie an ULP of x apart, so r need only be good to an ULP of that ULP,
// which repeating the two-term reduction achieves. The limits come by value, since references
// would make the fast path store them.
template <class V, class T = typename V::Real>
COSCOS_OUT_OF_LINE V integrate_far(V lower, V upper, const MethodTable<T>& q) {
  const V width = upper - lower;
  const V size = max(abs(lower), abs(upper));
  // Further out the periodic part is below the rounding of J0 (u - l), or the width is 0.
  const auto periodic =
      (size < V(Limits<T>::all_integers * Limits<T>::all_integers * 64)) & is_finite(width);
  Ends<V> ends{select(periodic, lower, V(0)), select(periodic, upper, V(0))};
  for (;;) {
    const auto far = !(max(abs(ends.a), abs(ends.b)) < V(near_limit<T>));
    if (!any(far)) break;
    const V k_a = select(far, round(ends.a * V(Tables<T>::inverse_pi)), V(0));
    const V k_b = select(far, round(ends.b * V(Tables<T>::inverse_pi)), V(0));
    const V k_shared = min(k_a, k_b);
    ends = {minus_pi_times(select(is_narrow(width), k_shared, k_a), ends.a),
            minus_pi_times(select(is_narrow(width), k_shared, k_b), ends.b)};
  }
  const V finite = integrate_reduced(reduce_near(ends.a, ends.b, width), width, q);
  const V half = (upper * V(0.5) - lower * V(0.5)) * V(Tables<T>::j0);
  return with_one_nan(select(is_finite(width), finite, half + half));
}

template <class V, class T = typename V::Real>
COSCOS_INLINE V integrate(const V& lower, const V& upper, const MethodTable<T>& q) {
  const V width = upper - lower;
  if (COSCOS_RARELY(!all(abs(lower) + abs(width) < V(near_limit<T> / 2)))) {
    return integrate_far(lower, upper, q);
  }
  return integrate_reduced(reduce_near(lower, upper, width), width, q);
}

template <class V, class T = typename V::Real>
COSCOS_INLINE V reduce_point(const V& x) {
  return minus_pi_times(round_product(x, V(Tables<T>::inverse_pi)), x);
}

template <class V, class T = typename V::Real>
COSCOS_INLINE V antiderivative(const V& x, const MethodTable<T>& q) {
  // Past all_integers / 2 the periodic part is under half an ULP of the result.
  const V r = reduce_point(select(abs(x) < V(Limits<T>::all_integers / 2), x, V(0)));
  const V periodic = r * horner(q, r * r);
  return with_one_nan(select(x == V(0), x, fma(x, V(Tables<T>::j0), periodic)));
}

template <class V, class T = typename V::Real>
COSCOS_INLINE V derivative(const V& x, const MethodTable<T>& q) {
  V r = reduce_point(x);
  if (COSCOS_RARELY(!all(abs(x) < V(near_limit<T>)))) {
    r = reduce_huge<2>(x, near_limit<T>, Tables<double>::pi_high, Tables<double>::pi_low, r);
  }
  return with_one_nan(slope(r, r, q) + V(Tables<T>::j0));
}

}  // namespace coscos::kernel
