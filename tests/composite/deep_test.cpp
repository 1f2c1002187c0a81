// The paths for large depths keep the error bounds of composites and expectations.
#include "support/deep.hpp"

#include <gtest/gtest.h>

namespace {

using coscos::Density;

TEST(Deep, CompositesAreWithinTheirBound) {
  for (const auto& [each, exponent] : {std::pair{150, 10}, {4, 16}}) {
    for (const support::Elements& batch : support::deep_batches(each, exponent, 1)) {
      const support::Results got = evaluate(batch, support::Quantity::mean);
      for (std::size_t i = 0; i < batch.size(); ++i) {
        EXPECT_LE(oracle::distance(got[i], oracle::mean(batch[i])), batch[i].mean_bound())
            << batch[i];
      }
    }
  }
}

TEST(Deep, ExpectationsAreWithinTheirBound) {
  for (const auto& [each, exponent] : {std::pair{100, 10}, {3, 16}}) {
    for (const support::Expectations& batch : support::deep_expectations(each, exponent, 2)) {
      const support::Results got = evaluate(batch);
      for (std::size_t i = 0; i < batch.size(); ++i) {
        EXPECT_LE(oracle::distance(got[i], right_value(batch[i])), batch[i].bound()) << batch[i];
      }
    }
  }
}

// The right values are from mpmath.
TEST(Deep, AnExactResonanceKeepsItsPhaseOverAnyWidth) {
  for (const double deviation : {1e18, 1e21, 1e30, 1e100, 1e300}) {
    const support::Expectation e{{.depth = 1000, .carrier = 500}, Density::uniform, 0, deviation};
    EXPECT_EQ(path_of(e).name, "uniform, steepest descent");
    EXPECT_NEAR(evaluate(e).real(), -0.01903320932167545, e.bound()) << deviation;
  }
}

TEST(Deep, AShortIntervalOverAStationaryPointIsWithinHalfItsBound) {
  const support::Element e{.depth = 92411.334112533659,
                           .phase = -1.1409678009129306e-11,
                           .carrier = 85095.477517603082,
                           .offset = 2.5608865948702553,
                           .lower = 1.9699472204189716,
                           .upper = 1.9719076324857634};
  EXPECT_NEAR(evaluate(e, support::Quantity::mean).real(), 0.49458572642804113, e.mean_bound() / 2);
}

// Over a huge spread, only the term that resonates with the carrier is left: J_n for a carrier of
// -n.
TEST(HugeDeviation, LeavesTheResonantBesselTermUnderEveryDensity) {
  constexpr double largest = std::numeric_limits<double>::max();
  for (const Density density : support::densities) {
    for (const double depth : {1.0, 20.0, 3000.0}) {
      const std::vector<oracle::Quad> j = oracle::bessel_sequence(depth);
      for (const double frequency : {1.0, 0x1p-30, 0x1p30}) {
        for (const double product : {0x1p200, 0x1p1010, 1.04e308, largest}) {
          for (const int n : {0, 1}) {
            const support::Expectation e{
                {coscos::Outer::cos, coscos::Inner::sin, 1, depth, frequency, 0, -n * frequency},
                density,
                0,
                std::min(product / frequency, largest)};
            EXPECT_NEAR(evaluate(e).real(), static_cast<double>(j[n]), e.bound()) << e;
          }
        }
      }
    }
  }
}

TEST(HugeDeviation, WithATinyRateIsAnOrdinarySpread) {
  for (const Density density : support::densities) {
    for (const double frequency : {0.0, 1e-308, 1.0}) {
      const support::Expectation e{
          {.depth = 2, .frequency = frequency, .carrier = 3e-309}, density, 0, 1.5e308};
      EXPECT_LE(oracle::distance(evaluate(e), right_value(e)), e.bound()) << e;
    }
  }
}

TEST(HugeDeviation, MakesTheCorrelationABesselFunction) {
  for (const Density density : support::densities) {
    for (const double spacing : {0.5, 20.0, 2000.0}) {
      for (const double deviation : {1.04e308, std::numeric_limits<double>::max()}) {
        std::array<std::complex<double>, 4> matrix;
        coscos::correlation({2, 1, spacing}, {density, 0, deviation}, matrix);
        const double z = 2 * M_PI * spacing;
        EXPECT_LE(oracle::distance(matrix[2], {oracle::bessel_sequence(z)[0], 0}),
                  16 * 0x1p-52 * (1 + z))
            << name(density) << ' ' << spacing;
      }
    }
  }
}

}  // namespace
