// The verdict on composites, whose bound scales with their parameters.
#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/evaluate.hpp"

namespace {

using coscos::Composite;
using coscos::Method;
using coscos::Outer;
using coscos::reference::verify;

TEST(VerifyComposite, DoesNotDependOnTheScale) {
  const auto in = support::uniform_intervals<double>(50, 20, 1);
  for (const double amplitude : {1e-280, 1.0, -1e280}) {
    for (const Outer outer : {Outer::cos, Outer::sin}) {
      for (const double carrier : {0.0, 2.5}) {
        const Composite f{.outer = outer, .amplitude = amplitude, .depth = 30, .carrier = carrier};
        std::vector<double> values(in.size());
        integrate(f, in.lower, in.upper, values);
        EXPECT_TRUE(verify(f, in.lower, in.upper, values).passed) << amplitude;
        values[7] += 1e-10 * amplitude;
        EXPECT_EQ(verify(f, in.lower, in.upper, values).failed, 1U) << amplitude;
      }
    }
  }
}

TEST(VerifyComposite, LooksAtBothPartsOfAComplexResult) {
  const Composite f{.outer = Outer::expi, .depth = 3};
  const std::vector<double> upper{1, 2, 3};
  std::vector<std::complex<double>> right(3);
  integrate(f, 0, upper, right);
  EXPECT_TRUE(verify(f, 0, upper, right).passed);
  for (const std::complex<double> fault : {std::complex(1e-12, 0.0), {0.0, 1e-12}}) {
    auto values = right;
    values[1] += fault;
    const auto verdict = verify(f, 0, upper, values);
    EXPECT_EQ(std::tuple(verdict.failed, verdict.worst_index), std::tuple(1U, 1U));
  }
  EXPECT_TRUE(support::refuses("complex", [&] { verify(f, 0, upper, upper); }));
}

TEST(VerifyComposite, ScalesTheBoundOfAClosedForm) {
  const auto in = support::uniform_intervals<double>(100, 200, 1);
  const Composite f{.amplitude = 5, .frequency = 0.1, .phase = 1};
  std::vector<double> values(in.size());
  integrate(f, in.lower, in.upper, values, {Method::c1});
  EXPECT_TRUE(verify(f, in.lower, in.upper, values, {Method::c1}).passed);
  EXPECT_FALSE(verify(f, in.lower, in.upper, values, {Method::c2}).passed);
}

}  // namespace
