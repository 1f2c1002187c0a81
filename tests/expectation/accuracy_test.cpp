// The bound on expectations, their limiting cases, and what they refuse.
#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/expectations.hpp"

namespace {

using coscos::Density;
using coscos::Outer;
using support::evaluate;
using support::Expectation;
using support::Expectations;

void expect_within_bound(const std::vector<Expectations>& batches) {
  for (const Expectations& batch : batches) {
    const support::Results got = evaluate(batch);
    for (std::size_t i = 0; i < batch.size(); ++i) {
      ASSERT_LE(oracle::distance(got[i], right_value(batch[i])), batch[i].bound()) << batch[i];
    }
  }
}

TEST(ExpectationAccuracy, HoldsOnHardElements) {
  expect_within_bound(support::hard_expectations(1200, 8, 1));
}

TEST(ExpectationAccuracy, HoldsUpToTheLargestDepth) {
  expect_within_bound(support::hard_expectations(30, 16, 2));
  for (const Density density : {Density::normal, Density::laplace}) {
    for (const double deviation : {1e-9, 1e-3, 0.01, 1e3}) {
      expect_within_bound(
          {{{{Outer::expi, coscos::Inner::sin, 1, -1e5}, density, 1.5, deviation}}});
    }
  }
}

// In steps of 2%, so that every border between paths has a neighbour on each side.
TEST(ExpectationAccuracy, HoldsAtEveryDeviation) {
  for (const Density density : support::densities) {
    for (const double depth : {0.3, 16.0, 17.0, 150.0}) {
      for (const double carrier : {0.0, 5.0}) {
        Expectations batch;
        for (int step = 0; step < 1400; ++step) {
          batch.push_back({{Outer::expi, coscos::Inner::sin, 1, depth, 1, 0, carrier},
                           density,
                           0.7,
                           1e-9 * std::pow(1.02, step)});
        }
        expect_within_bound({batch});
      }
    }
  }
}

TEST(ExpectationAccuracy, HoldsWhereAProductNearlyOverflows) {
  for (const Density density : support::densities) {
    const auto with = [&](double frequency, double carrier, double deviation) {
      return Expectation{
          {Outer::expi, coscos::Inner::sin, 1, 30, frequency, 1, carrier}, density, 0, deviation};
    };
    expect_within_bound({{with(1e308, 0, 1e-308), with(0x1p1020, -0x3p1020, 1),
                          with(1e-308, 2e-308, 1e308), with(1, 2, 1e300), with(0, 0, 1e308)}});
  }
}

TEST(Expectation, TheUniformDensityAgreesWithMean) {
  support::Random random(3);
  for (int i = 0; i < 300; ++i) {
    const coscos::Composite f{.depth = random.uniform(0, 200), .carrier = random.integer(-1, 1)};
    const double centre = random.uniform(-1, 1);
    const double deviation = random.uniform(0, 1);
    const double reach = std::sqrt(3.0) * deviation;
    EXPECT_NEAR(coscos::expectation(f, {Density::uniform, centre, deviation}),
                coscos::mean(f, centre - reach, centre + reach), 32 * 0x1p-52 * (1 + f.depth[0]));
  }
}

// The gap is f''(centre) deviation^2 / 2, whatever the density.
TEST(Expectation, EveryDensityTendsToTheValueAtTheCentre) {
  const double phase = 3 * std::cos(0.4);
  const double curvature =
      phase * std::sin(phase) - std::pow(3 * std::sin(0.4), 2) * std::cos(phase);
  for (const Density density : support::densities) {
    for (const double deviation : {0.0, 1e-9, 1e-6, 1e-4, 1e-3}) {
      EXPECT_NEAR(coscos::expectation({.depth = 3}, {density, 0.4, deviation}),
                  std::cos(phase) + curvature * deviation * deviation / 2,
                  1e-15 + 10 * std::pow(deviation, 4));
    }
  }
}

TEST(ExpectationArguments, AreRefusedByNameBeforeAnythingIsWritten) {
  std::vector<double> out(4, -7);
  const auto refused = [&](std::string_view text, const coscos::Composite& f,
                           const coscos::Spread& spread, coscos::Method method = {}) {
    return support::refuses(text, [&] { coscos::expectation(f, spread, out, {.method = method}); });
  };
  const std::array<double, 3> three{};
  const std::array<double, 4> depths{1, 2, 3, 2e5};
  EXPECT_TRUE(refused("centre has 3", {}, {.centre = three}));
  EXPECT_TRUE(refused("deviation has 3", {}, {.deviation = three}));
  EXPECT_TRUE(refused("phase has 3", {.phase = three}, {}));
  EXPECT_TRUE(refused("depth[3] is 200000", {.depth = depths}, {}));
  EXPECT_TRUE(refused("density is not one of normal, laplace and uniform", {}, {Density{3}}));
  EXPECT_TRUE(refused("method c1 does not apply", {}, {}, coscos::Method::c1));
  EXPECT_TRUE(refused("method c2 does not apply", {}, {}, coscos::Method::c2));
  EXPECT_TRUE(refused("outer is expi", {.outer = Outer::expi}, {}));
  EXPECT_EQ(out, std::vector<double>(4, -7));
  EXPECT_TRUE(
      support::refuses("centre has 3", [&] { coscos::expectation({}, {.centre = three}); }));
  EXPECT_TRUE(
      support::refuses("unknown density \"gauss\"", [] { coscos::parse_density("gauss"); }));
}

}  // namespace
