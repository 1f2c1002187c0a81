// What a Periodic refuses, with the place and the way out, and the forms of its calls.
#include <gtest/gtest.h>

#include <thread>

#include "coscos/coscos.h"
#include "support/checks.hpp"
#include "support/evaluate.hpp"
#include "support/periodics.hpp"
#include "support/strided.hpp"

namespace {

using coscos::FitOptions;
using coscos::Periodic;
using support::refuses;

template <class Function>
testing::AssertionResult fit_is_refused(std::string_view fault, std::string_view way_out,
                                        Function f, double period, const FitOptions& options = {}) {
  try {
    return testing::AssertionFailure()
           << "it made " << Periodic(f, period, options).pieces() << " pieces";
  } catch (const std::invalid_argument& error) {
    const std::string_view text = error.what();
    if (text.find(fault) != text.npos && text.find(way_out) != text.npos)
      return testing::AssertionSuccess();
    return testing::AssertionFailure() << text;
  }
}

double sine(double x) { return std::sin(x); }

TEST(PeriodicRefuses, AFunctionThatIsNotFinite) {
  EXPECT_TRUE(fit_is_refused(
      "NaN at x = 3.14", "must be finite", [](double x) { return std::sqrt(std::sin(x)); },
      2 * M_PI));
  EXPECT_TRUE(fit_is_refused(
      "infinite at x = 0", "must be finite", [](double x) { return 1 / x; }, 1));
  const auto dirichlet = [](double x) { return std::sin(11 * x) / std::sin(x); };
  EXPECT_TRUE(fit_is_refused("NaN at x = 0", "move the origin", dirichlet, 2 * M_PI));
  // The samples then meet the singularity at pi, where the rounded quotient has a spike.
  EXPECT_TRUE(fit_is_refused("unbounded", "no simple fraction", dirichlet, 2 * M_PI, {-M_PI_2}));
  for (const double origin : {-1.0, 0.1, 0.5, 1.0}) {
    for (const double period : {M_PI, 2 * M_PI}) {
      const Periodic moved(dirichlet, period, {origin});
      EXPECT_NEAR(moved.average(), 1, 1e-11) << origin;
      EXPECT_LT(moved.error(), 1e-8) << origin;
    }
  }
}

TEST(PeriodicRefuses, AnUnboundedFunction) {
  const auto tangent = [](double x) { return std::tan(x); };
  EXPECT_TRUE(fit_is_refused("unbounded near x = 1.5707", "limit it", tangent, M_PI));
  EXPECT_TRUE(fit_is_refused("unbounded", "limit it", tangent, M_PI,
                             {.tolerance = 1e-3, .breaks = {M_PI_2}}));
  for (const double origin : {0.3, 1.0, 2.0, M_PI}) {
    EXPECT_TRUE(fit_is_refused("unbounded", "limit it",
                               [](double x) { return std::log(std::abs(std::sin(x))); }, M_PI,
                               {origin}));
    EXPECT_TRUE(fit_is_refused("unbounded", "limit it",
                               [](double x) { return 1 / std::sqrt(std::abs(std::sin(x))); }, M_PI,
                               {origin}));
  }
}

TEST(PeriodicRefuses, NoNarrowPulseAtADistantOrigin) {
  constexpr double origin = 0x1p25;
  const auto pulse = [](double x) { return x > origin + 0.3 && x < origin + 0.3005 ? 1.0 : 0.0; };
  const Periodic f(pulse, 1, {origin});
  EXPECT_NEAR(f.average(), 0.0005, 1e-6);
}

TEST(PeriodicRefuses, AFunctionThatNeedsTooManyPieces) {
  support::Random random(1);
  EXPECT_TRUE(fit_is_refused(
      "more than 262144 pieces", "use a table", [&](double) { return random.uniform(0, 1); }, 1));
  EXPECT_TRUE(fit_is_refused(
      "near x = ", "breaks", [](double x) { return x > 0 ? std::sin(1 / x) : 0; }, 1));
}

TEST(PeriodicRefuses, ABadPeriodOrOption) {
  for (const double period : {0.0, -1.0, HUGE_VAL, std::nan("")})
    EXPECT_TRUE(fit_is_refused("period is", "positive finite", sine, period));
  EXPECT_TRUE(fit_is_refused("too small to resolve", "subtract the origin", sine, 1, {1e18}));
  EXPECT_TRUE(fit_is_refused("too small to resolve", "smaller unit", sine, 1e-310));
  EXPECT_TRUE(fit_is_refused("origin is inf", "finite", sine, 1, {HUGE_VAL}));
  EXPECT_TRUE(fit_is_refused("breaks[1] is inf", "finite", sine, 1, {.breaks = {1, HUGE_VAL}}));
  EXPECT_TRUE(fit_is_refused("resolution is -1", "or 0", sine, 2 * M_PI, {.resolution = -1}));
  EXPECT_TRUE(
      fit_is_refused("the least is period / 2^24", "breaks", sine, 1, {.resolution = 5e-8}));
  EXPECT_TRUE(fit_is_refused("tolerance is -1", "or 0", sine, 2 * M_PI, {.tolerance = -1}));
  EXPECT_TRUE(fit_is_refused("tolerance is 1e-17", "larger tolerance", sine, 2 * M_PI,
                             {.tolerance = 1e-17}));
  EXPECT_TRUE(
      fit_is_refused("tolerance is 1e-10", "distant origin", sine, 2 * M_PI, {1.7e9, 1e-10}));
}

TEST(PeriodicRefuses, APeriodThatLooksWrong) {
  const auto year = [](double day) { return 2 + std::cos(2 * M_PI * day / 365.25); };
  EXPECT_TRUE(fit_is_refused("period 365 looks wrong", "Correct the period", year, 365));
  EXPECT_TRUE(fit_is_refused("looks wrong", "Correct the period", sine, 6.2831853));
  const auto ramp = [](double x) { return x; };
  EXPECT_TRUE(fit_is_refused("looks wrong", "put the origin in breaks", ramp, 1));
  EXPECT_NEAR(Periodic(ramp, 1, {.breaks = {7}}).average(), 0.5, 1e-14);
  EXPECT_NEAR(Periodic([](double x) { return x - std::floor(x); }, 1).average(), 0.5, 1e-14);
  EXPECT_NEAR(Periodic(year, 365, {.tolerance = 1e-3}).average(), 2, 1e-3);
}

TEST(PeriodicRefuses, ABadTable) {
  EXPECT_TRUE(refuses("x has 3 elements but values has 1", [] {
    Periodic::steps({0, 1, 2}, {1}, 3);
  }));
  EXPECT_TRUE(refuses("x has 2 elements but values has 1", [] {
    Periodic::linear({0, 3}, {1}, 3);
  }));
  EXPECT_TRUE(refuses("values is empty", [] { Periodic::steps({}, {}, 3); }));
  EXPECT_TRUE(refuses("x[2] is 1 but x[1] is 2; sort", [] {
    Periodic::steps({0, 2, 1}, {1, 1, 1}, 3);
  }));
  EXPECT_TRUE(refuses("x[1] is 4, but the period ends at 3; give one", [] {
    Periodic::linear({0, 4}, {1, 1}, 3);
  }));
  EXPECT_TRUE(refuses("must close the period", [] { Periodic::steps({0, 2}, {1}, 3); }));
  EXPECT_TRUE(refuses("values[0] is inf", [] { Periodic::steps({0}, {HUGE_VAL}, 3); }));
  EXPECT_TRUE(refuses("x[1] is nan", [] { Periodic::steps({0, NAN}, {1, 2}, 3); }));
  EXPECT_TRUE(refuses("period is 0", [] { Periodic::steps({0}, {1}, 0); }));
  const double zero = 0;
  const coscos::Strided too_long{&zero, (1 << 22) + 1, 0};
  EXPECT_TRUE(refuses("the most is 4194304", [&] { Periodic::steps(too_long, too_long, 1); }));
}

TEST(PeriodicRefuses, TheInverseOfWhatIsNegativeOrZero) {
  std::vector<double> out{7};
  EXPECT_TRUE(
      refuses("negative at x = 4.7", [&] { upper_limit(Periodic(sine, 2 * M_PI), 0, 1, out); }));
  EXPECT_EQ(out[0], 7);
  EXPECT_TRUE(refuses("negative at x = 1,", [] {
    upper_limit(Periodic::steps({0, 1}, {1, -1e-9}, 2), 0, 1);
  }));
  EXPECT_TRUE(
      refuses("zero everywhere", [] { upper_limit(Periodic([](double) { return 0; }, 1), 0, 1); }));
  // The first dip lies between the samples. The second is rounding noise.
  const auto lowered = [](double by) {
    return Periodic([=](double x) { return 1 + std::cos(x - 1) - by; }, 2 * M_PI);
  };
  EXPECT_TRUE(refuses("negative at x = 4.14", [&] { upper_limit(lowered(1e-10), 0, 1); }));
  EXPECT_NEAR(upper_limit(lowered(1e-16), 1, 2 * M_PI), 1 + 2 * M_PI, 1e-12);
}

TEST(PeriodicRefuses, ABadCall) {
  const auto f = Periodic::steps({0}, {1}, 1);
  std::vector<double> x(3);
  EXPECT_TRUE(refuses("c2", [&] { integrate(f, 0, 1, coscos::Method::c2); }));
  EXPECT_TRUE(refuses("c1", [&] { upper_limit(f, 0, 1, x, {coscos::Method::c1}); }));
  EXPECT_TRUE(refuses("x has 3 elements", [&] { antiderivative(f, x, std::span(x).first(2)); }));
}

TEST(PeriodicFit, LetsExceptionsThroughAndKeepsNoCallable) {
  EXPECT_THROW(Periodic([](double) -> double { throw std::domain_error(""); }, 1),
               std::domain_error);
  auto calls = std::make_shared<int>();
  const Periodic f([calls, caller = std::this_thread::get_id()](
                       double) { return ++*calls, std::this_thread::get_id() == caller; },
                   1);
  EXPECT_EQ(f.average(), 1);
  EXPECT_EQ(calls.use_count(), 1);
  static_assert(!std::is_default_constructible_v<Periodic>);
  // A first argument in braces is still a Composite.
  static_assert(std::is_same_v<decltype(coscos::mean({}, 0.0, 1.0)),
                               decltype(coscos::mean({{}, {}}, 0.0, 1.0))>);
}

TEST(PeriodicCalls, TakeStridesAndThreads) {
  const auto in = support::uniform_intervals<double>(50'000, 30, 1);
  const Periodic f = support::portable_periodics()[0];
  std::vector<double> right(in.size());
  upper_limit(f, in.lower, in.upper, right, {.threads = 1});
  std::vector<double> in_place = in.upper;
  upper_limit(f, support::Spaced(in.lower, -3).view(), in_place, in_place);
  EXPECT_TRUE(support::same_bits(in_place, right));
}

TEST(PeriodicInC, FitsTabulatesAndReportsErrors) {
  const auto ramp = [](double x, void* slope) { return *static_cast<double*>(slope) * x; };
  double slope = 2;
  const double x[] = {1, 2};
  const coscos_fit_options options{1, 0, x, 1};
  coscos_periodic* f = nullptr;
  ASSERT_EQ(coscos_periodic_fit(ramp, &slope, 2, &options, &f), COSCOS_OK);
  EXPECT_NEAR(coscos_periodic_average(f), 4, coscos_periodic_error(f));
  EXPECT_EQ(std::pair(coscos_periodic_origin(f), coscos_periodic_period(f)), std::pair(1.0, 2.0));
  coscos_periodic_free(f);
  EXPECT_EQ(coscos_periodic_fit(ramp, &slope, 2, nullptr, &f), COSCOS_INVALID_ARGUMENT);
  EXPECT_EQ(f, nullptr);
  EXPECT_EQ(coscos_periodic_mean_f64(f, x, x, &slope, 1, nullptr), COSCOS_INVALID_ARGUMENT);

  ASSERT_EQ(coscos_periodic_steps(x, 2, x, 2, 3, &f), COSCOS_OK);
  std::array<double, 4> out{};
  coscos_periodic_integrate_f64(f, x, x + 1, &out[0], 1, nullptr);
  coscos_periodic_mean_f64(f, x + 1, x + 1, &out[1], 1, nullptr);
  coscos_periodic_antiderivative_f64(f, x + 1, &out[2], 1, nullptr);
  coscos_periodic_upper_limit_f64(f, x, x + 1, &out[3], 1, nullptr);
  EXPECT_EQ(out, (std::array{1.0, 2.0, 3.0, 2.5}));
  coscos_periodic_free(f);
  ASSERT_EQ(coscos_periodic_linear(x, x, 2, 3, &f), COSCOS_OK);
  EXPECT_EQ(std::pair(coscos_periodic_average(f), coscos_periodic_pieces(f)),
            std::pair(1.5, std::size_t{2}));
  coscos_periodic_free(f);
}

TEST(PeriodicInC, HasCubicsBytesAndScalarCalls) {
  const double x[] = {0, 1};
  const double y[] = {1, 3};
  for (const auto make : {coscos_periodic_spline, coscos_periodic_pchip}) {
    coscos_periodic* f = nullptr;
    ASSERT_EQ(make(x, y, 2, 2, &f), COSCOS_OK);
    char bytes[256];
    std::size_t size = 0;
    ASSERT_EQ(coscos_periodic_to_bytes(f, bytes, sizeof bytes, &size), COSCOS_OK);
    coscos_periodic_free(f);
    EXPECT_EQ(coscos_periodic_from_bytes(bytes, size - 8, &f), COSCOS_INVALID_ARGUMENT);
    ASSERT_EQ(coscos_periodic_from_bytes(bytes, size, &f), COSCOS_OK);
    double value = 0;
    EXPECT_EQ(coscos_periodic_value_f64(f, x + 1, &value, 1, nullptr), COSCOS_OK);
    EXPECT_EQ(std::pair(value, coscos_periodic_value_one(f, 0.25)), std::pair(3.0, 1.3125));
    EXPECT_DOUBLE_EQ(coscos_periodic_integrate_one(f, 1, 4), 6);
    EXPECT_DOUBLE_EQ(coscos_periodic_mean_one(f, 1, 4), 2);
    EXPECT_DOUBLE_EQ(coscos_periodic_antiderivative_one(f, 4), 8);
    EXPECT_DOUBLE_EQ(coscos_periodic_upper_limit_one(f, 1, 6), 4);
    coscos_periodic_free(f);
  }
  EXPECT_TRUE(std::isnan(coscos_periodic_integrate_one(nullptr, 0, 1)));

  const auto dip = [](double at, void*) { return at > 0.3 && at < 0.30002 ? -1.0 : 0.0; };
  coscos_periodic* f = nullptr;
  ASSERT_EQ(coscos_periodic_fit_with_resolution(dip, nullptr, 1, nullptr, 1e-5, &f), COSCOS_OK);
  EXPECT_NEAR(coscos_periodic_average(f), -2e-5, 1e-13);
  EXPECT_TRUE(std::isnan(coscos_periodic_upper_limit_one(f, 0, 1)));
  coscos_periodic_free(f);
}

TEST(PeriodicTables, ALastXThatMissesTheEndByRoundingClosesThePeriod) {
  std::vector<double> summed{0};
  while (summed.size() <= 3600) summed.push_back(summed.back() + 0.1);
  EXPECT_NEAR(Periodic::steps(summed, std::vector(3600, 2.0), 360).average(), 2, 1e-14);
  for (const double end : {6.2832, 6.28318, double{2 * std::numbers::pi_v<float>}}) {
    EXPECT_NEAR(Periodic::steps({0, M_PI, end}, {1, 3}, 2 * M_PI).average(), 2, 1e-14);
    EXPECT_NEAR(Periodic::linear({0, M_PI, end}, {1, 3, 1}, 2 * M_PI).average(), 2, 1e-5);
  }
  EXPECT_TRUE(refuses("give one period only", [] {
    Periodic::steps({0, 100, 365.25}, {1, 3}, 365);
  }));
  // This miss is small beside the period, but it is a whole row.
  EXPECT_TRUE(refuses("give one period only", [] {
    Periodic::linear({0, 1, 1.000001}, {1, 3, 2}, 1);
  }));
}

}  // namespace
