// The error bounds of a Periodic, on random functions against their exact integrals.
#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/known_tables.hpp"

namespace {

using coscos::Periodic;

TEST(PeriodicAccuracy, AnUndeclaredJumpIsFoundToSixtyFourGrains) {
  constexpr double grain = 0x1p-52;
  for (const double edge : {0.1, 0.3, 0.37, 0.6, 0.77}) {
    const coscos::Periodic f([=](double x) { return x < edge ? 0.0 : 1.0; }, 1, {.breaks = {0}});
    for (int grains = 64; grains < 300; grains += 7) {
      EXPECT_NEAR(f(edge - grains * grain), 0, f.error()) << edge;
      EXPECT_NEAR(f(edge + grains * grain), 1, f.error()) << edge;
    }
  }
}

TEST(PeriodicAccuracy, AMeanAcrossARoundedEndOfThePeriodKeepsItsDigits) {
  constexpr double origin = 1e6, period = 0.1;
  const auto f =
      coscos::Periodic::steps({origin, origin + 0.09, origin + 0.0999}, {3, 3, 3}, period);
  EXPECT_NEAR(mean(f, origin + 0.0998, origin + 0.1001), 3, 1e-14);
  EXPECT_NEAR(mean(f, origin + 0.09995, origin + 0.1001), 3, 1e-14);
}

TEST(PeriodicAccuracy, RandomFunctionsAreWithinTheirBounds) {
  for (int seed = 0; seed < 200; ++seed) {
    support::Random random(seed);
    const support::KnownPeriodic known = support::known_periodic(random);
    SCOPED_TRACE(testing::Message() << "seed " << seed << ", " << known);
    const Periodic f = known.make();
    // A fit that gave up, and reported a large error, must not pass.
    const double grains = static_cast<double>(known.grain() / known.period);
    ASSERT_LE(f.error() / known.largest(), 1e-13 + 250 * grains);
    for (int i = 0; i < 100; ++i) {
      const auto [lower, upper] = hard_limits(known, random);
      ASSERT_LE(share_of_integral(known, f, lower, upper), 1)
          << std::hexfloat << lower << ' ' << upper;
      ASSERT_LE(share_of_antiderivative(known, f, lower), 1) << std::hexfloat << lower;
      ASSERT_EQ(f(lower), mean(f, lower, lower));
      const double area = integrate(f, lower, upper);
      ASSERT_EQ(integrate(f, upper, lower), -area);
      if (known.level < known.wave || !std::isfinite(area)) continue;
      ASSERT_GE(mean(f, lower, upper), 0);
      ASSERT_LE(share_of_inverse(known, f, lower, area), 1)
          << std::hexfloat << lower << ' ' << area;
    }
  }
}

TEST(PeriodicAccuracy, RandomTablesAreWithinTheirBounds) {
  for (int seed = 0; seed < 300; ++seed) {
    support::Random random(seed);
    const support::KnownTable known = support::known_table(random);
    SCOPED_TRACE(testing::Message() << "seed " << seed << ", " << known);
    const Periodic f = known.make();
    for (int i = 0; i < 60; ++i) {
      const auto [lower, upper] = hard_limits(known, random);
      const double area = integrate(f, lower, upper);
      ASSERT_LE(share_of_integral(known, f, area, lower, upper), 1)
          << std::hexfloat << lower << ' ' << upper;
      ASSERT_LE(share_of_integral(known, f, antiderivative(f, upper), 0, upper), 1)
          << std::hexfloat << upper;
      if (known.kind == known.spline || std::ranges::min(known.y) < 0) continue;
      ASSERT_LE(share_of_inverse(known, f, lower, area, 2), 1)
          << std::hexfloat << lower << ' ' << area;
    }
  }
}

TEST(PeriodicAccuracy, TheBoundOfATableRejectsAnotherTable) {
  const support::KnownTable known(support::KnownTable::linear, {0, 1}, {1, 2}, 2);
  const auto f = Periodic::linear({0, 1}, {1, 2 + 1e-13}, 2);
  EXPECT_GT(share_of_integral(known, f, integrate(f, 0.5, 1.5), 0.5, 1.5), 1);
  EXPECT_GT(share_of_inverse(known, f, 0.5, 2, 2), 1);
}

TEST(PeriodicAccuracy, TheBoundRejectsAnotherFunction) {
  support::Random random(1);
  support::KnownPeriodic known = support::known_periodic(random);
  const Periodic f = known.make();
  known.level += 1e-6;
  EXPECT_GT(share_of_integral(known, f, known.origin, known.origin + known.period), 1);
}

// Returns the largest error of the fit on a grid of its own.
template <class Function>
double largest_error(const Periodic& f, Function right) {
  double largest = 0;
  for (int i = 0; i < 10'007; ++i) {
    const double x = f.origin() + f.period() * (i + 0.5) / 10'007;
    largest = std::max(largest, std::abs(f(x) - right(x)));
  }
  return largest;
}

double smooth(double x) { return std::exp(std::sin(x) + std::cos(3 * x)); }

TEST(PeriodicAccuracy, ErrorCoversTheValuesAndMeetsTheTolerance) {
  for (const double tolerance : {0.0, 1e-12, 1e-8, 1e-3}) {
    const Periodic f(smooth, 2 * M_PI, {.tolerance = tolerance});
    EXPECT_LE(largest_error(f, smooth), f.error());
    EXPECT_LE(f.error(), std::max(tolerance, 1e-13) * std::exp(2));
  }
}

TEST(PeriodicAccuracy, NoiseIsAcceptedAndReported) {
  const Periodic in_float([](float x) { return std::exp(std::sin(x) + std::cos(3 * x)); },
                          2 * M_PI);
  EXPECT_LE(largest_error(in_float, smooth), in_float.error());
  EXPECT_LT(in_float.error(), 1e-4);
  for (const double size : {1e-11, 1e-8, 1e-5}) {
    support::Random random(1);
    const Periodic noisy([&](double x) { return std::sin(x) + random.uniform(-size, size); },
                         2 * M_PI);
    EXPECT_LE(largest_error(noisy, [](double x) { return std::sin(x); }), noisy.error());
    EXPECT_LT(noisy.error(), 20 * size);
    EXPECT_LT(noisy.pieces(), 2000U);
  }
}

TEST(PeriodicAccuracy, ASmallJumpIsNotTakenForNoise) {
  const Periodic f([](double x) { return std::sin(x) + (1 < x && x < 2 ? 1e-7 : 0); }, 2 * M_PI);
  EXPECT_NEAR(f.average(), 1e-7 / (2 * M_PI), 1e-14);
}

TEST(PeriodicAccuracy, ANarrowPulseIsFoundByTheScanOrByItsBreaks) {
  for (const double at : {0.1, 0.31, 0.77}) {
    const auto pulse = [=](double width) {
      return [=](double x) { return at <= x && x < at + width ? 1 : 0; };
    };
    EXPECT_NEAR(Periodic(pulse(1.0 / 4000), 1).average(), 1.0 / 4000, 1e-14);
    EXPECT_NEAR(Periodic(pulse(1e-9), 1, {.breaks = {at - 3, at + 1e-9 + 2}}).average(), 1e-9,
                1e-14);
  }
}

TEST(PeriodicAccuracy, AResolutionFindsEveryTransitThatTheDefaultCanMiss) {
  // The transit of a planet in an orbit like Saturn's takes 1.5 of 10,759 days.
  constexpr double year = 10'759, transit = 1.5;
  support::Random random(1);
  int missed = 0;
  for (int trial = 0; trial < 30; ++trial) {
    const double start = random.uniform(1, year - 3);
    const auto dip = [=](double day) { return start <= day && day < start + transit ? 1 : 0; };
    missed += Periodic(dip, year).average() == 0 ? 1 : 0;
    EXPECT_NEAR(Periodic(dip, year, {.resolution = transit}).average() * year, transit, 1e-9);
  }
  EXPECT_GT(missed, 0);
}

TEST(PeriodicAccuracy, ACoarseResolutionMakesAFitCheap) {
  int calls = 0;
  const auto bump = [](double x) { return std::exp(std::cos(x)); };
  const Periodic f([&](double x) { return ++calls, bump(x); }, 2 * M_PI,
                   {.tolerance = 1e-8, .resolution = 0.1});
  EXPECT_LE(calls, 1000);
  EXPECT_LE(largest_error(f, bump), f.error());
  EXPECT_NEAR(Periodic(bump, 2 * M_PI, {.resolution = 100}).average(), 1.2660658777520084, 1e-13);
}

TEST(PeriodicAccuracy, ASpikeThatOneNodeSawIsNotLostByBisection) {
  const double node = (1 - std::cos(5 * M_PI / 16)) / 64;
  const Periodic f([=](double x) { return std::abs(x - node) < 1e-7 ? 1 : 0; }, 1);
  EXPECT_NEAR(f.average(), 2e-7, 1e-14);
}

TEST(PeriodicAccuracy, SteepButBoundedFunctionsAreFitted) {
  const Periodic arch([](double x) { return std::sqrt(std::max(0.0, 1 - x * x)); }, 2,
                      {.origin = -1});
  EXPECT_NEAR(arch.average(), M_PI / 4, 1e-13);
  const Periodic cusp([](double x) { return 1 - std::cbrt(std::abs(x)); }, 2, {.origin = -1});
  EXPECT_NEAR(cusp.average(), 0.25, 1e-13);
  const Periodic rapid([](double x) { return std::pow(std::sin(1000 * x), 2); }, 2 * M_PI);
  EXPECT_NEAR(rapid.average(), 0.5, rapid.error());
}

}  // namespace
