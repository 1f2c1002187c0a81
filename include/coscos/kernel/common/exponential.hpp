// The exponential and the logarithm, to about an ULP. In double only.
#pragma once

#include "coscos/kernel/common/angle.hpp"
#include "coscos/kernel/common/tables.hpp"

namespace coscos::kernel {

// mantissa 2^exponent, which neither overflows nor underflows. The exponent is an integer.
template <class V>
struct Scaled {
  V mantissa, exponent;
};

template <class V>
COSCOS_INLINE Scaled<V> operator*(const V& a, const Scaled<V>& b) {
  return {a * b.mantissa, b.exponent};
}

// For an exponent of 0 or less. Only the last product can underflow, if the result is to be used.
template <class V>
COSCOS_INLINE V unscaled(const Scaled<V>& x) {
  const V first = max(x.exponent, V(-600));
  return x.mantissa * power_of_two(first) * power_of_two(max(x.exponent - first, V(-600)));
}

template <class V>
COSCOS_INLINE V less_doublings(const V& x, const V& count) {
  return fnma(count, V(ExponentialTables::ln2_low), fnma(count, V(ExponentialTables::ln2_high), x));
}

// Adding this rounds to the nearest integer, whose power of 2 mantissa_to_exponent() then gives.
constexpr double exponent_shift = 0x1.8p52 + 1023;

// e^x, for |x| <= 700.
template <class V>
COSCOS_INLINE V exponential(const V& x) {
  const V shift = exponent_shift;
  const V shifted = fma(x, V(ExponentialTables::inverse_ln2), shift);
  return horner(ExponentialTables::exp(), less_doublings(x, shifted - shift)) *
         mantissa_to_exponent(shifted);
}

// e^x. Past 2^50 or so, only its logarithm is accurate.
template <class V>
COSCOS_INLINE Scaled<V> scaled_exponential(const Precise<V>& x) {
  const V exponent = round(x.high * V(ExponentialTables::inverse_ln2));
  const V rest = less_doublings(x.high, exponent) + x.low;
  return {horner(ExponentialTables::exp(), max(min(rest, V(1)), V(-1))), exponent};
}

// e^-x for x >= 0, or 0 once that is negligible beside 1.
template <class V>
COSCOS_INLINE V decay(const V& x) {
  const auto matters = x < V(45);
  return select(matters, exponential(-select(matters, x, V(0))), V(0));
}

// For a mantissa from 2^-1022 to 2^1022.
template <class V>
COSCOS_INLINE V logarithm(const Scaled<V>& x) {
  constexpr double root_2 = 1.4142135623730951;
  const V shift = exponent_of(x.mantissa * V(root_2));
  const V d = x.mantissa * power_of_two(-shift) - V(1);
  const V s = d / (d + V(2));
  const V near_1 = fnma(s, fnma(s * s, horner(ExponentialTables::log(), s * s), d), d);
  const V exponent = x.exponent + shift;
  return fma(exponent, V(ExponentialTables::ln2_high),
             fma(exponent, V(ExponentialTables::ln2_low), near_1));
}

}  // namespace coscos::kernel
