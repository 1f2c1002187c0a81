// Known values, special values and symmetries.
#include <gtest/gtest.h>

#include "support/cases.hpp"
#include "support/checks.hpp"
#include "support/evaluate.hpp"
#include "support/oracle.hpp"

namespace {

using coscos::integrate;
using coscos::Method;

TEST(Integrate, MatchesMpmathOnEveryBackend) {
  for (const support::Case& row : support::read_cases("integrals.csv")) {
    const support::Intervals<double> interval{{row.number("lower")}, {row.number("upper")}};
    for (const Method method : support::methods) {
      const long double right = row.precise(std::string(name(method)));
      for (const coscos::Backend backend : coscos::available_backends()) {
        const double got = integrals(interval, {.method = method, .backend = backend})[0];
        EXPECT_LE(oracle::ulps(got, right), 4) << row.line << " on " << name(backend);
      }
    }
  }
}

TEST(Integrate, IntegerAndMixedArgumentsComputeInDouble) {
  static_assert(std::is_same_v<decltype(integrate(0.F, 1.F)), float>);
  static_assert(noexcept(integrate(0, 1)));
  EXPECT_EQ(integrate(0, 1), integrate(0.0, 1.0));
  EXPECT_EQ(integrate(0.F, 1.0, Method::c1), integrate(0.0, 1.0, Method::c1));
  EXPECT_EQ(integrate(0U, 1.F), integrate(0.0, 1.0));
  EXPECT_EQ(coscos::antiderivative(2, Method::c2), coscos::antiderivative(2.0, Method::c2));
  EXPECT_EQ(coscos::derivative(2L, Method::c2), coscos::derivative(2.0, Method::c2));
}

TEST(ErrorBound, IsReachedButNotPassed) {
  EXPECT_EQ(coscos::error_bound(Method::exact), 0);
  for (const auto& [method, x] : {std::pair{Method::c1, 1.17785632}, {Method::c2, 0.78858328}}) {
    const auto error = static_cast<double>(
        oracle::abs(oracle::integral(-x, x, method) - oracle::integral(-x, x, Method::exact)));
    EXPECT_LE(error, coscos::error_bound(method));
    EXPECT_GE(error * 1.00001, coscos::error_bound(method));
  }
}

// The scalar calls only: bits_test.cpp shows that batches equal them on these same values.
template <class T>
class Special : public testing::Test {
 protected:
  static constexpr T inf = std::numeric_limits<T>::infinity();
  static constexpr T nan = std::numeric_limits<T>::quiet_NaN();
  static constexpr T max = std::numeric_limits<T>::max();
};
TYPED_TEST_SUITE(Special, support::Precisions, );

TYPED_TEST(Special, ReversedLimitsGiveExactlyTheNegative) {
  const auto intervals = support::hard_intervals<TypeParam>(20'000, 4);
  for (std::size_t i = 0; i < intervals.size(); ++i) {
    const TypeParam lower = intervals.lower[i];
    const TypeParam upper = intervals.upper[i];
    ASSERT_EQ(integrate(upper, lower), -integrate(lower, upper)) << lower << ", " << upper;
  }
}

TYPED_TEST(Special, EqualLimitsGiveZero) {
  using T = TypeParam;
  for (const T x : {T(0), T(-0.0), T(1), T(-1e-40), T(3e12), this->max}) {
    EXPECT_EQ(integrate(x, x), 0);
    EXPECT_FALSE(std::signbit(integrate(x, x)));
  }
}

TYPED_TEST(Special, NanOrTheSameInfinityTwiceGivesNan) {
  for (const TypeParam x : {TypeParam(1), this->max, this->inf, this->nan}) {
    EXPECT_TRUE(std::isnan(integrate(this->nan, x)));
    EXPECT_TRUE(std::isnan(integrate(x, this->nan)));
  }
  EXPECT_TRUE(std::isnan(integrate(this->inf, this->inf)));
  EXPECT_TRUE(std::isnan(integrate(-this->inf, -this->inf)));
  EXPECT_TRUE(std::isnan(coscos::antiderivative(this->nan)));
  EXPECT_TRUE(std::isnan(coscos::derivative(this->nan)));
  EXPECT_TRUE(std::isnan(coscos::derivative(this->inf)));
}

TYPED_TEST(Special, AnInfiniteLimitGivesTheSignOfTheWidth) {
  const TypeParam top = this->inf;
  for (const TypeParam x : {TypeParam(1), this->max, -this->max, -top}) {
    EXPECT_EQ(integrate(x, top), top);
    EXPECT_EQ(integrate(top, x), -top);
    EXPECT_EQ(integrate(-top, -x), top);
  }
  EXPECT_EQ(coscos::antiderivative(top), top);
  EXPECT_EQ(coscos::antiderivative(-top), -top);
}

TYPED_TEST(Special, TheWidthMayOverflowWhereTheIntegralDoesNot) {
  const TypeParam x = this->max * TypeParam(0.6);
  EXPECT_LE(oracle::ulps(integrate(-x, x), oracle::integral(-x, x, Method::exact)), 4);
  EXPECT_EQ(integrate(-this->max, this->max), this->inf);
}

TYPED_TEST(Special, AntiderivativeKeepsTheSignOfZero) {
  for (const Method method : support::methods) {
    const std::vector<TypeParam> zeros{0.0, -0.0};
    EXPECT_TRUE(support::same_bits(support::antiderivatives(zeros, {.method = method}), zeros));
  }
}

TYPED_TEST(Special, AMethodThatDoesNotExistGivesNan) {
  const auto method = static_cast<Method>(7);
  const TypeParam x = 1;
  EXPECT_TRUE(std::isnan(integrate(-x, x, method)));
  EXPECT_TRUE(std::isnan(coscos::antiderivative(x, method)));
  EXPECT_TRUE(std::isnan(coscos::derivative(x, method)));
  EXPECT_TRUE(std::isnan(coscos::error_bound(method)));
}

}  // namespace
