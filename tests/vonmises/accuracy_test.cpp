// The bounds on the von Mises distribution, its properties, and what it refuses.
#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/vonmises.hpp"

namespace {

namespace vonmises = coscos::vonmises;
using std::numbers::pi;
using support::Circular;

double bound(double p) { return static_cast<double>(support::probability_bound(p)); }

void expect_within_bounds(const std::vector<Circular>& all) {
  for (const Circular& e : all) {
    const support::PerFunction share = shares(e);
    for (std::size_t k = 0; k < share.size(); ++k) {
      ASSERT_LE(share[k], 1) << support::circular_functions[k] << " at " << e;
    }
  }
}

TEST(VonMisesAccuracy, HoldsOnHardElements) {
  expect_within_bounds(support::hard_circulars(1500, 1));
}

TEST(VonMisesAccuracy, HoldsAtTheEdgesOfTheDomain) {
  constexpr double largest = std::numeric_limits<double>::max();
  constexpr double last_p = 1 - 0x1p-53;
  for (const double kappa : {0.0, 5e-324, 19.0, 345.0, 1e15, 1e16, 1e30}) {
    expect_within_bounds({
        {-pi, std::nextafter(-pi, -4.0), 1e-300, kappa, 0},
        {pi, -pi, last_p, kappa, 0},
        {0, 1e-299, 0.5, kappa, 0},
        {-1e-200, 1e-250, std::nextafter(0.5, 0.0), kappa, 0},
        {largest, -largest, 0.3, kappa, -largest},
        {1e300, 1e300, last_p, kappa, 1e300},
        {pi / 2, std::nextafter(pi / 2, 2.0), 0.25, kappa, 0},
    });
  }
}

// Half of a subnormal width is rounded, and a high peak would lift that error past 1e-300.
TEST(VonMisesAccuracy, HoldsOnArcsOfSubnormalWidth) {
  for (const double kappa : {1.0, 1e18, 1e30}) {
    for (const double end : {5e-324, 1.5e-323, 0x1.00000001p-1042, 0x1.0000000000001p-1022,
                             0x1.fp-902, 0x1.fp-901, 0x1p-900}) {
      for (const double loc : {0.0, 5e-324, 1e-15}) {
        expect_within_bounds({
            {0, end, 0.5, kappa, loc},
            {-end, 0, 0.5, kappa, loc},
            {end, -end, 0.5, kappa, loc},
            {end, std::nextafter(end, 1.0), 0.5, kappa, loc},
        });
      }
    }
  }
}

// x - loc misses -pi by only 3e-33, the third term of pi.
TEST(VonMisesAccuracy, HoldsWhereLocCancelsTheRoundingOfPi) {
  EXPECT_NEAR(vonmises::cdf(-pi, 0, 0x1.1a62633145c07p-53) * 2 * pi / -0x1.f1976b7ed8fbcp-109, 1,
              1e-13);
}

TEST(VonMisesProperties, HoldToTheStatedError) {
  for (const Circular& e : support::hard_circulars(50'000, 2)) {
    const auto cdf = [&](double x) { return vonmises::cdf(x, e.kappa, e.loc); };
    const auto arc = [&](double a, double b) {
      return vonmises::probability(a, b, e.kappa, e.loc);
    };
    const auto [a, b] = std::minmax(e.x, e.upper);
    ASSERT_LE(cdf(a), cdf(b) + bound(cdf(a)) + bound(cdf(b))) << e;

    const double sf = vonmises::sf(a, e.kappa, e.loc);
    ASSERT_NEAR(cdf(a) + sf, 1, bound(cdf(a)) + bound(sf)) << e;

    const double middle = a / 2 + b / 2;
    ASSERT_NEAR(arc(a, middle) + arc(middle, b), arc(a, b), 3 * bound(arc(a, b))) << e;
    ASSERT_EQ(arc(b, a), -arc(a, b)) << e;
    ASSERT_GE(arc(a, b), 0) << e;
  }
}

TEST(VonMisesProperties, PpfInvertsCdf) {
  for (const Circular& e : support::hard_circulars(200'000, 3)) {
    const double x = vonmises::ppf(e.p, e.kappa, e.loc);
    const double ulps = support::two_ulps(x);
    const auto tail = [&](double at) {
      return e.p < 0.5 ? vonmises::cdf(at, e.kappa, e.loc) : vonmises::sf(at, e.kappa, e.loc);
    };
    const double wanted = std::min(e.p, 1 - e.p);
    ASSERT_LE(std::min(tail(x - ulps), tail(x + ulps)), wanted + bound(wanted)) << e;
    ASSERT_GE(std::max(tail(x - ulps), tail(x + ulps)), wanted - bound(wanted)) << e;
  }
}

TEST(VonMisesProperties, NoArcWithinATurnHasMoreThanTheWhole) {
  EXPECT_EQ(vonmises::probability(-pi, pi, 200), 1);
  for (const Circular& e : support::hard_circulars(50'000, 5)) {
    for (const double from : {-pi, e.loc - pi, e.loc, e.x}) {
      const double to = from + 2 * pi;
      const bool within = oracle::Quad(to) - from < 2 * oracle::VonMises::pi();
      const double got = vonmises::probability(from, to, e.kappa, e.loc);
      ASSERT_TRUE(within ? got <= 1 : got >= 1) << from << ", " << e;
    }
  }
}

TEST(VonMisesProperties, AQuantileLiesInTheSupport) {
  EXPECT_LT(vonmises::logcdf(vonmises::ppf(0, 2, 2), 2, 2), -30);
  for (const Circular& e : support::hard_circulars(30'000, 6)) {
    for (const double p : {0.0, 1e-300, e.p, 1.0}) {
      for (const double x : {vonmises::ppf(p, e.kappa, e.loc), vonmises::isf(p, e.kappa, e.loc)}) {
        ASSERT_LE(oracle::abs(oracle::Quad(x) - e.loc), oracle::VonMises::pi()) << p << ", " << e;
        ASSERT_LE(vonmises::logcdf(x, e.kappa, e.loc), 0) << p << ", " << e;
        ASSERT_LE(vonmises::logsf(x, e.kappa, e.loc), 0) << p << ", " << e;
      }
    }
  }
}

TEST(VonMisesProperties, NoConcentrationIsTheUniformDistribution) {
  support::Random random(4);
  for (int i = 0; i < 1000; ++i) {
    const double x = random.uniform(-9, 9);
    const double p = random.uniform(0, 1);
    EXPECT_NEAR(vonmises::pdf(x, 0), 1 / (2 * pi), bound(1 / (2 * pi)));
    EXPECT_NEAR(vonmises::cdf(x, 0), 0.5 + x / (2 * pi), bound(2));
    EXPECT_NEAR(vonmises::probability(x, x + 1, 0), (x + 1 - x) / (2 * pi), bound(1 / (2 * pi)));
    EXPECT_NEAR(vonmises::ppf(p, 0), 2 * pi * (p - 0.5), 2 * pi * bound(0.5));
  }
}

TEST(VonMisesArguments, AreRefusedByNameBeforeAnythingIsWritten) {
  using support::refuses;
  std::vector<double> out(4, -7);
  const std::array<double, 3> three{};
  EXPECT_TRUE(refuses("x has 3", [&] { vonmises::cdf(three, 1, 0, out); }));
  EXPECT_TRUE(refuses("p has 3", [&] { vonmises::isf(three, 1, 0, out); }));
  EXPECT_TRUE(refuses("kappa has 3", [&] { vonmises::logpdf(0, three, 0, out); }));
  EXPECT_TRUE(refuses("loc has 3", [&] { vonmises::probability(0, 1, 1, three, out); }));
  EXPECT_TRUE(
      refuses("method c2", [&] { vonmises::sf(0, 1, 0, out, {.method = coscos::Method::c2}); }));
  EXPECT_EQ(out, std::vector<double>(4, -7));
}

}  // namespace
