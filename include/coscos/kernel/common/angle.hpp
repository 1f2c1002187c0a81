// Angles of any size to an absolute accuracy of about 2^-52, and their sines and cosines.
// In double only.
#pragma once

#include "coscos/kernel/common/huge_angle.hpp"
#include "coscos/kernel/common/tables.hpp"

namespace coscos::kernel {

// The unrounded sum high + low.
template <class V>
struct Precise {
  V high, low;
};

template <class V>
COSCOS_INLINE Precise<V> precise_sum(const V& a, const V& b) {
  const V sum = a + b;
  const V b_part = sum - a;
  return {sum, (a - (sum - b_part)) + (b - b_part)};
}

template <class V>
COSCOS_INLINE Precise<V> operator*(const V& a, const Precise<V>& b) {
  const V product = a * b.high;
  return {product, fma(a, b.low, fma(a, b.high, -product))};
}

template <class V>
struct Complex {
  V re, im;
};

template <class V>
COSCOS_INLINE Complex<V> operator+(const Complex<V>& a, const Complex<V>& b) {
  return {a.re + b.re, a.im + b.im};
}

template <class V>
COSCOS_INLINE Complex<V> operator-(const Complex<V>& a, const Complex<V>& b) {
  return {a.re - b.re, a.im - b.im};
}

// These three return a b + c.
template <class V>
COSCOS_INLINE Complex<V> multiply_add(const Complex<V>& a, const Complex<V>& b,
                                      const Complex<V>& c) {
  return {fma(a.re, b.re, fnma(a.im, b.im, c.re)), fma(a.re, b.im, fma(a.im, b.re, c.im))};
}

template <class V>
COSCOS_INLINE Complex<V> multiply_add(const Complex<V>& a, const Complex<V>& b, const V& c) {
  return {fma(a.re, b.re, fnma(a.im, b.im, c)), fma(a.re, b.im, a.im * b.re)};
}

template <class V>
COSCOS_INLINE Complex<V> multiply_add(const V& a, const Complex<V>& b, const Complex<V>& c) {
  return {fma(a, b.re, c.re), fma(a, b.im, c.im)};
}

template <class V>
COSCOS_INLINE Complex<V> operator*(const Complex<V>& a, const Complex<V>& b) {
  return {fnma(a.im, b.im, a.re * b.re), fma(a.re, b.im, a.im * b.re)};
}

template <class V>
COSCOS_INLINE Complex<V> operator*(const V& a, const Complex<V>& b) {
  return {a * b.re, a * b.im};
}

template <class V>
COSCOS_INLINE Complex<V> conjugate(const Complex<V>& a) {
  return {a.re, -a.im};
}

template <class V>
COSCOS_INLINE Complex<V> select(const typename V::Mask& mask, const Complex<V>& a,
                                const Complex<V>& b) {
  return {select(mask, a.re, b.re), select(mask, a.im, b.im)};
}

// x less the nearest integer, for |x| < 2^51.
template <class V>
COSCOS_INLINE V fraction(const V& x) {
  return x - round_product(x, V(1));
}

constexpr double huge_angle = 0x1p50;

// The angle in turns, less whole ones, below huge_angle. A small one keeps its relative accuracy.
template <class V>
COSCOS_INLINE V moderate_turns(const V& high, const V& low) {
  const V inverse = TurnTables::inverse_high;
  return fma(high, inverse, -round_product(high, inverse)) +
         fma(high, V(TurnTables::inverse_low), low * inverse);
}

// The same at any size.
template <class V>
COSCOS_INLINE V turns(const Precise<V>& angle) {
  const V result = moderate_turns(angle.high, angle.low);
  const auto moderate = abs(angle.high) < V(huge_angle);
  if (COSCOS_RARELY(!all(moderate))) {
    const V high = reduce_huge<1>(angle.high, huge_angle, 1, 0, result);
    const V low = reduce_huge<1>(angle.low, huge_angle, 1, 0, moderate_turns(angle.low, V(0)));
    return select(moderate, result, high + low);
  }
  return result;
}

template <class V>
COSCOS_INLINE V turns(const V& angle) {
  return turns(Precise<V>{angle, V(0)});
}

// e^(2 pi i t), for |t| <= 1/8.
template <class V>
COSCOS_INLINE Complex<V> small_rotation(const V& t) {
  const V square = t * t;
  return {horner(TurnTables::cosine(), square), t * horner(TurnTables::sine(), square)};
}

// e^(2 pi i t).
template <class V>
COSCOS_INLINE Complex<V> rotation(const V& t) {
  const V within_half = fraction(t);
  const V quarters = round_product(within_half, V(4));
  // i^quarters, which is exact for -2 to 2.
  const Complex<V> quadrant{V(1) - abs(quarters), quarters * (V(2) - abs(quarters))};
  return quadrant * small_rotation(fnma(quarters, V(0.25), within_half));
}

// The same, as a call: where it is not in a loop, the time to compile matters more.
template <class V>
COSCOS_OUT_OF_LINE Complex<V> rotate_once(const V& t) {
  return rotation(t);
}

// cos 2 pi t.
template <class V>
COSCOS_INLINE V cosine(const V& t) {
  const V rest = V(0.25) - abs(fraction(t));
  return rest * horner(TurnTables::wide_sine(), rest * rest);
}

// An angle this small may stand for any smaller one, which spares 0 / 0 a special case.
constexpr double negligible_angle = 0x1p-60;

// sin x / x, given sin x.
template <class V>
COSCOS_INLINE V sinc(const V& x, const V& sine) {
  return select(abs(x) < V(negligible_angle), V(1), sine / x);
}

}  // namespace coscos::kernel
