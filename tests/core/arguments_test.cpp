// What a batch call accepts and refuses.
#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/evaluate.hpp"

namespace {

using coscos::Backend;
using coscos::BackendError;
using support::refuses;

class Arguments : public testing::Test {
 protected:
  void TearDown() override { EXPECT_EQ(out, std::vector<double>(4, -7)) << "out was written"; }

  Backend run(const coscos::Options& options) {
    return coscos::integrate(four, four, out, options);
  }

  std::array<double, 3> three{1, 2, 3};
  std::vector<double> four{1, 2, 3, 4};
  std::vector<double> out = std::vector<double>(4, -7);
};

TEST_F(Arguments, UnequalSizesAreNamed) {
  EXPECT_TRUE(
      refuses("lower has 3 elements but out has 4", [&] { coscos::integrate(three, four, out); }));
  EXPECT_TRUE(refuses("upper has 3", [&] { coscos::integrate(four, three, out); }));
  EXPECT_TRUE(refuses("x has 3", [&] { coscos::antiderivative(three, out); }));
  EXPECT_TRUE(refuses("x has 3", [&] { coscos::derivative(three, out); }));
}

TEST_F(Arguments, PartialOverlapIsRefused) {
  const auto head = std::span(out).first(3);
  const auto tail = std::span(out).last(3);
  EXPECT_TRUE(refuses("overlaps lower", [&] { coscos::integrate(head, three, tail); }));
  EXPECT_TRUE(refuses("overlaps upper", [&] { coscos::integrate(three, tail, head); }));
}

TEST_F(Arguments, BadOptionsAreNamed) {
  EXPECT_TRUE(refuses("threads is -1", [&] { run({.threads = -1}); }));
  EXPECT_TRUE(refuses("method 4", [&] { run({.method = static_cast<coscos::Method>(4)}); }));
  EXPECT_TRUE(refuses("backend 6", [&] { run({.backend = static_cast<Backend>(6)}); }));
}

TEST_F(Arguments, AnUnknownOrUnusableBackendVariableIsAnError) {
  {
    const support::BackendVariable variable("sse9");
    EXPECT_TRUE(
        refuses<BackendError>("COSCOS_BACKEND: unknown back end \"sse9\"", [&] { run({}); }));
  }
  const support::BackendVariable variable(unavailable_reason(Backend::neon).empty() ? "avx2"
                                                                                    : "neon");
  EXPECT_TRUE(refuses<BackendError>("is unavailable", [&] { run({}); }));
}

TEST(BackendVariable, ReplacesOnlyAutomatic) {
  std::array<float, 1> x{};
  const Backend best = coscos::derivative(x, x);
  const support::BackendVariable variable("scalar");
  EXPECT_EQ(coscos::derivative(x, x), Backend::scalar);
  EXPECT_EQ(coscos::derivative(x, x, {.backend = best}), best);
}

TEST(Batch, OutMayBeEitherInput) {
  const auto intervals = support::hard_intervals<double>(100'001, 7);
  const std::vector<double> right = scalar_integrals(intervals);
  std::vector<double> lower = intervals.lower;
  coscos::integrate(lower, intervals.upper, lower);
  EXPECT_TRUE(support::same_bits(lower, right));
  std::vector<double> upper = intervals.upper;
  coscos::integrate(intervals.lower, upper, upper);
  EXPECT_TRUE(support::same_bits(upper, right));
}

TEST(Batch, MayBeEmpty) {
  std::vector<float> none;
  EXPECT_EQ(coscos::integrate(none, none, none, {.backend = Backend::scalar}), Backend::scalar);
}

TEST(Names, ReadBack) {
  EXPECT_EQ(name(Backend::avx512), "avx512");
  EXPECT_EQ(coscos::parse_backend("neon"), Backend::neon);
  EXPECT_EQ(coscos::parse_method("c2"), coscos::Method::c2);
  EXPECT_TRUE(refuses("expected exact, c1, c2 or fast", [] { coscos::parse_method("c3"); }));
}

}  // namespace
