// `converged` is true only when the value is within the tolerance.
#include <gtest/gtest.h>

#include "support/cases.hpp"
#include "support/checks.hpp"
#include "support/composites.hpp"

namespace {

using coscos::Composite;
using coscos::reference::Estimate;

// Each has all the forms of its namesake.
struct Gauss {
  template <class... Arguments>
  auto operator()(Arguments&&... arguments) const {
    return coscos::reference::gauss(arguments...);
  }
};
struct Simpson {
  template <class... Arguments>
  auto operator()(Arguments&&... arguments) const {
    return coscos::reference::simpson(arguments...);
  }
};

template <class Rule>
class Reference : public testing::Test {};
using Rules = testing::Types<Gauss, Simpson>;
TYPED_TEST_SUITE(Reference, Rules, );

testing::AssertionResult is_right(const Estimate& got, oracle::Quad right, double tolerance) {
  const double error = oracle::distance(got.value, {right, 0});
  if (got.converged && error <= got.error && got.error <= tolerance) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "off by " << error << ", and claims " << got.error;
}

template <class Rule>
void expect_right(const support::Intervals<double>& in, double tolerance) {
  std::vector<Estimate> out(in.size());
  Rule{}(in.lower, in.upper, out, tolerance);
  for (std::size_t i = 0; i < in.size(); ++i) {
    ASSERT_TRUE(is_right(out[i], oracle::integral(in.lower[i], in.upper[i], {}), tolerance))
        << in.lower[i] << " to " << in.upper[i];
  }
}

TYPED_TEST(Reference, IsNotFooledByEqualSamples) {
  support::Intervals<double> in;
  for (const int periods : {1, 2, 4, 8, 12, 64, 1024}) {
    in.add(0, periods * M_PI);
    in.add(periods * M_PI + 0.3, 0.3);
  }
  for (const double tolerance : {1.0, 1e-3, 1e-6, 1e-10}) expect_right<TypeParam>(in, tolerance);
  EXPECT_NEAR(TypeParam{}(0, 4 * M_PI).value, 9.6158, 1e-4);
}

// The textbook Simpson rule is wrong on about one in a thousand of these.
TYPED_TEST(Reference, IsNotFooledWhereItsEstimatesAgreeByAccident) {
  expect_right<TypeParam>(support::uniform_intervals<double>(10'000, 10, 1), 1e-10);
}

TYPED_TEST(Reference, MeetsAnyToleranceThatRoundingAllows) {
  for (const double tolerance : {1e-2, 1e-6, 1e-13}) {
    expect_right<TypeParam>(support::uniform_intervals<double>(200, 5, 2), tolerance);
  }
}

TYPED_TEST(Reference, KeepsItsAccuracyFarFromZero) {
  support::Intervals<double> in;
  for (const double start : {1e6, -1e12, 1e15, 1e17}) in.add(start, start + 32);
  expect_right<TypeParam>(in, 1e-11);
}

TYPED_TEST(Reference, ReversedLimitsGiveTheNegativeAndEqualOnesZero) {
  EXPECT_EQ(TypeParam{}(7, -2).value, -TypeParam{}(-2, 7).value);
  EXPECT_EQ(TypeParam{}(3, 3).value, 0);
  EXPECT_TRUE(TypeParam{}(3, 3).converged);
}

TYPED_TEST(Reference, GivesUpAtOnceOnWhatItCannotDo) {
  const double nan = std::nan("");
  for (const Estimate& e :
       {TypeParam{}(0, HUGE_VAL), TypeParam{}(nan, 1), TypeParam{}(-1e308, 1e308),
        TypeParam{}(0, 1, 1e-17), TypeParam{}(0, 1, 0), TypeParam{}(0, 1, -1),
        TypeParam{}(0, 1, nan), TypeParam{}(0, 1e9, 1), TypeParam{}(Composite{.depth = nan}, 0, 1),
        TypeParam{}(Composite{.depth = 1e5}, 0, 1e4, 1e-3)}) {
    EXPECT_FALSE(e.converged);
    EXPECT_TRUE(std::isnan(e.value));
    EXPECT_LT(e.evaluations, 1000U);
  }
}

TYPED_TEST(Reference, CompositesAreWithinTheTolerance) {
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
    ASSERT_TRUE(is_right(TypeParam{}(e.composite(), e.lower, e.upper, tolerance),
                         oracle::integral(e).re, tolerance))
        << e;
  }
}

TYPED_TEST(Reference, AnyThreadCountGivesTheScalarCallsEstimates) {
  const auto in = support::uniform_intervals<double>(100, 10, 4);
  for (const int threads : {0, 1, 2}) {
    std::vector<Estimate> out(in.size());
    TypeParam{}(in.lower, in.upper, out, 1e-9, threads);
    for (std::size_t i = 0; i < in.size(); ++i) {
      const Estimate alone = TypeParam{}(in.lower[i], in.upper[i], 1e-9);
      ASSERT_EQ(std::tie(out[i].value, out[i].error, out[i].evaluations),
                std::tie(alone.value, alone.error, alone.evaluations));
    }
  }
}

TYPED_TEST(Reference, BadArgumentsAreNamed) {
  const std::vector<double> two(2);
  std::vector<Estimate> out(3);
  EXPECT_TRUE(support::refuses("lower has 2", [&] { TypeParam{}(two, two, out); }));
  EXPECT_TRUE(
      support::refuses("threads is -1", [&] { TypeParam{}(Composite{}, 0, 1, out, 1e-6, -1); }));
  EXPECT_TRUE(
      support::refuses("expi", [] { TypeParam{}(Composite{.outer = coscos::Outer::expi}, 0, 1); }));
}

TYPED_TEST(Reference, IsNotFooledWhereSamplingAliases) {
  const support::Element e{.frequency = 8, .upper = M_PI};
  for (const double tolerance : {1.0, 1e-3, 1e-12}) {
    EXPECT_TRUE(is_right(TypeParam{}(e.composite(), 0, M_PI, tolerance), oracle::integral(e).re,
                         tolerance));
  }
}

TEST(Gauss, HoldsOnWidthsOfAPowerOfTwoTimesPi) {
  support::Intervals<double> in;
  for (int k = -40; k <= 13; ++k) in.add(0, std::ldexp(M_PI, k));
  for (const double tolerance : {1.0, 1e-10}) expect_right<Gauss>(in, tolerance);
}

TEST(Gauss, MatchesMpmathWithinItsLimits) {
  int checked = 0;
  const auto expect = [&](const support::Case& row, const Composite& f, const std::string& column) {
    const Estimate got = Gauss{}(f, row.number("lower"), row.number("upper"));
    if (!got.converged) return;
    EXPECT_TRUE(is_right(got, row.precise(column), 1e-10)) << row.line;
    ++checked;
  };
  for (const auto& row : support::read_cases("integrals.csv")) expect(row, {}, "exact");
  for (const auto& row : support::read_cases("composites.csv")) {
    const bool expi = row.text.at("outer") == "expi";
    Composite f{expi ? coscos::Outer::cos : coscos::parse_outer(row.text.at("outer")),
                coscos::parse_inner(row.text.at("inner")),
                row.number("amplitude"),
                row.number("depth"),
                row.number("frequency"),
                row.number("phase"),
                row.number("carrier"),
                row.number("offset")};
    expect(row, f, "real");
    f.outer = coscos::Outer::sin;
    if (expi) expect(row, f, "imag");
  }
  EXPECT_GE(checked, 100);
}

// From the least tolerance that Simpson's rule takes to ones larger than the integral.
TEST(Gauss, ConvergesOnHardCompositesWhereverSimpsonMay) {
  support::Random random(5);
  int checked = 0;
  for (const support::Elements& batch : support::hard_batches(1500, 8, 6)) {
    for (const support::Element& e : batch) {
      const double width = std::abs(e.upper - e.lower);
      const double movement =
          width * ((1 + std::abs(e.depth)) * std::abs(e.frequency) + std::abs(e.carrier));
      if (e.outer == coscos::Outer::expi || movement > 300) continue;
      const double least = 9.02 * 0x1p-52 * std::abs(e.amplitude) * (1 + std::abs(e.depth)) * width;
      const double tolerance = std::ldexp(least, random.one_in(3) ? 0 : random.integer(0, 50));
      ASSERT_TRUE(is_right(Gauss{}(e.composite(), e.lower, e.upper, tolerance),
                           oracle::integral(e).re, tolerance))
          << e << " at " << tolerance;
      ++checked;
    }
  }
  EXPECT_GT(checked, 3000);
}

TEST(Gauss, TakesFewSamplesAndNoneForWorkPastItsLimit) {
  EXPECT_LT(Gauss{}(-100, 100).evaluations, 800U);
  EXPECT_LT(Gauss{}(0, 25'000).evaluations, 150'000U);
  EXPECT_EQ(Gauss{}(0, 1e9, 1e-3).evaluations, 0U);
}

}  // namespace
