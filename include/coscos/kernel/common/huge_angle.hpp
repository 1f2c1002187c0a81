// Payne-Hanek reduction, for the rare angle too large for a two-term pi.
#pragma once

#include <cstdint>
#include <cstring>

#include "coscos/kernel/common/tables.hpp"

namespace coscos::kernel {

// x / (2 pi) modulo 1, in units of 2^-64, for |x| >= 2^-12. Arbitrary if x is not finite.
template <class Tag>
COSCOS_INLINE std::uint64_t fraction_of_turn(double x) {
  std::uint64_t bits = 0;
  memcpy(&bits, &x, sizeof x);
  const std::uint64_t mantissa = (bits & 0xfffffffffffff) | 0x10000000000000;

  // |x| = mantissa 2^e. The first e bits of 1 / (2 pi) only add whole turns: use the next 128.
  const int first_bit = static_cast<int>((bits >> 52) & 0x7ff) - 1075 + 64;
  const int word = first_bit / 64;
  const int shift = first_bit % 64;
  std::uint64_t window[2];
  COSCOS_UNROLL
  for (int i = 0; i < 2; ++i) {
    window[i] = (TurnTables::inverse_word<Tag>(word + i) << shift) |
                (TurnTables::inverse_word<Tag>(word + i + 1) >> 1 >> (63 - shift));
  }
  const auto carry = static_cast<std::uint64_t>(__uint128_t{mantissa} * window[1] >> 64);
  const std::uint64_t fraction = mantissa * window[0] + carry;
  return x < 0 ? 0 - fraction : fraction;
}

// `period` times the signed fraction of a period that x is past a whole number of them, in the
// lanes where |x| >= limit; `otherwise` elsewhere. There are PerTurn periods in 2 pi.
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
