// `converged` is true only when the value is within the tolerance.
#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/composites.hpp"

namespace {

using coscos::reference::Estimate;
using coscos::reference::simpson;

testing::AssertionResult is_right(const Estimate& got, oracle::Quad right, double tolerance) {
  const double error = oracle::distance(got.value, {right, 0});
  if (got.converged && error <= got.error && got.error <= tolerance) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "off by " << error << ", and claims " << got.error;
}

void expect_right(const support::Intervals<double>& in, double tolerance) {
  std::vector<Estimate> out(in.size());
  simpson(in.lower, in.upper, out, tolerance);
  for (std::size_t i = 0; i < in.size(); ++i) {
    ASSERT_TRUE(is_right(out[i], oracle::integral(in.lower[i], in.upper[i], {}), tolerance))
        << in.lower[i] << " to " << in.upper[i];
  }
}

TEST(Simpson, IsNotFooledByEqualSamples) {
  support::Intervals<double> in;
  for (const int periods : {1, 2, 4, 8, 12, 64, 1024}) {
    in.add(0, periods * M_PI);
    in.add(periods * M_PI + 0.3, 0.3);
  }
  for (const double tolerance : {1.0, 1e-3, 1e-6, 1e-10}) expect_right(in, tolerance);
  EXPECT_NEAR(simpson(0, 4 * M_PI).value, 9.6158, 1e-4);
}

// The textbook rule is wrong on about one in a thousand of these.
TEST(Simpson, IsNotFooledWhereItsEstimatesAgreeByAccident) {
  expect_right(support::uniform_intervals<double>(10'000, 10, 1), 1e-10);
}

TEST(Simpson, MeetsAnyToleranceThatRoundingAllows) {
  for (const double tolerance : {1e-2, 1e-6, 1e-13}) {
    expect_right(support::uniform_intervals<double>(200, 5, 2), tolerance);
  }
}

TEST(Simpson, KeepsItsAccuracyFarFromZero) {
  support::Intervals<double> in;
  for (const double start : {1e6, -1e12, 1e15, 1e17}) in.add(start, start + 32);
  expect_right(in, 1e-11);
}

TEST(Simpson, ReversedLimitsGiveTheNegativeAndEqualOnesZero) {
  EXPECT_EQ(simpson(7, -2).value, -simpson(-2, 7).value);
  EXPECT_EQ(simpson(3, 3).value, 0);
  EXPECT_TRUE(simpson(3, 3).converged);
}

TEST(Simpson, GivesUpAtOnceOnWhatItCannotDo) {
  const double nan = std::nan("");
  for (const Estimate& e :
       {simpson(0, HUGE_VAL), simpson(nan, 1), simpson(-1e308, 1e308), simpson(0, 1, 1e-17),
        simpson(0, 1, 0), simpson(0, 1, -1), simpson(0, 1, nan), simpson(0, 1e9, 1),
        simpson({.depth = nan}, 0, 1), simpson({.depth = 1e5}, 0, 1e3, 1e-3)}) {
    EXPECT_FALSE(e.converged);
    EXPECT_TRUE(std::isnan(e.value));
    EXPECT_LT(e.evaluations, 1000U);
  }
}

TEST(Simpson, CompositesAreWithinTheTolerance) {
  support::Random random(3);
  for (int i = 0; i < 300; ++i) {
    support::Element e{i % 2 == 0 ? coscos::Outer::cos : coscos::Outer::sin,
                       i % 3 == 0 ? coscos::Inner::cos : coscos::Inner::sin,
                       random.magnitude(-3, 2),
                       support::hard_depth(random, 4),
                       random.magnitude(-4, 1),
                       random.uniform(-9, 9)};
    e.carrier = random.one_in(2) ? 0 : random.integer(-4, 4) * e.frequency;
    e.offset = random.uniform(-9, 9);
    e.lower = random.magnitude(-2, 30);
    e.upper = e.lower + random.magnitude(-6, 2);
    const double tolerance = random.one_in(2) ? 1e-4 : 1e-9;
    ASSERT_TRUE(is_right(simpson(e.composite(), e.lower, e.upper, tolerance),
                         oracle::integral(e).re, tolerance))
        << e;
  }
}

TEST(Simpson, AnyThreadCountGivesTheScalarCallsEstimates) {
  const auto in = support::uniform_intervals<double>(100, 10, 4);
  for (const int threads : {0, 1, 2}) {
    std::vector<Estimate> out(in.size());
    simpson(in.lower, in.upper, out, 1e-9, threads);
    for (std::size_t i = 0; i < in.size(); ++i) {
      const Estimate alone = simpson(in.lower[i], in.upper[i], 1e-9);
      ASSERT_EQ(std::tie(out[i].value, out[i].error, out[i].evaluations),
                std::tie(alone.value, alone.error, alone.evaluations));
    }
  }
}

TEST(Simpson, BadArgumentsAreNamed) {
  const std::vector<double> two(2);
  std::vector<Estimate> out(3);
  EXPECT_TRUE(support::refuses("lower has 2", [&] { simpson(two, two, out); }));
  EXPECT_TRUE(support::refuses("threads is -1", [&] { simpson({}, 0, 1, out, 1e-6, -1); }));
  EXPECT_TRUE(support::refuses("expi", [] { simpson({.outer = coscos::Outer::expi}, 0, 1); }));
}

}  // namespace
