// Strided inputs give every family the bits that plain arrays give it.
#include "support/strided.hpp"

#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/evaluate.hpp"

namespace {

using coscos::Values;
using support::same_bits;
using support::Spaced;
using Complexes = std::vector<std::complex<double>>;

constexpr std::size_t batch_size = 2500;  // more than one block of the sort by path

std::vector<double> random_values(double low, double high, int seed) {
  support::Random random(seed);
  std::vector<double> values(batch_size);
  for (double& each : values) each = random.uniform(low, high);
  return values;
}

// `call` takes two angles, a depth, the output and the options.
template <class Out, class Call>
void expect_equal_bits(std::size_t results, Call call) {
  const auto a = random_values(-3, 3, 1);
  const auto b = random_values(0, 1, 2);
  const auto c = random_values(0, 60, 3);
  for (const coscos::Backend backend : coscos::available_backends()) {
    const coscos::Options options{.backend = backend, .fallback = true};
    Out plain(results);
    Out strided(results);
    call(a, b, c, plain, options);
    call(Spaced(a, 2).view(), Spaced(b, -1).view(), Spaced(c, 5).view(), strided, options);
    EXPECT_TRUE(same_bits(strided, plain)) << name(backend);
  }
}

TEST(StridedFamilies, Composites) {
  expect_equal_bits<Complexes>(batch_size, [](Values a, Values b, Values c, auto& out,
                                              auto options) {
    coscos::integrate({.outer = coscos::Outer::expi, .depth = c, .carrier = b}, a, b, out, options);
  });
}

TEST(StridedFamilies, Expectations) {
  expect_equal_bits<std::vector<double>>(
      batch_size, [](Values a, Values b, Values c, auto& out, auto options) {
        coscos::expectation({.depth = c}, {coscos::Density::laplace, a, b}, out, options);
      });
}

TEST(StridedFamilies, VonMises) {
  expect_equal_bits<std::vector<double>>(batch_size,
                                         [](Values a, Values b, Values c, auto& out, auto options) {
                                           coscos::vonmises::cdf(a, c, b, out, options);
                                         });
}

TEST(StridedFamilies, Correlation) {
  expect_equal_bits<Complexes>(batch_size / 5 * 9, [](Values a, Values b, Values c, auto& out,
                                                      auto options) {
    coscos::correlation(
        {3},
        {.azimuth = a, .azimuth_deviation = b, .elevation_deviation = b, .power = c, .clusters = 5},
        out, options);
  });
}

TEST(StridedFamilies, ABadDepthIsNamedByItsIndexInTheView) {
  const Spaced<double> depth({1, 2, 2e5}, -3);
  std::vector<double> out(3);
  EXPECT_TRUE(support::refuses("depth[2] is 200000",
                               [&] { coscos::integrate({.depth = depth.view()}, 0, 1, out); }));
}

TEST(StridedFamilies, TheReferenceChecksStridedResults) {
  const std::vector<double> upper{1, 2, 3};
  const coscos::Composite f{.depth = 3};
  std::vector<double> out(3);
  coscos::integrate(f, 0, upper, out);
  out[1] += 1;
  const auto report =
      coscos::reference::check(f, 0, Spaced(upper, 2).view(), Spaced(out, 4).view());
  EXPECT_EQ(report.worst_index, 1U);
  EXPECT_NEAR(report.max_error, 1, 1e-9);
}

}  // namespace
