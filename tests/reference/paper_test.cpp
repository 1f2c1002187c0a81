// The claims of Costa's paper.
#include <gtest/gtest.h>

#include "support/evaluate.hpp"
#include "support/oracle.hpp"

namespace {

using coscos::Method;

struct Errors {
  double mean, deviation;
};

// Against `exact`, which other tests hold to 4 ULP: quadrature would take an hour.
Errors errors_of(const support::Intervals<double>& in, Method method) {
  const std::vector<double> right = integrals(in);
  const std::vector<double> got = integrals(in, {.method = method});
  const auto count = static_cast<double>(in.size());
  double mean = 0;
  double square = 0;
  for (std::size_t i = 0; i < in.size(); ++i) {
    mean += std::abs(got[i] - right[i]) / count;
    square += (got[i] - right[i]) * (got[i] - right[i]) / count;
  }
  return {mean, std::sqrt(square - mean * mean)};
}

TEST(Paper, MeanErrorsMatchTableOne) {
  struct Row {
    double bound;
    std::array<double, 2> expected, published;  // C1, C2
  };
  constexpr std::array<Row, 6> table{{
      {1, {1.784e-4, 3.388e-6}, {1.7396e-4, 3.3839e-6}},
      {5, {1.920e-4, 2.771e-6}, {2.2042e-4, 2.6032e-6}},
      {10, {1.945e-4, 2.818e-6}, {1.8882e-4, 2.9653e-6}},
      {20, {1.933e-4, 2.907e-6}, {1.9543e-4, 3.5478e-6}},
      {50, {1.940e-4, 2.881e-6}, {2.1629e-4, 2.8444e-6}},
      {100, {1.935e-4, 2.877e-6}, {2.3178e-4, 2.6907e-6}},
  }};
  for (const Row& row : table) {
    const auto in = support::uniform_intervals<double>(200'000, row.bound, 1);
    for (int m = 0; m < 2; ++m) {
      const Errors errors = errors_of(in, m == 0 ? Method::c1 : Method::c2);
      EXPECT_NEAR(errors.mean, row.expected[m], 0.01 * row.expected[m]) << row.bound;
      // The paper's are means of 50.
      EXPECT_NEAR(row.published[m], row.expected[m], 2.1 * errors.deviation / std::sqrt(50));
    }
  }
}

TEST(Paper, NoErrorBetweenMultiplesOfHalfPi) {
  for (int from = -4; from <= 4; ++from) {
    for (int to = -4; to <= 4; ++to) {
      const double right = coscos::reference::simpson(from * M_PI_2, to * M_PI_2, 1e-12).value;
      EXPECT_NEAR(coscos::integrate(from * M_PI_2, to * M_PI_2, Method::c1), right, 1e-12);
      EXPECT_NEAR(coscos::integrate(from * M_PI_2, to * M_PI_2, Method::c2), right, 1e-12);
    }
  }
}

TEST(Paper, AnyIntervalOfLengthPiGivesPiJ0) {
  support::Random random(2);
  for (int i = 0; i < 100; ++i) {
    const double start = random.uniform(-10, 10);
    for (const Method method : {Method::exact, Method::c1, Method::c2}) {
      EXPECT_NEAR(coscos::integrate(start, start + M_PI, method), M_PI * j0(1), 4e-15);
    }
  }
}

TEST(Paper, TheErrorDoesNotDependOnTheWidth) {
  for (const Method method : {Method::c1, Method::c2}) {
    const auto error = [&](double periods) {
      const double upper = 1.1 + periods * M_PI;
      return static_cast<double>(coscos::integrate(-0.7, upper, method) -
                                 oracle::integral(-0.7, upper, Method::exact));
    };
    EXPECT_GT(std::abs(error(0)), 1e-6);
    for (const double periods : {1.0, 10.0, 1e3, 1e5}) EXPECT_NEAR(error(periods), error(0), 3e-10);
  }
}

}  // namespace
