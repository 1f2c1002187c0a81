// Known values and equal bits of expectations.
#include <gtest/gtest.h>

#include "support/cases.hpp"
#include "support/checks.hpp"
#include "support/expectations.hpp"
#include "support/hash.hpp"

namespace {

using support::evaluate;
using support::Expectation;
using support::Expectations;
using support::same_bits;

Expectation expectation_of(const support::Case& row) {
  return {{coscos::Outer::expi, coscos::parse_inner(row.text.at("inner")), row.number("amplitude"),
           row.number("depth"), row.number("frequency"), row.number("phase"), row.number("carrier"),
           row.number("offset")},
          coscos::parse_density(row.text.at("density")),
          row.number("centre"),
          row.number("deviation")};
}

TEST(Expectation, MatchesMpmathOnEveryBackend) {
  for (const auto& row : support::read_cases("expectations.csv")) {
    const Expectation e = expectation_of(row);
    for (const coscos::Backend backend : coscos::available_backends()) {
      const auto got = evaluate(Expectations{e}, {.backend = backend})[0];
      EXPECT_LE(oracle::distance(got, {row.precise("real"), row.precise("imag")}), e.bound())
          << row.line << " on " << name(backend);
    }
  }
}

TEST(ExpectationOracle, AgreesWithMpmath) {
  for (const auto& row : support::read_cases("expectations.csv")) {
    const Expectation e = expectation_of(row);
    const oracle::Complex got = right_value(e);
    const auto error = static_cast<double>(oracle::abs(got.re - row.precise("real")) +
                                           oracle::abs(got.im - row.precise("imag")));
    EXPECT_LE(error, e.bound() / 1000) << row.line;
  }
}

std::vector<Expectations> spoilt_batches() {
  std::vector<Expectations> batches = support::hard_expectations(101, 8, 21);
  for (Expectations& batch : batches) {
    batch[3].deviation = -1;
    batch[20].deviation = HUGE_VAL;
    batch[41].f.depth = std::nan("");
    batch[60].f.carrier = -HUGE_VAL;
  }
  return batches;
}

TEST(ExpectationBits, EveryBackendEqualsTheScalarCallBesideAnyNeighbours) {
  for (const Expectations& batch : spoilt_batches()) {
    support::Results alone;
    for (const Expectation& e : batch) alone.push_back(evaluate(e));
    for (const coscos::Backend backend : coscos::available_backends()) {
      EXPECT_TRUE(same_bits(evaluate(batch, {.backend = backend}), alone)) << name(backend);
      // So few are not grouped, and every path shares a vector with the others.
      for (std::ptrdiff_t first = 0; first < 96; first += 8) {
        const Expectations few(batch.begin() + first, batch.begin() + first + 8);
        EXPECT_TRUE(same_bits(evaluate(few, {.backend = backend}),
                              {alone.begin() + first, alone.begin() + first + 8}));
      }
    }
  }
}

TEST(ExpectationBits, ParametersGivenOnceChangeNothing) {
  const std::vector<double> centres = support::uniform_intervals<double>(70, 10, 22).lower;
  for (const Expectations& batch : support::hard_expectations(6, 5, 23)) {
    for (const Expectation& e : batch) {
      Expectations repeated(centres.size(), e);
      for (std::size_t i = 0; i < centres.size(); ++i) repeated[i].centre = centres[i];
      EXPECT_TRUE(
          same_bits(evaluate(e.f.composite(), {e.density, centres, e.deviation}, centres.size()),
                    evaluate(repeated)))
          << e;
    }
  }
}

// The hash records agreement between machines, not accuracy.
TEST(ExpectationBits, OneHashHoldsOnEveryMachine) {
  support::Hash hash;
  for (const Expectations& batch : spoilt_batches()) hash.add(evaluate(batch));
  EXPECT_EQ(hash.value, 0x6802152dde258066U);
}

TEST(Expectation, ANegativeDeviationOrAnythingNotFiniteGivesNan) {
  for (const coscos::Density density : support::densities) {
    EXPECT_TRUE(std::isnan(coscos::expectation({}, {density, 0, -1e-300})));
    EXPECT_EQ(coscos::expectation({.depth = 0}, {density, 0, -0.0}), 1);
    for (const double bad : {HUGE_VAL, -HUGE_VAL, std::nan("")}) {
      for (int k = 0; k < 8; ++k) {
        Expectation e{{}, density};
        *std::array{&e.centre,      &e.deviation, &e.f.amplitude, &e.f.depth,
                    &e.f.frequency, &e.f.phase,   &e.f.carrier,   &e.f.offset}[k] = bad;
        EXPECT_TRUE(std::isnan(evaluate(e).real())) << e;
      }
    }
  }
}

}  // namespace
