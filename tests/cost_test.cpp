// The arithmetic of one element does not grow with the depth, and stays within the worst case that
// limits a GPU launch.
#include <gtest/gtest.h>

#include "operations/composite.hpp"
#include "operations/expectation.hpp"
#include "operations/inverse.hpp"
#include "operations/vonmises.hpp"
#include "support/counting_lane.hpp"
#include "support/deep.hpp"
#include "support/vonmises.hpp"

namespace {

using namespace coscos::operations;
using coscos::Density;
using support::count_operations;

template <class Op>
double checked_count(const typename Op::template Inputs<support::Counting>& inputs,
                     const typename Op::Constants& constants, double order = HUGE_VAL) {
  // A warp may run every path, so one path alone must stay well below the worst case.
  const double count = count_operations<Op>(inputs, constants);
  EXPECT_LE(count,
            std::min(Op::cost(constants).worst, worst_cost_up_to(order)) / (Op::light ? 1 : 3));
  return count;
}

double cost_of(const support::Element& e) {
  const auto table = coscos::kernel::Coefficients<double>::exact();
  return checked_count<CompositeIntegral<2>>(
      {e.lower, e.upper, e.amplitude, e.depth, e.frequency, e.phase, e.carrier, e.offset},
      {{e.outer, e.inner, false, coscos::Method::exact}, table, {}}, std::abs(e.depth));
}

double cost_of(const support::Expectation& e) {
  const support::Element& f = e.f;
  const double weighted =
      normal_orders(std::abs(f.frequency) * e.deviation, std::abs(f.carrier) * e.deviation);
  return checked_count<Expectation<2>>(
      {e.centre, e.deviation, f.amplitude, f.depth, f.frequency, f.phase, f.carrier, f.offset},
      {f.outer, f.inner, e.density, {}},
      std::fmin(std::abs(f.depth), e.density == Density::normal ? weighted : HUGE_VAL));
}

TEST(Cost, DoesNotGrowWithTheDepth) {
  const auto costs = [](double z) {
    return std::array{
        cost_of(support::Element{.depth = z, .carrier = 0.3, .upper = 10}),
        cost_of(support::Element{.depth = z, .carrier = z - 0.7, .upper = 10}),
        cost_of(support::Expectation{{.depth = z}, Density::laplace, 0.3, 0.2}),
        cost_of(support::Expectation{{.depth = z, .carrier = 0.3}, Density::laplace, 0.3, 0.2}),
        cost_of(support::Expectation{{.depth = z, .carrier = z / 2}, Density::normal, 0.3, 0.2})};
  };
  EXPECT_EQ(costs(1e5), costs(1e3));
}

TEST(Cost, NoCompositeOrExpectationExceedsItsWorstCase) {
  const auto check = [](const auto& batches) {
    for (const auto& batch : batches) {
      for (const auto& e : batch) {
        cost_of(e);
        ASSERT_FALSE(HasFailure()) << e;
      }
    }
  };
  check(support::hard_batches(300, 16, 1));
  check(support::deep_batches(300, 16, 2));
  check(support::hard_expectations(200, 16, 3));
  check(support::deep_expectations(200, 16, 4));
  // The costliest normal spreads are narrow ones at the largest depth.
  for (const double carrier : {0.0, 2e3, 5e4, 9.9e4, 1.003e5, 1e9}) {
    for (double deviation = 1e-4; deviation < 0.1; deviation *= 1.2) {
      cost_of(support::Expectation{
          {.depth = 1e5, .carrier = carrier}, Density::normal, 0.3, deviation});
    }
  }
}

TEST(Cost, NoOtherOperationExceedsItsWorstCase) {
  const auto table = coscos::kernel::Coefficients<double>::exact();
  const auto in = support::hard_intervals<double>(1000, 5);
  for (std::size_t i = 0; i < in.size(); ++i) {
    checked_count<Integral<double>>({in.lower[i], in.upper[i]}, table);
    checked_count<FastIntegral>({in.lower[i], in.upper[i]}, table);
    checked_count<UpperLimit<double>>({in.lower[i], in.upper[i]},
                                      coscos::kernel::inverse_polynomials_of<double>({}));
  }
  for (const auto& [x, upper, p, kappa, loc] : support::hard_circulars(1000, 6)) {
    checked_count<VonMisesPdf>({x, kappa, loc}, {});
    checked_count<VonMisesCdf>({x, kappa, loc}, {.logarithm = true});
    checked_count<VonMisesGradient>({x, kappa, loc}, {});
    checked_count<VonMisesPpf>({p, kappa, loc}, {});
    checked_count<VonMisesProbability>({x, upper, kappa, loc}, {});
    checked_count<VonMisesMoment>({kappa}, coscos::kernel::vonmises::Moment::entropy);
    ASSERT_FALSE(HasFailure()) << x << ' ' << kappa;
  }
}

}  // namespace
