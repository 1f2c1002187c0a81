// The reference check of a user's periodic function.
#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/periodics.hpp"

namespace {

using coscos::Periodic;
using coscos::reference::check;
using coscos::reference::verify;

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

// The narrower boxes are found only if a sample of the fit happens to land on them.
TEST(PeriodicReference, FindsEveryBoxThatTheFitFinds) {
  for (const double width : {1.0 / 3500, 1.0 / 30'000}) {
    int found = 0;
    for (int place = 0; place < 80; ++place) {
      const double start = 0.01 + 0.012173 * place;
      const auto box = [=](double x) { return start <= x && x < start + width ? 1.0 : 0.0; };
      const Periodic f(box, 1);
      if (f.average() == 0) continue;
      ++found;
      const std::vector<double> upper{0.999, 7.9995};
      const std::vector<double> right{width, 8 * width};
      const auto report = check(box, 1, {}, 0, upper, right);
      ASSERT_EQ(report.unconverged, 0U) << start;
      ASSERT_LE(report.max_error, 1e-10) << start;
      ASSERT_TRUE(verify(f, box, {}, 0, upper, right).passed) << start;
    }
    EXPECT_GE(found, width > 1.0 / 4096 ? 80 : 5);
  }
}

TEST(PeriodicVerify, FindsABoxThatTheTableLacks) {
  const auto flat = Periodic::steps({0}, {1}, 1);
  for (int place = 0; place < 80; ++place) {
    const double start = 0.01 + 0.012173 * place;
    const auto box = [=](double x) { return start <= x && x < start + 1.0 / 4096 ? 2.0 : 1.0; };
    ASSERT_EQ(verify(flat, box, {}, 0, 1, std::vector{1.0}).failed, 1U) << start;
  }
}

TEST(PeriodicVerify, PassesRandomFunctionsAndFindsAWrongValueAtAnyScale) {
  for (int seed = 0; seed < 40; ++seed) {
    support::Random random(seed);
    const support::KnownPeriodic known = support::known_periodic(random);
    const auto size = static_cast<double>(known.largest() * known.period);
    if (!(std::abs(std::log2(size)) < 900)) continue;
    const Periodic f = known.make();
    std::vector<double> lower{known.origin}, upper{known.origin + known.period / 3};
    while (lower.size() < 40) {
      const auto [a, b] = hard_limits(known, random);
      if (std::max(std::abs(a), std::abs(b)) > 1e9 * known.period) continue;
      lower.push_back(a);
      upper.push_back(b);
    }
    std::vector<double> values(lower.size());
    integrate(f, lower, upper, values);
    const auto verdict = verify(f, known, {known.origin}, lower, upper, values);
    EXPECT_TRUE(verdict.passed) << known << ": " << verdict;
    values[0] += size * (1e-11 + static_cast<double>(2000 * known.grain() / known.period));
    EXPECT_EQ(verify(f, known, {known.origin}, lower, upper, values).failed, 1U) << known;
  }
}

// These limits are further below the origin than the double 2 pi, and less far than the true 2 pi.
TEST(PeriodicVerify, TakesALimitWithinTheRoundingOfThePeriod) {
  const auto wave = [](double x) { return 2 + std::sin(x); };
  const coscos::FitOptions options{.origin = 2 * M_PI};
  const Periodic f(wave, 2 * M_PI, options);
  const std::vector lower{-1e-17, -1e-16, -2e-16};
  const auto verdict = verify(f, wave, options, lower, 1, std::vector(3, 3 - std::cos(1.0)));
  EXPECT_TRUE(verdict.passed) << verdict;
}

TEST(PeriodicVerify, PassesANoisyOrLooseFit) {
  const auto in = support::uniform_intervals<double>(50, 30, 1);
  const auto in_float = [](float x) { return std::exp(std::sin(x)); };
  for (const coscos::FitOptions& options : {coscos::FitOptions{}, {.tolerance = 1e-3}}) {
    const Periodic f(in_float, 2 * M_PI, options);
    std::vector<double> values(in.size());
    integrate(f, in.lower, in.upper, values);
    const auto verdict = verify(f, in_float, options, in.lower, in.upper, values);
    EXPECT_TRUE(verdict.passed) << verdict;
  }
}

TEST(PeriodicVerify, HoldsANarrowIntervalToItsRelativeBound) {
  const auto wave = [](double x) { return 2 + std::sin(x); };
  const Periodic f(wave, 2 * M_PI);
  const double right = integrate(f, 1, 1 + 1e-14);
  EXPECT_TRUE(verify(f, wave, {}, 1, 1 + 1e-14, std::vector{right}).passed);
  EXPECT_FALSE(verify(f, wave, {}, 1, 1 + 1e-14, std::vector{right * (1 + 1e-10)}).passed);
  EXPECT_EQ(verify(f, wave, {}, 1, HUGE_VAL, std::vector{right}).unconverged, 1U);
  const auto throwing = [](double) -> double { throw std::domain_error(""); };
  EXPECT_THROW(verify(f, throwing, {}, 0, 1, std::vector{right}), std::domain_error);
}

}  // namespace
