// The range reduction of Payne and Hanek ("Radian reduction for trigonometric functions", 1983). It
// serves the rare angle that is too large to reduce with pi held in two numbers.
#pragma once

#include <cstdint>
#include <cstring>

#include "coscos/kernel/common/coefficients.hpp"

namespace coscos::kernel {

// Write |x| as mantissa * 2^e. In the product of x and 1 / (2 pi), the first e bits of that
// constant only add whole turns. So `words` holds the bits that follow them.
template <class Tag, int Words>
struct TurnWindow {
  std::uint64_t mantissa, words[Words];

  COSCOS_INLINE explicit TurnWindow(double x) {
    std::uint64_t bits = 0;
    memcpy(&bits, &x, sizeof x);
    mantissa = (bits & 0xfffffffffffff) | 0x10000000000000;
    const int first_bit = static_cast<int>((bits >> 52) & 0x7ff) - 1075 + 64;
    const int word = first_bit / 64;
    const int shift = first_bit % 64;
    COSCOS_UNROLL
    for (int i = 0; i < Words; ++i) {
      words[i] = (TurnCoefficients::inverse_word<Tag>(word + i) << shift) |
                 (TurnCoefficients::inverse_word<Tag>(word + i + 1) >> 1 >> (63 - shift));
    }
  }

  [[nodiscard]] COSCOS_INLINE __uint128_t product(int i) const {
    return __uint128_t{mantissa} * words[i];
  }
};

// Returns x / (2 pi) modulo 1, in units of 2^-64, for |x| >= 2^-12. The result is arbitrary if x is
// not finite.
template <class Tag>
COSCOS_INLINE std::uint64_t fraction_of_turn(double x) {
  const TurnWindow<Tag, 2> window(x);
  const auto fraction = static_cast<std::uint64_t>(window.product(0) + (window.product(1) >> 64));
  return x < 0 ? 0 - fraction : fraction;
}

// Returns x / (2 pi) modulo 1, in units of 2^-128.
template <class Tag>
COSCOS_INLINE __uint128_t long_fraction_of_turn(double x) {
  const TurnWindow<Tag, 3> window(x);
  const __uint128_t fraction =
      (window.product(0) << 64) + window.product(1) + (window.product(2) >> 64);
  return x < 0 ? 0 - fraction : fraction;
}

// Reduces x modulo 2 pi / PerTurn, to a signed fraction of that period, and multiplies the fraction
// by period_high + period_low. The lanes in which |x| < limit get `otherwise` instead.
template <int PerTurn, class V>
COSCOS_OUT_OF_LINE V reduce_huge(V x, double limit, double period_high, double period_low,
                                 V otherwise) {
  using T = typename V::Real;
  using Wide = Scalar<double, V>;
  T angles[V::size];
  T reduced[V::size];
  x.store(angles);
  otherwise.store(reduced);
  for (int i = 0; i < V::size; ++i) {
    const Wide angle = double{angles[i]};
    if (any((abs(angle) < limit) | !is_finite(angle))) continue;
    const auto fraction = static_cast<std::int64_t>(fraction_of_turn<V>(angle.value) * PerTurn);
    const std::int64_t last_bits = fraction & 0x7ff;
    const Wide high = Wide(static_cast<double>(fraction - last_bits)) * 0x1p-64;
    const Wide low = Wide(static_cast<double>(last_bits)) * 0x1p-64;
    const Wide rest = fma(high, period_low, low * period_high);
    reduced[i] = static_cast<T>(fma(high, period_high, rest).value);
  }
  return V::load(reduced);
}

}  // namespace coscos::kernel
