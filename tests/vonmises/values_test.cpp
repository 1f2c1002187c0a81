// Known values and equal bits of the von Mises distribution.
#include <gtest/gtest.h>

#include "support/cases.hpp"
#include "support/checks.hpp"
#include "support/hash.hpp"
#include "support/vonmises.hpp"

namespace {

namespace vonmises = coscos::vonmises;
using std::numbers::pi;
using support::Circular;
using support::PerFunction;
using support::probability_bound;
using support::share_of;

TEST(VonMises, MatchesMpmath) {
  for (const auto& row : support::read_cases("vonmises.csv")) {
    const double x = row.number("x");
    const double kappa = row.number("kappa");
    const auto share = [&](double got, const std::string& column) {
      return share_of(oracle::Quad(got) - row.precise(column),
                      probability_bound(row.precise(column)));
    };
    EXPECT_LE(share(vonmises::cdf(x, kappa), "cdf"), 1) << row.line;
    EXPECT_LE(share(vonmises::sf(x, kappa), "sf"), 1) << row.line;
    EXPECT_LE(share(vonmises::pdf(x, kappa), "pdf"), 1) << row.line;
    EXPECT_LE(support::log_share(vonmises::logcdf(x, kappa), row.precise("logcdf")), 1) << row.line;
    EXPECT_EQ(vonmises::logsf(-x, kappa), vonmises::logcdf(x, kappa));
  }
}

TEST(VonMisesOracle, AgreesWithMpmath) {
  for (const auto& row : support::read_cases("vonmises.csv")) {
    const double x = row.number("x");
    const oracle::VonMises right(row.number("kappa"), 0);
    const auto share = [&](oracle::Quad got, const std::string& column) {
      return share_of(got - row.precise(column), probability_bound(row.precise(column)));
    };
    EXPECT_LE(share(right.cdf(x), "cdf"), 1e-3) << row.line;
    EXPECT_LE(share(oracle::exp(right.logpdf(x)), "pdf"), 1e-3) << row.line;
    const long double logcdf = row.precise("logcdf");
    EXPECT_LE(share_of(right.logcdf(x) - logcdf, support::relative_bound(logcdf)), 1e-3)
        << row.line;
  }
}

TEST(VonMises, TheDerivativeInKappaMatchesMpmathAsTheOracleDoes) {
  for (const auto& row : support::read_cases("vonmises_gradients.csv")) {
    const double x = row.number("x");
    const double kappa = row.number("kappa");
    const oracle::Quad expected = row.precise("dcdf_dkappa");
    const oracle::Quad bound = 4 * probability_bound(row.precise("smaller_tail")) *
                               (1 / (1 + kappa) + std::pow(std::sin(x / 2), 2));
    EXPECT_LE(share_of(vonmises::cdf_dkappa(x, kappa) - expected, bound), 1) << row.line;
    const oracle::VonMises right(kappa, 0);
    EXPECT_LE(share_of(right.slope(x).dkappa * oracle::exp(right.logpdf(x)) - expected, bound),
              1e-3)
        << row.line;
  }
}

// There it is the normal distribution, to 1 part in kappa.
TEST(VonMises, TakesTheLargestKappaThatAFitCanReturn) {
  EXPECT_NEAR(vonmises::logpdf(0, 1e16), 17.501742210747693, 1e-14);
  EXPECT_NEAR(vonmises::cdf(-1e-15, 1e30), 0.15865525393145705, 1e-15);
  EXPECT_NEAR(vonmises::ppf(0.975, 1e30), 1.959963984540054e-15, 1e-29);
  EXPECT_NEAR(vonmises::logsf(2, 1e30), -1.4161468365471424e30, 1e15);
  EXPECT_NEAR(vonmises::circular_variance(1e30), 5e-31, 1e-45);
}

TEST(VonMises, FollowsSciPysConventionPastOneTurn) {
  EXPECT_NEAR(vonmises::cdf(7, 2), 1.81626397, 5e-9);
  EXPECT_NEAR(vonmises::cdf(-4, 2), -0.01051148, 5e-9);
  EXPECT_NEAR(vonmises::sf(7, 2), -0.81626397, 5e-9);
  EXPECT_NEAR(vonmises::probability(7, -4, 2), -1.82677545, 1e-8);
  EXPECT_TRUE(std::isnan(vonmises::logcdf(-4, 2)));
  EXPECT_TRUE(std::isnan(vonmises::logcdf(-4, 1e6)));
}

TEST(VonMises, TheEndsAndTheMiddleAreExact) {
  for (const double kappa : {0.0, -0.0, 5e-324, 0.3, 700.0, 1e30}) {
    EXPECT_EQ(vonmises::cdf(1.25, kappa, 1.25), 0.5);
    EXPECT_EQ(vonmises::probability(1, 1, kappa), 0);
    EXPECT_EQ(vonmises::ppf(0.5, kappa, 1.25), 1.25);
    EXPECT_EQ(vonmises::ppf(0, kappa), -pi);
    EXPECT_EQ(vonmises::ppf(1, kappa), pi);
    EXPECT_EQ(vonmises::isf(0, kappa), pi);
    EXPECT_EQ(vonmises::ppf(0, kappa, pi),
              -1.224646799147353e-16);  // the double pi less pi, rounded up
  }
}

std::vector<Circular> spoilt_elements() {
  std::vector<Circular> all = support::hard_circulars(403, 31);
  all[5].kappa = -1;
  all[22].x = HUGE_VAL;
  all[43].p = 2;
  all[60].loc = std::nan("");
  all[77].p = 0;
  return all;
}

TEST(VonMisesBits, EveryBackendEqualsTheScalarCallBesideAnyNeighbours) {
  const std::vector<Circular> all = spoilt_elements();
  for (const coscos::Backend backend : coscos::available_backends()) {
    const std::vector<PerFunction> got = by_batches(all, {.backend = backend});
    for (std::size_t i = 0; i < all.size(); ++i) {
      const PerFunction alone = by_scalar_calls(all[i]);
      EXPECT_TRUE(
          support::same_bits<double>({got[i].begin(), got[i].end()}, {alone.begin(), alone.end()}))
          << all[i] << " on " << name(backend);
    }
  }
}

// The hash records agreement between machines, not accuracy.
TEST(VonMisesBits, OneHashHoldsOnEveryMachine) {
  support::Hash hash;
  hash.add(by_batches(spoilt_elements()));
  EXPECT_EQ(hash.value, 0x686e23d07f88b39cU);
}

TEST(VonMises, ABadArgumentGivesNanInItsElementAlone) {
  const Circular good{0.3, 0.4, 0.3, 2, 0.1};
  const auto expect_nan = [&](const Circular& bad) {
    const std::vector<PerFunction> got = support::by_batches({good, bad, good});
    EXPECT_EQ(got[0], by_scalar_calls(good));
    EXPECT_EQ(got[2], got[0]);
    // The last four take kappa alone.
    for (const double value : std::span(got[1]).first(got[1].size() - (bad.kappa == 2 ? 4 : 0))) {
      EXPECT_TRUE(std::isnan(value)) << bad;
    }
  };
  for (const double kappa : {-5e-324, std::nextafter(1e30, 2e30), HUGE_VAL, std::nan("")}) {
    expect_nan({0.3, 0.4, 0.3, kappa, 0});
  }
  for (const double bad : {HUGE_VAL, -HUGE_VAL, std::nan("")}) {
    expect_nan({bad, 0.4, bad, 2, 0});
    expect_nan({0.3, 0.4, 0.3, 2, bad});
    EXPECT_TRUE(std::isnan(vonmises::probability(0, bad, 2)));
  }
  for (const double p : {-5e-324, std::nextafter(1.0, 2.0)})
    EXPECT_TRUE(std::isnan(vonmises::ppf(p, 2)));
}

}  // namespace
