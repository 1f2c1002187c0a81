// Double-double and complex arithmetic, and the sine and cosine of angles of any size. An angle is
// reduced to turns, with an absolute accuracy of about 2^-52. These functions are for double only.
#pragma once

#include "coscos/kernel/common/coefficients.hpp"
#include "coscos/kernel/common/huge_angle.hpp"

namespace coscos::kernel {

// A number that is held as the unrounded sum high + low.
template <class V>
struct DoubleDouble {
  V high, low;
};

// Returns a + b exactly. This is Knuth's TwoSum (The Art of Computer Programming, vol. 2, 4.2.2).
template <class V>
COSCOS_INLINE DoubleDouble<V> two_sum(const V& a, const V& b) {
  const V sum = a + b;
  const V b_part = sum - a;
  return {sum, (a - (sum - b_part)) + (b - b_part)};
}

template <class V>
COSCOS_INLINE DoubleDouble<V> operator*(const V& a, const DoubleDouble<V>& b) {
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

// Returns x minus the nearest integer, for |x| < 2^51.
template <class V>
COSCOS_INLINE V fraction(const V& x) {
  return x - round_product(x, V(1));
}

constexpr double huge_angle = 0x1p50;

// Converts the angle high + low to turns, and drops the whole turns. The angle must be below
// huge_angle. A small angle keeps its relative accuracy.
template <class V>
COSCOS_INLINE V moderate_turns(const V& high, const V& low) {
  const V inverse = TurnCoefficients::inverse_high;
  return fma(high, inverse, -round_product(high, inverse)) +
         fma(high, V(TurnCoefficients::inverse_low), low * inverse);
}

// Converts an angle of any size to turns, and drops the whole turns.
template <class V>
COSCOS_INLINE V turns(const DoubleDouble<V>& angle) {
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
  return turns(DoubleDouble<V>{angle, V(0)});
}

// Returns e^(2 pi i t), for |t| <= 1/8.
template <class V>
COSCOS_INLINE Complex<V> small_rotation(const V& t) {
  const V square = t * t;
  return {horner(TurnCoefficients::cosine(), square), t * horner(TurnCoefficients::sine(), square)};
}

// Returns e^(2 pi i t).
template <class V>
COSCOS_INLINE Complex<V> rotation(const V& t) {
  const V within_half = fraction(t);
  const V quarters = round_product(within_half, V(4));
  // This is i^quarters. The formula is exact for the integers from -2 to 2.
  const Complex<V> quadrant{V(1) - abs(quarters), quarters * (V(2) - abs(quarters))};
  return quadrant * small_rotation(fnma(quarters, V(0.25), within_half));
}

// A rotation() that is not inlined. Outside of loops, that saves compile time and costs little.
template <class V>
COSCOS_OUT_OF_LINE Complex<V> rotate_once(const V& t) {
  return rotation(t);
}

// Returns cos(2 pi t).
template <class V>
COSCOS_INLINE V cosine(const V& t) {
  const V rest = V(0.25) - abs(fraction(t));
  return rest * horner(TurnCoefficients::wide_sine(), rest * rest);
}

// Any smaller angle may be replaced by this one. That avoids a special case for 0 / 0.
constexpr double negligible_angle = 0x1p-60;

// Returns sin(x) / x, given sin(x).
template <class V>
COSCOS_INLINE V sinc(const V& x, const V& sine) {
  return select(abs(x) < V(negligible_angle), V(1), sine / x);
}

}  // namespace coscos::kernel
