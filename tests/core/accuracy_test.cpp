// The promise of 4 ULP, for every method, precision and back end.
#include <gtest/gtest.h>

#include <iomanip>

#include "support/cases.hpp"
#include "support/checks.hpp"
#include "support/evaluate.hpp"
#include "support/fast_oracle.hpp"
#include "support/oracle.hpp"

namespace {

using coscos::Method;
using oracle::Quad;
using support::Intervals;

// `right` takes an element and a method; `compute` takes options and returns all elements.
template <class T, class Right, class Compute>
void expect_4_ulp(const Intervals<T>& inputs, Right right, Compute compute) {
  ASSERT_GT(inputs.size(), 0U);
  for (const Method method : support::methods) {
    std::vector<Quad> expected(inputs.size());
    for (std::size_t i = 0; i < inputs.size(); ++i) expected[i] = right(i, method);
    for (const coscos::Backend backend : coscos::available_backends()) {
      const std::vector<T> got = compute({.method = method, .backend = backend});
      for (std::size_t i = 0; i < inputs.size(); ++i) {
        ASSERT_LE(oracle::ulps(got[i], expected[i]), 4)
            << name(method) << " on " << name(backend) << " at " << std::setprecision(17)
            << inputs.lower[i] << ", " << inputs.upper[i];
      }
    }
  }
}

template <class T>
void expect_integrals(const Intervals<T>& in) {
  expect_4_ulp(
      in, [&](std::size_t i, Method m) { return oracle::integral(in.lower[i], in.upper[i], m); },
      [&](const coscos::Options& options) { return integrals(in, options); });
}

template <class T>
void expect_antiderivatives(const Intervals<T>& in) {
  expect_4_ulp(
      in, [&](std::size_t i, Method m) { return oracle::integral(0, in.upper[i], m); },
      [&](const coscos::Options& options) { return support::antiderivatives(in.upper, options); });
}

template <class T>
void expect_derivatives(const Intervals<T>& in) {
  expect_4_ulp(
      in, [&](std::size_t i, Method m) { return oracle::derivative(in.upper[i], m); },
      [&](const coscos::Options& options) { return support::derivatives(in.upper, options); });
}

template <class T>
Intervals<T> one_ulp_in_every_binade() {
  using Limits = std::numeric_limits<T>;
  support::Random random(1);
  Intervals<T> intervals;
  for (int e = Limits::min_exponent - Limits::digits; e < Limits::max_exponent; ++e) {
    const auto x = static_cast<T>(random.magnitude(e, e));
    intervals.add(std::nextafter(x, T(0)), x);
  }
  intervals.add(std::nextafter(Limits::max(), T(0)), Limits::max());
  return intervals;
}

template <class T>
class Accuracy : public testing::Test {};
TYPED_TEST_SUITE(Accuracy, support::Precisions, );

TYPED_TEST(Accuracy, IntegralOfAnyWidthAtAnyPlace) {
  expect_integrals(support::hard_intervals<TypeParam>(20'000, 1));
}

TYPED_TEST(Accuracy, NarrowIntervalKeepsRelativeAccuracy) {
  expect_integrals(one_ulp_in_every_binade<TypeParam>());
}

TYPED_TEST(Accuracy, IntegralAroundMultiplesOfHalfPi) {
  using T = TypeParam;
  Intervals<T> intervals;
  for (const double multiple : {0., 1., -1., 2., 3., 4., 7., 1001., -41721., 5e6 + 1, 1e13 + 1}) {
    const auto centre = static_cast<T>(multiple * M_PI_2);
    for (int e = -std::numeric_limits<T>::digits; e <= 1; ++e) {
      const T half = std::ldexp(T(1), e);
      intervals.add(centre - half, centre + half);
      intervals.add(centre, centre + half);
      intervals.add(centre - half, std::nextafter(centre + half, centre));
    }
  }
  expect_integrals(intervals);
}

TYPED_TEST(Accuracy, Antiderivative) {
  expect_antiderivatives(support::hard_intervals<TypeParam>(5000, 2));
  expect_antiderivatives(one_ulp_in_every_binade<TypeParam>());
}

TYPED_TEST(Accuracy, Derivative) {
  expect_derivatives(support::hard_intervals<TypeParam>(5000, 3));
  expect_derivatives(one_ulp_in_every_binade<TypeParam>());
}

TYPED_TEST(Accuracy, WorstKnownInputs) {
  using T = TypeParam;
  Intervals<T> intervals;
  for (const support::Case& row : support::read_cases("hard_cases.csv")) {
    if (row.text.at("precision") != (std::is_same_v<T, float> ? "float" : "double")) continue;
    intervals.add(static_cast<T>(row.number("lower")), static_cast<T>(row.number("upper")));
  }
  expect_integrals(intervals);
  expect_antiderivatives(intervals);
  expect_derivatives(intervals);
}

TEST(Oracle, AgreesWithMpmath) {
  const oracle::FourierSeries<long double> fast;
  for (const support::Case& row : support::read_cases("integrals.csv")) {
    const double lower = row.number("lower");
    const double upper = row.number("upper");
    for (const Method method : support::methods) {
      const long double right = row.precise(std::string(name(method)));
      const auto slow = static_cast<long double>(oracle::integral(lower, upper, method));
      EXPECT_LT(std::abs(slow / right - 1), 4e-18) << row.line;
      const long double quick = fast.integral(lower, upper)[static_cast<int>(method)];
      EXPECT_LT(std::abs(quick / right - 1), 4e-18) << row.line;
    }
  }
}

TEST(Oracle, CountsUlps) {
  EXPECT_EQ(oracle::ulps(1 + 0x3p-52, Quad(1)), 3);
  EXPECT_NEAR(oracle::ulps(1 + 0x1p-52, 1 - Quad(0x1p-70)), 2, 1e-3);
  EXPECT_EQ(oracle::ulps(0x1p-148F, Quad(0)), 2);
  EXPECT_GT(oracle::ulps(HUGE_VAL, Quad(1e308)), 1e15);
  EXPECT_EQ(oracle::ulps(std::nan(""), Quad(1)), HUGE_VAL);
}

}  // namespace
