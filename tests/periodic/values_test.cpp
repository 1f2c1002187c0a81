// Known values of a Periodic, its exact results, and its bits. The values are from mpmath, or
// exact.
#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/evaluate.hpp"
#include "support/hash.hpp"
#include "support/periodics.hpp"

namespace {

using coscos::Periodic;
using support::same_bits;

TEST(PeriodicValues, MatchMpmath) {
  EXPECT_NEAR(integrate(Periodic([](double x) { return 1 + std::cos(x); }, 2 * M_PI), 0, 0.1),
              0.19983341664682816, 2e-14);
  EXPECT_NEAR(integrate(Periodic([](double x) { return std::exp(std::sin(x)); }, 2 * M_PI), 1, 2),
              2.6046615488029584, 3e-13);
  const Periodic tiny_average([](double x) { return 1e-14 + 2 * std::cos(M_PI * x); }, 2);
  EXPECT_NEAR(integrate(tiny_average, 0, 1000000.5), 0.63661978236758634,
              1000000.5 * tiny_average.error());
  const Periodic pulsar(
      [](double x) { return std::exp(-2 * 14.162195 * std::pow(std::sin(M_PI * x), 2)); }, 1);
  EXPECT_NEAR(pulsar.average(), 0.10698541642056371, 1e-14);
  EXPECT_NEAR(antiderivative(Periodic(std::cos, 2 * M_PI, {.origin = 5}), 1), 0.8414709848078965,
              1e-13);
}

TEST(PeriodicValues, OfCosCosAreThoseOfTheCore) {
  const Periodic f([](double x) { return std::cos(std::cos(x)); }, M_PI);
  const auto in = support::hard_intervals<double>(2000, 1);
  for (std::size_t i = 0; i < in.size(); ++i) {
    const double half_width = std::abs(in.upper[i] / 2 - in.lower[i] / 2);
    if (half_width < 1e-300 || half_width > 1e307) continue;
    ASSERT_NEAR(integrate(f, in.lower[i], in.upper[i]), coscos::integrate(in.lower[i], in.upper[i]),
                2e-14 * half_width)
        << in.lower[i] << ' ' << in.upper[i];
    ASSERT_NEAR(f(in.lower[i]), coscos::derivative(in.lower[i]), 1e-14) << in.lower[i];
  }
}

TEST(PeriodicTables, GiveExactResults) {
  const auto steps = Periodic::steps({0, 1, 2}, {1, 4, 2}, 3);
  EXPECT_EQ(integrate(steps, -1, 7.5), 19);
  EXPECT_EQ(integrate(Periodic::steps({0, 1, 2, 3}, {1, 4, 2}, 3), -1, 7.5), 19);
  EXPECT_EQ(integrate(Periodic::linear({0, 1, 2, 3}, {1, 4, 2, 1}, 3), -1, 7.5), 19.75);
  EXPECT_EQ(integrate(Periodic::linear({0, 1, 2}, {1, 4, 2}, 3), -1, 7.5), 19.75);
  EXPECT_EQ(std::tuple(steps.origin(), steps.period(), steps.pieces(), steps.average()),
            std::tuple(0, 3, 3U, 7.0 / 3));

  const auto jump = Periodic::linear({0, 1, 1, 2}, {0, 2, 6, 4}, 2);
  EXPECT_EQ(std::tuple(jump(0.5), jump(1), jump(2), jump.average()), std::tuple(1, 6, 0, 3));

  std::vector<double> x{0};
  std::vector<double> tent{0};
  while (x.size() < 101) {
    x.push_back(x.back() + 0.01);  // The last one misses the period by rounding.
    tent.push_back(4 * std::min(x.back(), 1 - x.back()));
  }
  EXPECT_NEAR(mean(Periodic::linear(x, tent, 1), 0, 1.25), 0.9, 1e-14);
}

TEST(PeriodicTables, WholeHoursAtWholePricesCostAWholeNumber) {
  const auto price = Periodic::steps({-2, 7, 19}, {2, 5, 1}, 24);
  support::Random random(1);
  for (int i = 0; i < 300; ++i) {
    const auto from = static_cast<long long>(random.magnitude(0, 51));
    const int hours = random.integer(0, 100);
    double cost = 0;
    for (long long hour = from; hour < from + hours; ++hour) {
      const long long of_day = (hour % 24 + 26) % 24 - 2;
      const double right = of_day < 7 ? 2 : of_day < 19 ? 5 : 1;
      ASSERT_EQ(price(static_cast<double>(hour)), right) << hour;
      cost += right;
    }
    ASSERT_EQ(integrate(price, static_cast<double>(from), static_cast<double>(from + hours)), cost)
        << from;
  }
  EXPECT_EQ(price(std::nextafter(7, 0)), 2);
  EXPECT_EQ(price(0x1p1000), 5);  // That is 16 modulo 24.
  EXPECT_EQ(Periodic::steps({0, 1}, {3, 4}, 24)(-5e-324), 4);
}

TEST(PeriodicInverse, GivesTheSolutionNearestToLower) {
  const auto rate = Periodic::steps({0, 5}, {0.5, 3}, 7);
  EXPECT_EQ(upper_limit(rate, 4, 2), 5.5);
  EXPECT_EQ(upper_limit(rate, 4, 10.5), 12.5);
  for (const double level : {1.0, 0.1, 1e-300}) {
    const auto is_open = [=](double x) { return 8 <= x && x < 18 ? level : 0; };
    for (const Periodic& shop : {Periodic::steps({0, 8, 18}, {0, level, 0}, 24),
                                 Periodic(is_open, 24, {.breaks = {8, 18}})}) {
      for (const int days : {1, 2, 7, 1000}) {
        EXPECT_NEAR(upper_limit(shop, 8, 10 * level * days), 24 * days - 6, 1e-10);
        EXPECT_NEAR(upper_limit(shop, 18, -10 * level * days), 32 - 24 * days, 1e-10);
      }
      EXPECT_EQ(upper_limit(shop, 3, 0), 3);
      for (const double closed : {18.0, 20.0, 27.0, 32.0}) {
        EXPECT_EQ(upper_limit(shop, closed, 5e-324), 32);
        EXPECT_EQ(upper_limit(shop, closed, -5e-324), 18);
      }
    }
  }
}

TEST(PeriodicInverse, NeverLandsWhereTheFunctionIsZero) {
  const Periodic f([](double x) { return std::max(0.0, 2 - 2.5 * (1 - std::abs(1 - 2 * x))); }, 1,
                   {.breaks = {0.4, 0.6}});
  EXPECT_NEAR(f.average(), 0.8, 1e-14);
  support::Random random(1);
  for (int i = 0; i < 3000; ++i) {
    const double lower = random.uniform(0, 1);
    const double upper =
        upper_limit(f, lower, integrate(f, lower, 0.5) + random.magnitude(-60, -3));
    ASSERT_FALSE(0.4 < upper && upper < 0.6) << lower;
  }
}

TEST(PeriodicValues, OfANonnegativeFunctionAreNeverNegative) {
  const Periodic f([](double x) { return std::exp(1000 * (std::cos(x) - 1)); }, 2 * M_PI);
  support::Random random(1);
  for (int i = 0; i < 3000; ++i) {
    const double lower = random.uniform(-7, 7);
    const double upper = lower + std::abs(random.magnitude(-30, 1));
    ASSERT_FALSE(std::signbit(f(lower)) || std::signbit(integrate(f, lower, upper))) << lower;
  }
}

TEST(PeriodicValues, AreNanForWhatIsNotFinite) {
  const auto f = Periodic::steps({0}, {0.25}, 1);
  for (const double x : {HUGE_VAL, -HUGE_VAL, std::nan("")}) {
    for (const double got : {f(x), integrate(f, 0, x), mean(f, x, 0), antiderivative(f, x),
                             upper_limit(f, x, 0), upper_limit(f, 0, x)}) {
      EXPECT_TRUE(std::isnan(got)) << x;
    }
  }
  EXPECT_EQ(integrate(f, -0x1p1023, 0x1p1023), 0x1p1022);
}

TEST(PeriodicBits, AreTheSameOnEveryBackEndAndMachine) {
  const auto in = with_special_values(support::hard_intervals<double>(300, 1));
  support::Hash hash;
  for (const Periodic& f : support::portable_periodics()) {
    std::array<std::vector<double>, 5> right;
    for (std::size_t i = 0; i < in.size(); ++i) {
      const auto [a, b] = std::pair(in.lower[i], in.upper[i]);
      const std::array all{integrate(f, a, b), mean(f, a, b), upper_limit(f, a, b),
                           antiderivative(f, b), f(b)};
      for (std::size_t k = 0; k < all.size(); ++k) right[k].push_back(all[k]);
    }
    for (const coscos::Backend backend : coscos::available_backends()) {
      auto got = right;
      for (auto& each : got) std::ranges::fill(each, -1);
      integrate(f, in.lower, in.upper, got[0], {.backend = backend});
      mean(f, in.lower, in.upper, got[1], {coscos::Method::fast, backend});
      upper_limit(f, in.lower, in.upper, got[2], {.backend = backend});
      antiderivative(f, in.upper, got[3], {.backend = backend});
      f(in.upper, got[4], {.backend = backend});
      for (std::size_t k = 0; k < got.size(); ++k)
        EXPECT_TRUE(same_bits(got[k], right[k])) << name(backend) << k;
    }
    for (const auto& each : right) hash.add(each);
  }
  EXPECT_EQ(hash.value, 654889990500226000U);
}

}  // namespace
