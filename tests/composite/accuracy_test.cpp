// The promised bound of the composite family, and the identities that it must obey.
#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/paths.hpp"

namespace {

using coscos::Inner;
using coscos::Method;
using coscos::Outer;
using support::Element;
using support::Elements;
using support::evaluate;
using support::Quantity;

void expect_within_bound(const Elements& batch) {
  const support::Results integrals = evaluate(batch, Quantity::integral);
  const support::Results means = evaluate(batch, Quantity::mean);
  for (std::size_t i = 0; i < batch.size(); ++i) {
    const Element& e = batch[i];
    const oracle::Complex mean = oracle::mean(e);
    const oracle::Complex integral = mean * oracle::Complex{oracle::Quad(e.upper) - e.lower, 0};
    ASSERT_LE(oracle::distance(means[i], mean), e.mean_bound()) << e;
    ASSERT_LE(oracle::distance(integrals[i], integral), e.bound()) << e;
  }
}

TEST(CompositeAccuracy, HardParametersAndLimits) {
  for (const Elements& batch : support::hard_batches(1500, 7, 1)) expect_within_bound(batch);
}

TEST(CompositeAccuracy, BothSidesOfEveryBoundaryBetweenPaths) {
  for (const Elements& batch : support::aimed_batches(900, 7, 21)) expect_within_bound(batch);
  for (const Elements& batch : support::aimed_batches(12, 16, 22)) expect_within_bound(batch);
}

TEST(CompositeAccuracy, DepthsUpToTheLimit) {
  for (Elements& batch : support::hard_batches(2, 0, 2)) {
    batch[0].depth = coscos::max_depth;
    batch[1].depth = -12345.678;
    expect_within_bound(batch);
  }
}

TEST(CompositeAccuracy, AtAndNearResonance) {
  Elements batch;
  for (const int order : {-7, -1, 1, 2, 5}) {
    for (const double detuning : {0.0, 0x1p-52, -1e-12, 1e-8, -1e-4, 0.5}) {
      for (const double width : {1e-9, 1.0, 1e6, 1e12}) {
        batch.push_back(
            {Outer::expi, Inner::sin, 1, 6, 0.7, 0.3, (order + detuning) * 0.7, 1, 5, 5 + width});
      }
    }
  }
  expect_within_bound(batch);
}

// Here the sines of the strongest orders are differences of far larger angles.
TEST(CompositeAccuracy, NarrowIntervalsWithAResonanceAtTheEdgeOfADeepSpectrum) {
  support::Random random(8);
  Elements batch{{Outer::expi, Inner::cos, 1, 81609.129552386206, -1.2229150726780962,
                  0.35980824692099755, -99763.778522444714, 0, -0.15122919427913151,
                  -0.15122919423289505}};
  while (batch.size() < 40) batch.push_back(support::at_the_edge(random, 1e4));
  expect_within_bound(batch);
}

TEST(CompositeAccuracy, RatesUpToTheLargestDouble) {
  expect_within_bound({{Outer::expi, Inner::sin, 1, 30, 1e308, 1, -1.5e308, 0, 1e-300, 3e-300},
                       {Outer::expi, Inner::sin, 1, 30, 1e308, 1, 1e307, 0, 1e-300, 1e-300},
                       {Outer::expi, Inner::sin, 1, 30, 1e300, 1, 2e300, 0, 0, 1e-301}});
}

TEST(CompositeAccuracy, AZeroMeanDoesNotDriftWithTheWidth) {
  Elements batch;
  for (int power = 0; power <= 12; ++power) {
    for (const double depth : {2.0, 16.0, -300.0}) {
      batch.push_back({Outer::sin, Inner::sin, 1, depth, 3, 0.1, 0, 0, -1, std::pow(10, power)});
    }
  }
  expect_within_bound(batch);
}

TEST(CompositeAccuracy, PastTheRangeTheBoundGrowsWithThePhase) {
  support::Random random(3);
  for (int i = 0; i < 300; ++i) {
    Element e{Outer::expi, Inner::sin, 1, random.uniform(0, 5), random.uniform(1, 2)};
    e.carrier = random.one_in(2) ? 0 : random.uniform(-2, 2);
    e.lower = e.upper = random.magnitude(49, 100);
    const double growth = 1 + 2 * std::abs(e.lower) / 0x1p50;
    ASSERT_LE(oracle::distance(evaluate(e, Quantity::mean), oracle::mean(e)),
              e.mean_bound() * growth)
        << e;
  }
}

TEST(CompositeIdentity, WholePeriodsGiveBesselValues) {
  // Bessel's integral, beside the C library's jn.
  for (const double depth : {0.0, 0.5, -3.0, 2.404825557695773, 40.0}) {
    for (const int order : {0, 1, 2, 7, 38}) {
      const Element e{Outer::expi, Inner::sin, 1, depth, 1, 0, -1.0 * order, 0, 1, 1 + 6 * M_PI};
      EXPECT_LE(std::abs(evaluate(e, Quantity::mean) - jn(order, depth)), e.mean_bound()) << e;
    }
  }
}

TEST(CompositeIdentity, PartsAddUp) {
  for (const Elements& batch : support::hard_batches(200, 6, 4)) {
    for (const Element& whole : batch) {
      Element left = whole;
      Element right = whole;
      left.upper = right.lower = std::lerp(whole.lower, whole.upper, 0.3);
      ASSERT_LE(std::abs(evaluate(left) + evaluate(right) - evaluate(whole)),
                whole.bound() + left.bound() + right.bound())
          << whole;
    }
  }
}

TEST(CompositeIdentity, ExpiIsCosineAndSine) {
  support::Random random(5);
  for (int i = 0; i < 500; ++i) {
    Element e = support::hard_element(random, Outer::expi, i % 2 == 0 ? Inner::cos : Inner::sin, 6);
    const std::complex<double> both = evaluate(e);
    const double bound = 2 * e.bound();
    e.outer = Outer::cos;
    ASSERT_NEAR(both.real(), evaluate(e).real(), bound) << e;
    e.outer = Outer::sin;
    ASSERT_NEAR(both.imag(), evaluate(e).real(), bound) << e;
  }
}

TEST(CompositeIdentity, TheMeanOverAPointIsTheIntegrand) {
  const coscos::Composite f{Outer::sin, Inner::cos, 3, 2.5, 0.75, 0.5, -1.25, 2};
  for (const double x : {0.0, -1.5, 4.0}) {
    EXPECT_NEAR(coscos::mean(f, x, x), 3 * std::sin(2.5 * std::cos(0.75 * x + 0.5) - 1.25 * x + 2),
                4e-14);
    EXPECT_EQ(coscos::integrate(f, x, x), 0);
  }
}

TEST(CompositeIdentity, ClosedFormsFollowByChangeOfVariable) {
  support::Random random(6);
  for (int i = 0; i < 400; ++i) {
    Element e{Outer::cos, i % 2 == 0 ? Inner::cos : Inner::sin, random.magnitude(-2, 2)};
    e.depth = random.one_in(2) ? 1 : -1;
    e.frequency = random.magnitude(-3, 3);
    e.phase = random.uniform(-5, 5);
    e.lower = random.uniform(-50, 50);
    e.upper = e.lower + random.magnitude(-30, 8);
    const oracle::Quad half_pi = (M_PI + oracle::sin(M_PI)) / 2;
    const auto angle = [&](oracle::Quad x) {
      return e.frequency * x + e.phase - (e.inner == Inner::sin ? half_pi : 0);
    };
    for (const Method method : {Method::c1, Method::c2}) {
      const oracle::Quad right =
          e.amplitude * oracle::integral(angle(e.lower), angle(e.upper), method) / e.frequency;
      const double got = coscos::integrate(e.composite(), e.lower, e.upper, method);
      ASSERT_LE(oracle::distance(got, {right, 0}), e.bound()) << e;
    }
  }
}

// Several blocks are sorted and scattered, over the depths that they read.
TEST(CompositeBits, GroupingLeavesEachResultInItsPlace) {
  const Elements batch = support::aimed_batches(5003, 8, 23)[0];
  std::vector<double> alone;
  for (const Element& e : batch) alone.push_back(evaluate(e).real());
  const auto of = [&](double Element::*field) { return support::column(batch, field); };
  std::vector<double> depths = of(&Element::depth);
  coscos::integrate({Outer::cos, Inner::cos, 1, depths, of(&Element::frequency),
                     of(&Element::phase), of(&Element::carrier), of(&Element::offset)},
                    of(&Element::lower), of(&Element::upper), depths, {.threads = 1});
  EXPECT_TRUE(support::same_bits(depths, alone));
}

TEST(CompositeBits, AnyThreadCountGivesTheSameBits) {
  for (const Elements& batch : support::hard_batches(3000, 6, 7)) {
    EXPECT_TRUE(support::same_bits(evaluate(batch, Quantity::integral),
                                   evaluate(batch, Quantity::integral, {.threads = 1})));
  }
}

}  // namespace
