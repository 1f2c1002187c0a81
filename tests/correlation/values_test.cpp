// Known values, the structure and the equal bits of correlation matrices.
#include <gtest/gtest.h>

#include "support/cases.hpp"
#include "support/checks.hpp"
#include "support/correlations.hpp"
#include "support/hash.hpp"

namespace {

using support::Correlation;
using support::evaluate;
using support::Results;
using support::same_bits;

std::vector<Correlation> hard_matrices(int count, std::uint64_t seed) {
  support::Random random(seed);
  std::vector<Correlation> all;
  all.reserve(count);
  for (int i = 0; i < count; ++i) all.push_back(hard_correlation(random, i % 8 == 7 ? 10 : 5));
  return all;
}

TEST(Correlation, MatchesMpmathOnEveryBackend) {
  for (const auto& row : support::read_cases("correlations.csv")) {
    const auto columns = static_cast<int>(row.number("columns_apart"));
    const auto rows = static_cast<int>(row.number("rows_apart"));
    const Correlation e = support::correlation_of(row);
    for (const coscos::Backend backend : coscos::available_backends()) {
      const auto got = evaluate(e, {.backend = backend, .fallback = true})[e.index(columns, rows)];
      EXPECT_LE(oracle::distance(got, {row.precise("real"), row.precise("imag")}),
                e.bound(columns, rows))
          << row.line << " on " << name(backend);
    }
  }
}

TEST(Correlation, IsExactlyHermitianAndEqualAtEqualDistances) {
  for (const Correlation& e : hard_matrices(60, 31)) {
    const Results got = evaluate(e);
    const int side = e.antennas();
    const auto width = static_cast<int>(e.array.columns);
    int faults = 0;
    for (int m = 0; m < side; ++m) {
      for (int l = 0; l < side; ++l) {
        const int columns = e.array.column_spacing == 0 ? 0 : m % width - l % width;
        const int rows = e.array.row_spacing == 0 ? 0 : m / width - l / width;
        const auto entry = got[m * side + l];
        faults += entry != std::conj(got[l * side + m]) || entry != got[e.index(columns, rows)];
      }
    }
    EXPECT_EQ(faults, 0) << e;
    EXPECT_EQ(got[0], 1.0) << e;
  }
}

TEST(Correlation, ReversingBothSpacingsTransposesIt) {
  for (Correlation e : hard_matrices(20, 32)) {
    const Results before = evaluate(e);
    e.array.column_spacing *= -1;
    e.array.row_spacing *= -1;
    Results after = evaluate(e);
    const int side = e.antennas();
    for (int m = 0; m < side; ++m) {
      for (int l = 0; l < m; ++l) std::swap(after[m * side + l], after[l * side + m]);
    }
    EXPECT_TRUE(same_bits(after, before)) << e;
  }
}

TEST(CorrelationBits, EveryBackendGivesTheSameBesideAnyNeighbours) {
  for (const Correlation& e : hard_matrices(40, 33)) {
    const Results alone = evaluate(e, {.backend = coscos::Backend::scalar});
    const std::vector<double> azimuth{0.3, std::nan(""), e.azimuth};
    const std::vector<double> deviation{1e-3, 0.1, e.azimuth_deviation};
    const std::vector<double> elevation{0, 0, e.elevation};
    const double other = e.bound(e.array.columns, e.array.rows) < 1e-12 ? 0.01 : 0;
    const std::vector<double> upward{e.elevation_deviation == 0 ? other : 0, 0,
                                     e.elevation_deviation};
    for (const coscos::Backend backend : coscos::available_backends()) {
      const coscos::Options options{.backend = backend, .fallback = true};
      EXPECT_TRUE(same_bits(evaluate(e, options), alone)) << e << " on " << name(backend);
      // An elevation that is given once has its Bessel values kept.
      for (const coscos::Values& each : {coscos::Values(elevation), coscos::Values(e.elevation)}) {
        const Results all =
            evaluate(e.array, {e.density, azimuth, deviation, each, upward}, 3, options);
        EXPECT_TRUE(same_bits({all.end() - std::ssize(alone), all.end()}, alone)) << e;
      }
    }
  }
}

// The hash records agreement between machines, not accuracy.
TEST(CorrelationBits, OneHashHoldsOnEveryMachine) {
  support::Hash hash;
  for (const Correlation& e : hard_matrices(60, 34)) hash.add(evaluate(e));
  EXPECT_EQ(hash.value, 0x75384f384713761U);
}

TEST(Correlation, ABadValueMakesThatOneMatrixNan) {
  const coscos::AntennaArray array{3, 2};
  const Results good = evaluate(array, {{}, 0.1, 0.1, 0.1, 0.1, 0.1, 2}, 1);
  for (int k = 0; k < 5; ++k) {
    for (const double bad : {HUGE_VAL, -HUGE_VAL, std::nan(""), -1e-300}) {
      if (bad == -1e-300 && k % 2 == 0) continue;  // only a deviation may not be negative
      std::vector<std::vector<double>> in(5, std::vector<double>(6, 0.1));
      in[k][3] = bad;
      Results expected = good;
      expected.resize(72, {std::nan(""), std::nan("")});
      expected.insert(expected.end(), good.begin(), good.end());
      EXPECT_TRUE(
          same_bits(evaluate(array, {{}, in[0], in[1], in[2], in[3], in[4], 2}, 3), expected));
    }
  }
}

}  // namespace
