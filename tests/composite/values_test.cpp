// Known values and equal bits of the composite family.
#include <gtest/gtest.h>

#include "support/cases.hpp"
#include "support/checks.hpp"
#include "support/hash.hpp"
#include "support/paths.hpp"

namespace {

using coscos::Backend;
using coscos::Outer;
using support::Element;
using support::Elements;
using support::evaluate;
using support::Quantity;
using support::Results;
using support::same_bits;

constexpr std::array fields{&Element::amplitude, &Element::depth,   &Element::frequency,
                            &Element::phase,     &Element::carrier, &Element::offset,
                            &Element::lower,     &Element::upper};

Element element_of(const support::Case& row) {
  return {coscos::parse_outer(row.text.at("outer")),
          coscos::parse_inner(row.text.at("inner")),
          row.number("amplitude"),
          row.number("depth"),
          row.number("frequency"),
          row.number("phase"),
          row.number("carrier"),
          row.number("offset"),
          row.number("lower"),
          row.number("upper")};
}

TEST(Composite, MatchesMpmathOnEveryBackend) {
  for (const auto& row : support::read_cases("composites.csv")) {
    const Element e = element_of(row);
    for (const Backend backend : coscos::available_backends()) {
      const auto got = evaluate(Elements{e}, Quantity::integral, {.backend = backend})[0];
      EXPECT_LE(oracle::distance(got, {row.precise("real"), row.precise("imag")}), e.bound())
          << row.line << " on " << name(backend);
    }
  }
}

TEST(CompositeOracle, AgreesWithMpmath) {
  for (const auto& row : support::read_cases("composites.csv")) {
    const Element e = element_of(row);
    const oracle::Complex got = oracle::integral(e);
    const auto error = static_cast<double>(oracle::abs(got.re - row.precise("real")) +
                                           oracle::abs(got.im - row.precise("imag")));
    EXPECT_LE(error, e.bound() / 1000) << row.line;
  }
}

// Hard elements, some of them spoilt, and some that go to the core kernel.
std::vector<Elements> mixed_batches() {
  std::vector<Elements> batches = support::hard_batches(101, 6, 11);
  for (const Elements& aimed : support::aimed_batches(101, 9, 16)) batches.push_back(aimed);
  for (Elements& batch : batches) {
    for (std::size_t k = 0; k < fields.size(); ++k) {
      batch[11 * k].*fields[k] = k % 2 == 0 ? std::nan("") : -HUGE_VAL;
      Element& plain = batch[11 * k + 2];
      plain = {plain.outer, plain.inner, 1, 1, 1, 0, 0, 0, plain.lower, plain.upper};
    }
  }
  return batches;
}

TEST(CompositeBits, EveryBackendEqualsTheScalarCallBesideAnyNeighbours) {
  for (const Elements& batch : mixed_batches()) {
    for (const Quantity quantity : {Quantity::integral, Quantity::mean}) {
      Results alone;
      for (const Element& e : batch) alone.push_back(evaluate(e, quantity));
      for (const Backend backend : coscos::available_backends()) {
        EXPECT_TRUE(same_bits(evaluate(batch, quantity, {.backend = backend}), alone))
            << name(backend);
      }
    }
  }
}

TEST(CompositeBits, ParametersGivenOnceChangeNothing) {
  const auto limits = support::uniform_intervals<double>(70, 10, 12);
  for (const Elements& batch : support::hard_batches(6, 5, 13)) {
    for (const Element& e : batch) {
      Elements repeated(limits.size(), e);
      for (std::size_t i = 0; i < limits.size(); ++i) {
        repeated[i].lower = limits.lower[i];
        repeated[i].upper = limits.upper[i];
      }
      EXPECT_TRUE(same_bits(
          evaluate(e.composite(), limits.lower, limits.upper, limits.size(), Quantity::integral),
          evaluate(repeated, Quantity::integral)))
          << e;
    }
  }
}

TEST(CompositeBits, OnlyTheDepthVaryingChangesNothing) {
  for (const Elements& batch : support::hard_batches(21, 5, 14)) {
    Elements repeated(batch.size(), batch[0]);
    for (std::size_t i = 0; i < batch.size(); ++i) repeated[i].depth = batch[i].depth;
    const std::vector<double> depths = support::column(batch, &Element::depth);
    coscos::Composite f = batch[0].composite();
    f.depth = depths;
    EXPECT_TRUE(same_bits(evaluate(f, batch[0].lower, batch[0].upper, batch.size(), Quantity::mean),
                          evaluate(repeated, Quantity::mean)));
  }
}

TEST(CompositeBits, TheDefaultsAreTheCoreKernel) {
  const auto limits = support::hard_intervals<double>(200, 15);
  for (const coscos::Method method : support::methods) {
    std::vector<double> core(limits.size());
    std::vector<double> composite(limits.size());
    coscos::integrate(limits.lower, limits.upper, core, {.method = method});
    coscos::integrate({}, limits.lower, limits.upper, composite, {.method = method});
    EXPECT_TRUE(same_bits(composite, core));
  }
}

// As for the core, the hash records agreement between machines, not accuracy.
TEST(CompositeBits, OneHashHoldsOnEveryMachine) {
  support::Hash hash;
  for (const Elements& batch : mixed_batches()) hash.add(evaluate(batch, Quantity::integral));
  EXPECT_EQ(hash.value, 0xf957e19cb3ac5b70U);
}

TEST(Composite, AnythingNotFiniteGivesNan) {
  for (const Outer outer : {Outer::cos, Outer::sin, Outer::expi}) {
    for (const auto field : fields) {
      for (const double bad : {HUGE_VAL, -HUGE_VAL, std::nan("")}) {
        Element e{outer};
        e.*field = bad;
        EXPECT_TRUE(std::isnan(evaluate(e).real())) << e;
        EXPECT_TRUE(std::isnan(evaluate(e, Quantity::mean).real())) << e;
      }
    }
  }
}

}  // namespace
