// The exponential and the logarithm, accurate to about one ULP. They are for double only.
#pragma once

#include "coscos/kernel/common/angle.hpp"
#include "coscos/kernel/common/coefficients.hpp"

namespace coscos::kernel {

// The number mantissa * 2^exponent, which cannot overflow or underflow. The exponent is an integer.
template <class V>
struct Scaled {
  V mantissa, exponent;
};

template <class V>
COSCOS_INLINE Scaled<V> operator*(const V& a, const Scaled<V>& b) {
  return {a * b.mantissa, b.exponent};
}

// Converts to a plain double. The exponent must be 0 or less. The scaling takes two steps, so that
// a subnormal result is rounded only once.
template <class V>
COSCOS_INLINE V unscaled(const Scaled<V>& x) {
  const V first = max(x.exponent, V(-600));
  return x.mantissa * power_of_two(first) * power_of_two(max(x.exponent - first, V(-600)));
}

template <class V>
COSCOS_INLINE V minus_ln2_times(const V& x, const V& count) {
  return fnma(count, V(ExponentialCoefficients::ln2_low),
              fnma(count, V(ExponentialCoefficients::ln2_high), x));
}

// Adding this constant rounds a number to the nearest integer k. mantissa_to_exponent() then turns
// the sum into 2^k.
constexpr double exponent_shift = 0x1.8p52 + 1023;

// Returns e^x, for |x| <= 700.
template <class V>
COSCOS_INLINE V exponential(const V& x) {
  const V shift = exponent_shift;
  const V shifted = fma(x, V(ExponentialCoefficients::inverse_ln2), shift);
  return horner(ExponentialCoefficients::exp(), minus_ln2_times(x, shifted - shift)) *
         mantissa_to_exponent(shifted);
}

// Returns e^x. For |x| above about 2^50, only the logarithm of the result is accurate.
template <class V>
COSCOS_INLINE Scaled<V> scaled_exponential(const DoubleDouble<V>& x) {
  const V exponent = round(x.high * V(ExponentialCoefficients::inverse_ln2));
  const V rest = minus_ln2_times(x.high, exponent) + x.low;
  return {horner(ExponentialCoefficients::exp(), max(min(rest, V(1)), V(-1))), exponent};
}

// Returns e^-x for x >= 0, or 0 if that is negligible compared with 1.
template <class V>
COSCOS_INLINE V decay(const V& x) {
  const auto matters = x < V(45);
  return select(matters, exponential(-select(matters, x, V(0))), V(0));
}

// The mantissa must be between 2^-1022 and 2^1022.
template <class V>
COSCOS_INLINE V logarithm(const Scaled<V>& x) {
  constexpr double root_2 = 1.4142135623730951;
  const V shift = exponent_of(x.mantissa * V(root_2));
  const V d = x.mantissa * power_of_two(-shift) - V(1);
  const V s = d / (d + V(2));
  const V near_1 = fnma(s, fnma(s * s, horner(ExponentialCoefficients::log(), s * s), d), d);
  const V exponent = x.exponent + shift;
  return fma(exponent, V(ExponentialCoefficients::ln2_high),
             fma(exponent, V(ExponentialCoefficients::ln2_low), near_1));
}

}  // namespace coscos::kernel
