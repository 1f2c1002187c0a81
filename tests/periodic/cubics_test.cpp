// The periodic spline and pchip: their shapes, and what they refuse.
#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/known_tables.hpp"

namespace {

using coscos::Periodic;
using support::refuses;

TEST(Cubics, TakeOneOrTwoPoints) {
  for (const auto make : {Periodic::spline, Periodic::pchip}) {
    EXPECT_EQ(integrate(make({5}, {3}, 2), -1, 6), 21);
    EXPECT_EQ(integrate(make({5, 7}, {3, 3}, 2), -1, 6), 21);
    // With two even points both slopes are 0, and the curve is 3 t^2 - 2 t^3.
    EXPECT_DOUBLE_EQ(make({0, 1}, {0, 1}, 2)(0.25), 0.15625);
  }
}

TEST(Cubics, PchipStaysBetweenItsPointsAndSoHasAnInverse) {
  const std::vector<double> x{0, 1, 2, 2.1, 2.2, 4};
  const std::vector<double> pulse{0, 0, 0, 9, 0.5, 0};
  const auto f = Periodic::pchip(x, pulse, 6);
  for (std::size_t i = 0; i + 1 < x.size(); ++i) {
    for (double t = 0; t <= 1; t += 1.0 / 64) {
      const double value = f(x[i] + t * (x[i + 1] - x[i]));
      EXPECT_GE(value, std::min(pulse[i], pulse[i + 1]) - f.error());
      EXPECT_LE(value, std::max(pulse[i], pulse[i + 1]) + f.error());
    }
  }
  EXPECT_EQ(integrate(f, -1.7, 1.9), 0);
  EXPECT_NEAR(upper_limit(f, 0, integrate(f, 0, 2.15)), 2.15, 1e-14);
  EXPECT_TRUE(refuses("pchip", [&] { upper_limit(Periodic::spline(x, pulse, 6), 0, 1); }));
}

TEST(Cubics, ASplineThatStaysPositiveHasAnInverse) {
  // One Bezier point of this spline is negative, but the curve is not.
  const support::KnownTable known(support::KnownTable::spline, {0, 1, 2, 3}, {1, 0.2, 0.2, 1}, 4);
  for (double area = -9; area < 9; area += 0.07)
    EXPECT_LE(share_of_inverse(known, known.make(), 1.2, area, 2), 1);
  EXPECT_TRUE(refuses("negative at x = 1.5", [] {
    upper_limit(Periodic::spline({0, 1, 2, 3}, {1, 0.1, 0.1, 1}, 4), 0, 1);
  }));
}

TEST(Cubics, TheLastPointMayCloseThePeriodToRounding) {
  for (const double end : {2 * M_PI, 6.2832, 6.28318, double{2 * std::numbers::pi_v<float>}}) {
    const std::vector<double> x{0, 1, 2, 4, end};
    std::vector<double> y(x.size());
    std::ranges::transform(x, y.begin(), [](double at) { return std::sin(at); });
    const auto open = Periodic::spline(std::span(x).first(4), std::span(y).first(4), 2 * M_PI);
    EXPECT_EQ(Periodic::spline(x, y, 2 * M_PI).to_bytes(), open.to_bytes()) << end;
  }
}

TEST(Cubics, RefuseAJumpAndNameItsRow) {
  for (const auto make : {Periodic::spline, Periodic::pchip}) {
    EXPECT_TRUE(refuses("x[2] is 1 and x[1] is 1; the x of a cubic must rise strictly", [&] {
      make({0, 1, 1}, {1, 2, 3}, 3);
    }));
    EXPECT_TRUE(refuses("must rise strictly", [&] { make({0, 1e-30}, {1, 2}, 3); }));
    EXPECT_TRUE(refuses("must rise strictly", [&] { make({0, 3, 3}, {1, 1, 1}, 3); }));
    EXPECT_TRUE(refuses("values[2] is 2 but values[0] is 1; the last x closes", [&] {
      make({0, 1, 3}, {1, 5, 2}, 3);
    }));
    EXPECT_TRUE(refuses("the last x closes", [&] { make({0, 1, 3}, {1, 5, 1 + 1e-9}, 3); }));
    EXPECT_TRUE(refuses("values[1] is nan", [&] { make({0, 1}, {1, NAN}, 3); }));
    EXPECT_TRUE(refuses("x has 3 elements but values has 2", [&] { make({0, 1, 3}, {1, 2}, 3); }));
  }
}

}  // namespace
