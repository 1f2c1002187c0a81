// The promises of Method::fast for cos(cos x).
#include <gtest/gtest.h>

#include "coscos/coscos.h"
#include "support/checks.hpp"
#include "support/evaluate.hpp"
#include "support/fast_method.hpp"

namespace {

using coscos::Method;
using support::same_bits;

constexpr coscos::Options fast{.method = Method::fast};

support::Intervals<double> inputs(std::size_t count) {
  support::Random random(7);
  auto in = support::hard_intervals<double>(count, 8);
  for (std::size_t i = 0; i < count; ++i) {
    const auto [lower, upper] = support::interval_for_fast(random);
    in.add(lower, upper);
  }
  return in;
}

TEST(Fast, IsWithinItsBoundOfTheTrueIntegral) {
  const auto in = inputs(40'000);
  const std::vector<double> out = support::integrals(in, fast);
  double largest = 0;
  for (std::size_t i = 0; i < in.size(); ++i) {
    if (!std::isfinite(out[i])) continue;
    const double share = support::share_of_fast_bound(in.lower[i], in.upper[i], out[i]);
    ASSERT_LE(share, 1) << std::hexfloat << in.lower[i] << ' ' << in.upper[i];
    largest = std::max(largest, share);
  }
  EXPECT_GT(largest, 0.9) << "the cheaper path did not run";
  EXPECT_LE(error_bound(Method::fast), 4e-9);
}

TEST(Fast, AntiderivativeIsWithinTheBoundOfTheIntegralFromZero) {
  const std::vector<double> x = inputs(2000).lower;
  const std::vector<double> out = support::antiderivatives(x, fast);
  for (std::size_t i = 0; i < x.size(); ++i) {
    ASSERT_LE(support::share_of_fast_bound(0, x[i], out[i]), 1) << x[i];
    ASSERT_EQ(out[i], coscos::antiderivative(x[i], Method::fast));
    ASSERT_EQ(-out[i], coscos::antiderivative(-x[i], Method::fast));
  }
  EXPECT_TRUE(std::signbit(coscos::antiderivative(-0.0, Method::fast)));
}

TEST(Fast, ReversedLimitsGiveTheNegativeAndEqualOnesZero) {
  const auto in = inputs(2000);
  for (std::size_t i = 0; i < in.size(); ++i) {
    ASSERT_EQ(coscos::integrate(in.lower[i], in.upper[i], Method::fast),
              -coscos::integrate(in.upper[i], in.lower[i], Method::fast));
    ASSERT_EQ(coscos::integrate(in.lower[i], in.lower[i], Method::fast), 0);
  }
}

TEST(Fast, BitsDependOnlyOnTheArguments) {
  const auto in = support::with_special_values(inputs(1001));
  const std::vector<double> one_by_one = support::scalar_integrals(in, Method::fast);
  for (const coscos::Backend backend : coscos::available_backends()) {
    EXPECT_TRUE(same_bits(support::integrals(in, {Method::fast, backend}), one_by_one));
  }
  EXPECT_EQ(coscos_integrate_one(in.lower[1500], in.upper[1500], COSCOS_METHOD_FAST),
            one_by_one[1500]);
}

TEST(Fast, ComputesExactWhereItHasNoCheaperPath) {
  auto in = support::with_special_values<double>({});
  in.add(0.5, 0x1p20);
  for (std::size_t i = 0; i < in.size(); ++i) {
    if (std::abs(in.lower[i]) < 0x1p20 && std::abs(in.upper[i]) < 0x1p20) continue;
    EXPECT_TRUE(same_bits<double>({coscos::integrate(in.lower[i], in.upper[i], Method::fast)},
                                  {coscos::integrate(in.lower[i], in.upper[i])}));
  }
  const auto floats = support::hard_intervals<float>(100, 1);
  EXPECT_TRUE(same_bits(support::integrals(floats, fast), support::integrals(floats)));
  EXPECT_TRUE(same_bits(support::derivatives(in.upper, fast), support::derivatives(in.upper)));
}

}  // namespace
