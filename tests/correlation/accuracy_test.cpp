// Correlation matrices against direct quadrature, over hard inputs, and the sums of clusters.
#include <gtest/gtest.h>

#include "support/cases.hpp"
#include "support/correlations.hpp"

namespace {

using support::Correlation;
using support::evaluate;
using support::Results;

TEST(CorrelationOracle, AgreesWithMpmath) {
  for (const auto& row : support::read_cases("correlations.csv")) {
    const auto columns = static_cast<int>(row.number("columns_apart"));
    const auto rows = static_cast<int>(row.number("rows_apart"));
    const Correlation e = support::correlation_of(row);
    const oracle::Complex got = right_value(e, columns, rows);
    const auto error = static_cast<double>(oracle::abs(got.re - row.precise("real")) +
                                           oracle::abs(got.im - row.precise("imag")));
    EXPECT_LE(error, e.bound(columns, rows) / 20) << row.line;
  }
}

TEST(CorrelationAccuracy, HoldsOnHardInputs) {
  support::Random random(41);
  for (const auto& [count, widest] : {std::pair{300, 2}, {80, 5}, {20, 13}}) {
    for (int i = 0; i < count; ++i) {
      const Correlation e = hard_correlation(random, widest);
      EXPECT_LE(share(e, random), 1) << e;
    }
  }
}

// With almost no spread the answer is a plane wave, and the series are at their longest.
TEST(CorrelationAccuracy, HoldsOnTheWidestArrays) {
  for (const coscos::Density density : support::densities) {
    for (const coscos::AntennaArray array :
         {coscos::AntennaArray{3, 1, 500, 0}, {1, 2, 0, 1000}, {2, 2, 800, 600}}) {
      Correlation e{array, density, 0.7, 0.001, -0.4, 1e-200};
      const Results got = evaluate(e);
      e.elevation_deviation = 0;
      const int columns = static_cast<int>(array.columns) - 1;
      const int rows = 1 - static_cast<int>(array.rows);
      EXPECT_LE(oracle::distance(got[e.index(columns, rows)], right_value(e, columns, rows)),
                e.bound(columns, rows))
          << e;
    }
  }
}

TEST(CorrelationClusters, AreSummedWithTheirPowers) {
  const std::vector<double> azimuth{0.5, -1, 2}, across{0.1, 0, 0.3}, elevation{0, 0.4, -0.2},
      upward{0, 0, 0.1}, power{0.1, 0.7, -0.3};
  for (const coscos::AntennaArray array : {coscos::AntennaArray{5, 1}, {4, 3}}) {
    Correlation e{array, coscos::Density::laplace};
    const Results got =
        evaluate(array, {e.density, azimuth, across, elevation, upward, power, 3}, 1);
    const int rows = 1 - static_cast<int>(array.rows);
    oracle::Complex sum{0, 0};
    for (int c = 0; c < 3; ++c) {
      e = {array, e.density, azimuth[c], across[c], elevation[c], upward[c]};
      const oracle::Complex part = right_value(e, 3, rows);
      sum = {sum.re + power[c] * part.re, sum.im + power[c] * part.im};
    }
    EXPECT_LE(oracle::distance(got[e.index(3, rows)], sum), 1.1 * e.bound(3, rows));
    EXPECT_EQ(got.back(), static_cast<double>(oracle::Quad(0.1) + 0.7 - 0.3));
  }
}

TEST(CorrelationClusters, KeepTheBoundHoweverMany) {
  constexpr std::size_t clusters = 100'000;
  const Correlation e{{2, 1, 0.01}, coscos::Density::normal, 0.5, 0.1};
  const Results got = evaluate(e.array, {e.density, 0.5, 0.1, 0, 0, 0.1, clusters}, 1);
  const oracle::Complex total{oracle::Quad(0.1) * clusters, 0};
  EXPECT_LE(oracle::distance(got[e.index(1, 0)], right_value(e, 1, 0) * total),
            e.bound(1, 0) * 0.1 * clusters);
  EXPECT_EQ(got[0], static_cast<double>(total.re));
}

}  // namespace
