// What a composite call refuses, and that it then writes nothing.
#include <gtest/gtest.h>

#include <complex>

#include "support/checks.hpp"
#include "support/intervals.hpp"

namespace {

using coscos::Composite;
using coscos::Method;
using coscos::Outer;
using support::refuses;

class CompositeArguments : public testing::Test {
 protected:
  void TearDown() override { EXPECT_EQ(out, std::vector<double>(4, -7)); }

  testing::AssertionResult refused(std::string_view text, const Composite& f, Method method = {}) {
    return refuses(text, [&] { coscos::integrate(f, 0, 1, out, {.method = method}); });
  }

  std::vector<double> out = std::vector<double>(4, -7);
};

TEST_F(CompositeArguments, ADepthPastTheLimitIsNamedWithItsElement) {
  const std::array<double, 4> depths{1, 1e5, std::nan(""), -2e5};
  EXPECT_TRUE(refused("depth[3] is -200000; its size may be at most 100000", {.depth = depths}));
  EXPECT_TRUE(refused("depth is 1e+300", {.depth = 1e300}));
  EXPECT_TRUE(refuses("depth is 100001", [] { coscos::mean({.depth = 100001}, 0, 1); }));
}

TEST_F(CompositeArguments, ExpiNeedsAComplexArrayAndOnlyItDoes) {
  EXPECT_TRUE(refused("outer is expi", {.outer = Outer::expi}));
  EXPECT_TRUE(refuses("outer is expi", [] { coscos::integrate({.outer = Outer::expi}, 0, 1); }));
  std::vector<std::complex<double>> complex(4);
  EXPECT_TRUE(refuses("outer is sin", [&] { coscos::mean({.outer = Outer::sin}, 0, 1, complex); }));
}

TEST_F(CompositeArguments, ASizeMismatchNamesTheParameter) {
  const std::array<double, 3> three{};
  EXPECT_TRUE(refused("amplitude has 3 elements but out has 4", {.amplitude = three}));
  EXPECT_TRUE(refused("depth has 3", {.depth = three}));
  EXPECT_TRUE(refused("frequency has 3", {.frequency = three}));
  EXPECT_TRUE(refused("phase has 3", {.phase = three}));
  EXPECT_TRUE(refused("carrier has 3", {.carrier = three}));
  EXPECT_TRUE(refused("offset has 3", {.offset = three}));
  EXPECT_TRUE(refuses("upper has 3", [&] { coscos::mean({}, 0, three, out); }));
  EXPECT_TRUE(refuses("phase has 3", [&] { coscos::integrate({.phase = three}, 0, 1); }));
}

TEST_F(CompositeArguments, ClosedFormsApplyOnlyWhereThePapersDo) {
  const std::array<double, 4> depths{1, -1, 0.5, 1};
  EXPECT_TRUE(refused("depth[2] is 0.5, but method c1", {.depth = depths}, Method::c1));
  EXPECT_TRUE(refused("outer is sin, but method c2", {.outer = Outer::sin}, Method::c2));
  EXPECT_TRUE(refused("carrier is 2", {.carrier = 2}, Method::c2));
  EXPECT_TRUE(refused("offset is 3", {.offset = 3}, Method::c1));
}

TEST_F(CompositeArguments, PartialOverlapAndUnknownFunctionsAreRefused) {
  const std::span all(out);
  EXPECT_TRUE(refuses("out partly overlaps phase",
                      [&] { coscos::integrate({.phase = all.first(3)}, 0, 1, all.last(3)); }));
  EXPECT_TRUE(refused("outer is not", {.outer = static_cast<Outer>(9)}));
  EXPECT_TRUE(refused("inner is not", {.inner = static_cast<coscos::Inner>(9)}));
}

TEST(CompositeBatch, OutMayBeAParameter) {
  std::vector<double> depths{0.5, 2, 30};
  std::vector<double> apart(3);
  coscos::integrate({.depth = depths}, 0, 1, apart);
  coscos::integrate({.depth = depths}, 0, 1, depths);
  EXPECT_EQ(depths, apart);
}

TEST(CompositeCheck, FindsEitherPartOfAComplexValue) {
  using coscos::reference::check;
  const auto in = support::uniform_intervals<double>(100, 10, 1);
  const coscos::Composite f{.outer = coscos::Outer::expi, .depth = 2, .carrier = 0.5};
  std::vector<std::complex<double>> complex(in.size());
  coscos::integrate(f, in.lower, in.upper, complex);
  EXPECT_LE(check(f, in.lower, in.upper, complex).max_error, 1e-10);
  complex[5] += std::complex<double>(0, 1e-8);
  EXPECT_EQ(check(f, in.lower, in.upper, complex).worst_index, 5U);
  complex[6] += 2e-8;
  EXPECT_EQ(check(f, in.lower, in.upper, complex).worst_index, 6U);
}

TEST(FastMethod, IsTakenByEveryFamilyAndChangesOnlyPlainCosCos) {
  const auto in = support::uniform_intervals<double>(100, 3, 1);
  const auto with = [&](Method method, auto call) {
    std::vector<double> out(in.size());
    call(out, coscos::Options{method});
    return out;
  };
  const auto expect_exact = [&](auto call) {
    EXPECT_TRUE(support::same_bits(with(Method::fast, call), with(Method::exact, call)));
  };
  expect_exact([&](auto& out, auto o) {
    integrate({.depth = 3, .carrier = 1}, in.lower, in.upper, out, o);
  });
  expect_exact([&](auto& out, auto o) { mean({.frequency = 2}, in.lower, in.upper, out, o); });
  expect_exact([&](auto& out, auto o) { expectation({}, {.centre = in.lower}, out, o); });
  expect_exact([&](auto& out, auto o) { coscos::vonmises::cdf(in.lower, 2, 0, out, o); });
  expect_exact([&](auto& out, auto o) {
    correlation({2}, {.azimuth = 1}, {reinterpret_cast<std::complex<double>*>(out.data()), 4}, o);
  });

  const std::vector<double> ones(in.size(), 1);
  const auto plain =
      with(Method::fast, [&](auto& out, auto o) { coscos::integrate(in.lower, in.upper, out, o); });
  for (const Composite& f : {Composite{}, Composite{.depth = ones}}) {
    EXPECT_TRUE(support::same_bits(
        with(Method::fast, [&](auto& out, auto o) { integrate(f, in.lower, in.upper, out, o); }),
        plain));
  }
  EXPECT_EQ(integrate(Composite{}, in.lower[0], in.upper[0], Method::fast), plain[0]);
}

}  // namespace
