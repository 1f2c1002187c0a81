// The reference check of a user's periodic function.
#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/periodics.hpp"

namespace {

using coscos::Periodic;
using coscos::reference::check;

TEST(PeriodicReference, AgreesWithExactIntegrals) {
  support::Random random(1);
  for (int tried = 0; tried < 30;) {
    const support::KnownPeriodic known = support::known_periodic(random);
    const double size = static_cast<double>(known.largest() * known.period);
    if (std::abs(std::log2(size)) > 100 || std::abs(known.origin) > 9 * known.period) continue;
    ++tried;
    std::vector<double> lower, upper, right;
    while (right.size() < 20) {
      lower.push_back(known.period * random.magnitude(-3, 20));
      upper.push_back(lower.back() + known.period * random.magnitude(-30, 3));
      right.push_back(static_cast<double>(known.integral(lower.back(), upper.back())));
    }
    const coscos::FitOptions options{known.origin, 0, {known.rise}};
    const auto report = check(known, known.period, options, lower, upper, right, 1e-10 * size);
    EXPECT_EQ(report.unconverged, 0U) << known;
    EXPECT_LE(report.max_error, 1e-10 * size) << known;
  }
}

TEST(PeriodicReference, FindsANarrowFeatureThatTheFitMissed) {
  const auto spiked = [](double x) { return 1 + (std::abs(x - 0.3) < 1e-7 ? 1 : 0); };
  const std::vector<double> lower{0.1, 5.2999991};
  const std::vector<double> upper{0.2, 5.3000013};
  std::vector<double> values(2);
  integrate(Periodic(spiked, 1), lower, upper, values);
  const auto report = check(spiked, 1, {}, lower, upper, values);
  EXPECT_EQ(report.worst_index, 1U);
  EXPECT_NEAR(report.max_error, 2e-7, 1e-10);
}

TEST(PeriodicReference, ReportsWhatItCannotIntegrateAndLetsExceptionsThrough) {
  const std::vector<double> x{0.25, 0.75, HUGE_VAL};
  EXPECT_EQ(check([](double t) { return t < 0.5 ? 1 : std::nan(""); }, 1, {}, 0, x, x).unconverged,
            2U);
  const auto throwing = [](double t) {
    return std::abs(t - 0.3) < 1e-9 ? throw std::domain_error("") : 1.0;
  };
  EXPECT_THROW(check(throwing, 1, {}, 0.3, std::vector(99, 0.3 + 1e-9), std::vector(99, 0.0)),
               std::domain_error);
  EXPECT_TRUE(support::refuses("period is -1", [&] { check(throwing, -1, {}, 0, x, x); }));
}

}  // namespace
