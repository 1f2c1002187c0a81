// The software FMA that stands in for MinGW's, against this platform's own.
#include "platform/rounding.hpp"

#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/intervals.hpp"
#include "support/oracle.hpp"

namespace {

template <class T, class Wide, class Bits>
void expect_one_rounding() {
  using Limits = std::numeric_limits<T>;
  const auto expect = [](T a, T b, T c) {
    const T got = coscos::platform::fused<Wide, Bits>(a, b, c);
    const T right = std::fma(a, b, c);
    return std::isnan(right) ? std::isnan(got)
                             : static_cast<bool>(support::same_bits<T>({got}, {right}));
  };
  support::Random random(1);
  int rounded_twice = 0;
  for (int i = 0; i < 50'000; ++i) {
    // The product of 1 + k eps and 1 + eps / 2^j lies at or near a tie.
    const auto a = static_cast<T>(std::ldexp(1 + random.integer(0, 9) * Limits::epsilon(),
                                             i % 2 == 0 ? 0 : Limits::min_exponent - 3));
    const auto b = static_cast<T>(i % 3 == 0 ? random.magnitude(-2, 2) : 1.5);
    const auto c =
        static_cast<T>(i % 5 == 0 ? -a * b : a * random.magnitude(-3 * Limits::digits, 3));
    ASSERT_TRUE(expect(a, b, c)) << a << ' ' << b << ' ' << c;
    rounded_twice += static_cast<T>(Wide(a) * b + c) != std::fma(a, b, c) ? 1 : 0;
  }
  EXPECT_GT(rounded_twice, 100);
  const std::array special{T(0),
                           -T(0),
                           T(-1),
                           Limits::denorm_min(),
                           Limits::max(),
                           Limits::infinity(),
                           Limits::quiet_NaN()};
  for (const T a : special) {
    for (const T b : special) {
      for (const T c : special) EXPECT_TRUE(expect(a, b, c)) << a << ' ' << b << ' ' << c;
    }
  }
}

TEST(SoftwareFma, RoundsOnce) {
  expect_one_rounding<float, double, std::uint64_t>();
  expect_one_rounding<double, oracle::Quad, __uint128_t>();
}

}  // namespace
