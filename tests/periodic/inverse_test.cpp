// The promises of upper_limit for a Periodic: small areas, deadlines, and round trips to its zeros.
#include <gtest/gtest.h>

#include "support/known_tables.hpp"

namespace {

using coscos::Periodic;
using support::KnownTable;

TEST(PeriodicInverse, GoesBackToAZeroOfTheFunction) {
  const Periodic flat([](double x) { return std::pow(std::sin(x), 4); }, M_PI);
  // The integral from 0 to u is u^5 / 5, so an error of 1e-15 in the area moves u by 1.4e-3.
  EXPECT_NEAR(upper_limit(flat, M_PI, integrate(flat, M_PI, 0)), 0, 2e-3);
  const auto tent = Periodic::linear({0, 6, 12}, {-1e-16, 1, 0}, 24);
  EXPECT_EQ(upper_limit(tent, 7, integrate(tent, 7, 0)), 0);
}

TEST(PeriodicInverse, TakesExtremeAreas) {
  EXPECT_EQ(upper_limit(Periodic::linear({0, 10}, {84, 0}, 360), 10, 5e-324), 10);
  EXPECT_DOUBLE_EQ(upper_limit(Periodic::steps({0}, {0.5}, 1), -1.5e308, 1.2e308), 9e307);
  EXPECT_EQ(upper_limit(Periodic::steps({0}, {0.5}, 1), 1.5e308, 1.2e308), HUGE_VAL);
  const auto faint = Periodic::linear({0, 1, 2}, {1e-200, 3e-200, 1}, 3);
  EXPECT_DOUBLE_EQ(upper_limit(faint, 0, 0.75e-200), 0.5);
}

TEST(PeriodicInverse, ASmallAreaKeepsItsDigitsOnEitherSideOfZero) {
  EXPECT_EQ(upper_limit(Periodic::steps({0}, {1}, 86400), 0, -1e-12), -1e-12);
  EXPECT_DOUBLE_EQ(upper_limit(Periodic::steps({0, 1}, {2, 4}, 86400), -1e-12, 6e-12), 1e-12);
  support::Random random(1);
  for (const double origin : {0.0, -1.0, 2.5}) {
    const Periodic wave([](double x) { return 2 + std::sin(x); }, 2 * M_PI, {origin});
    const KnownTable known(KnownTable::linear, {origin, origin + 2}, {1, 3}, 2 * M_PI);
    const Periodic lines = known.make();
    for (int i = 0; i < 2000; ++i) {
      const double area = random.magnitude(-60, -2);
      const double lower = random.one_in(2) ? 0 : area * random.magnitude(-3, 3);
      const double u = upper_limit(wave, lower, area);
      const double got =
          2 * (u - lower) + 2 * std::sin((u + lower) / 2) * std::sin((u - lower) / 2);
      ASSERT_NEAR(got, area,
                  wave.error() * std::abs(u - lower) + 2e-15 * (std::abs(lower) + std::abs(u)));
      ASSERT_LE(share_of_inverse(known, lines, lower, area, 0), 1) << lower << ' ' << area;
    }
  }
}

TEST(PeriodicInverse, AJobThatEndsAtClosingTimeIsNotANightLate) {
  const auto is_open = [](double x) { return 8 <= x && x < 18 ? 1 : 0; };
  const auto table = Periodic::steps({8, 18}, {1, 0}, 24);
  EXPECT_EQ(upper_limit(table, 131.3, 6.7), 138);
  const Periodic declared(is_open, 24, {.breaks = {8, 18}});
  const Periodic found(is_open, 24);
  support::Random random(1);
  for (int i = 0; i < 3000; ++i) {
    // The times and the hours are decimal numbers, each rounded on its own.
    const int day = static_cast<int>(random.magnitude(-1, 12));
    const int tenths = random.integer(1, 99);
    const int more_days = random.one_in(2) ? 0 : random.integer(1, 400);
    const double start = (240 * day + 80 + tenths) / 10.0;
    for (const auto& [area, end] :
         {std::pair{(100 - tenths + 100 * more_days) / 10.0, 24 * (day + more_days) + 18},
          {-(tenths + 100 * more_days) / 10.0, 24 * (day - more_days) + 8}}) {
      ASSERT_EQ(upper_limit(table, start, area), end) << start << ' ' << area;
      ASSERT_EQ(upper_limit(declared, start, area), end) << start << ' ' << area;
      if (more_days == 0) {
        ASSERT_NEAR(upper_limit(found, start, area), end, 1e-9) << start << ' ' << area;
      }
      // A second too much does need the next day.
      ASSERT_GT(std::abs(upper_limit(table, start, area + std::copysign(3e-4, area)) - end), 14);
    }
  }
}

// Returns whether the piece after a knot, or before it, is zero throughout.
bool is_zero_beside(const KnownTable& f, int knot, bool after) {
  const auto rows = static_cast<int>(f.x.size());
  const int piece = after ? knot : (knot + rows - 1) % rows;
  return f.y[piece] == 0 && (f.kind == KnownTable::steps || f.y[(piece + 1) % rows] == 0);
}

TEST(PeriodicInverse, ARoundTripEndsAtTheNearEndOfAStretchOfZeros) {
  int trips = 0;
  for (int seed = 0; seed < 600; ++seed) {
    support::Random random(seed);
    const KnownTable known = support::known_table(random);
    if (known.kind == KnownTable::spline || std::ranges::min(known.y) < 0) continue;
    const Periodic f = known.make();
    for (int i = 0; i < 100; ++i) {
      const int knot = random.integer(0, static_cast<int>(known.x.size()) - 1);
      const bool forward = random.one_in(2);
      if (is_zero_beside(known, knot, !forward) || !is_zero_beside(known, knot, forward)) continue;
      // We aim at the inside of the stretch, so that the rounding of its edge cannot matter.
      const double sign = forward ? 1 : -1;
      const double edge = known.x[knot] + known.period * std::round(random.magnitude(-2, 12));
      const double lower = edge - sign * known.period * std::abs(random.magnitude(-12, 3));
      const double area = integrate(f, lower, edge + sign * 1e-5 * known.period);
      const double early = sign * (edge - upper_limit(f, lower, area));
      SCOPED_TRACE(testing::Message()
                   << "seed " << seed << std::hexfloat << ", " << lower << ' ' << area);
      const double rounding = 1e-14 * (std::abs(edge) + std::abs(known.x[0]) + known.period);
      ASSERT_GE(early, -rounding);
      // Where f falls smoothly to 0, the rounding of the area can end the trip a little early.
      ASSERT_LE(early, known.kind == KnownTable::steps ? 100 * rounding : 1e-3 * known.period);
      ASSERT_LE(share_of_inverse(known, f, lower, area, 2), 1);
      ++trips;
    }
  }
  EXPECT_GT(trips, 2000);
}

TEST(PeriodicInverse, ARoundTripThroughAFitStopsAtSunsetAndAtSunrise) {
  const auto height = [](double hour) { return std::max(0.0, -std::cos(hour * (M_PI / 12))); };
  support::Random random(1);
  for (const Periodic& sun :
       {Periodic(height, 24), Periodic(height, 24, {.origin = 1, .breaks = {6, 18}})}) {
    for (int i = 0; i < 2000; ++i) {
      const double midnight = 24 * std::round(random.magnitude(-2, 12));
      const double sign = random.one_in(2) ? 1 : -1;
      const double lower = midnight - sign * (6.01 + std::abs(random.magnitude(-6, 8)));
      // The area near the edge grows with the square of the distance, so u has half the digits.
      ASSERT_NEAR(upper_limit(sun, lower, integrate(sun, lower, midnight)), midnight - sign * 6,
                  1e-4)
          << lower;
    }
  }
}

TEST(PeriodicInverse, OfALooseFitIsWithinItsError) {
  const Periodic f([](double x) { return 1 + std::cos(x); }, 2 * M_PI,
                   {.tolerance = 1e-4, .resolution = 1});
  support::Random random(1);
  for (int i = 0; i < 3000; ++i) {
    const double lower = random.uniform(-20, 20);
    const double area = random.magnitude(-20, 5);
    const double u = upper_limit(f, lower, area);
    ASSERT_NEAR(u - lower + std::sin(u) - std::sin(lower), area,
                f.error() * std::abs(u - lower) + 1e-13);
  }
}

}  // namespace
