// The code that nvcc emits gives the bits of the CPU, for every operation and path.
#include <gtest/gtest.h>

#include "../device_array.hpp"
#include "cuda/backend.hpp"
#include "periodic/pieces.hpp"
#include "ptx.hpp"
#include "support/checks.hpp"
#include "support/every_operation.hpp"
#include "users_kernel.hpp"

namespace {

using coscos::Backend;
using support::same_bits;

TEST(Ptx, EveryOperationGivesTheBitsOfTheCpu) {
  const support::EveryOperation all(600);
  for (const auto& [name, kernel] : ptx::Kernel::by_name()) kernel->launches = 0;
  EXPECT_TRUE(same_bits(all.by_batches({.backend = Backend::cuda}),
                        all.by_batches({.backend = Backend::scalar})));
  int operations = 0;
  for (const auto& [name, kernel] : ptx::Kernel::by_name()) {
    if (name.find("evaluate") == std::string::npos) continue;
    ++operations;
    EXPECT_GT(kernel->launches, 0U) << "every_operation.hpp leaves out " << name;
  }
  EXPECT_GT(operations, 20);
}

TEST(Ptx, TheComparisonFailsIfTheFmasAreUnfused) {
  const support::EveryOperation all(10);
  ptx::unfused = true;
  const std::vector<double> mutated = all.by_batches({.backend = Backend::cuda});
  ptx::unfused = false;
  EXPECT_FALSE(same_bits(mutated, all.by_batches({.backend = Backend::scalar})));
}

TEST(Ptx, AFloatKernelRunsNoDoubleInstructionButForAHugeAngle) {
  const coscos::Options gpu{.backend = Backend::cuda};
  const auto in = with_special_values(support::hard_intervals<float>(200, 1));
  ptx::double_instructions = 0;
  integrals(in, gpu);
  support::upper_limits(in, gpu);
  support::antiderivatives(in.upper, gpu);
  support::derivatives(support::uniform_intervals<float>(200, 1e5, 2).upper, gpu);
  EXPECT_EQ(ptx::double_instructions, 0U);
  support::derivatives<float>({1e30F}, gpu);
  EXPECT_GT(ptx::double_instructions, 0U);
}

// Consumer cards are bound by these instructions. docs/performance.md quotes the counts.
TEST(Ptx, TheFastMethodRunsAboutHalfTheDoubleInstructions) {
  const auto in = support::uniform_intervals<double>(1000, 100, 3);
  const auto count = [&](coscos::Method method) {
    ptx::double_instructions = 0;
    integrals(in, {method, Backend::cuda});
    std::cout << name(method) << ": " << ptx::double_instructions / in.size() << " per pair\n";
    return ptx::double_instructions;
  };
  EXPECT_LT(count(coscos::Method::fast), 0.6 * count(coscos::Method::exact));
}

TEST(Ptx, TheRangeCheckFindsTheFirstOutlier) {
  const support::DeviceArray<double> values({1, HUGE_VAL, std::nan(""), -3, 0.1});
  const coscos::cuda::Location place{coscos::cuda::Memory::device, 0, nullptr};
  EXPECT_FALSE(coscos::cuda::find_outlier({values.begin(), 3, 1, 1, 2}, place));
  EXPECT_EQ(coscos::cuda::find_outlier({values.begin(), 5, 1, 1, 2}, place).value().index, 3U);
  EXPECT_EQ(coscos::cuda::find_outlier({values.begin(), 3, 2, 1, 2}, place).value().value, 0.1);
}

TEST(Ptx, AUsersKernelReadsTheLoadedTableAndFailsOnTheHosts) {
  const auto in = support::hard_intervals<double>(50, 1);
  for (const coscos::Periodic& f : support::portable_periodics()) {
    const coscos::PeriodicView view = coscos::cuda::load(f);
    for (std::size_t i = 0; i < in.size(); ++i) {
      const auto [a, b] = std::pair(in.lower[i], in.upper[i]);
      const support::DeviceArray<double> numbers({a, b, 0, 0});
      ASSERT_TRUE(run_users_periodic_kernel(view, numbers.begin()));
      ASSERT_TRUE(same_bits(numbers.read(), {integrate(f, a, b), mean(f, a, b),
                                             antiderivative(f, b), upper_limit(f, a, b)}));
      ASSERT_FALSE(run_users_periodic_kernel(pieces_behind(f).view(), numbers.begin()));
    }
  }
}

TEST(Ptx, AUsersKernelGivesTheBitsOfTheLibrary) {
  for (const auto& batches : {support::hard_batches(60, 6, 1), support::aimed_batches(60, 8, 2)}) {
    for (const support::Elements& batch : batches) {
      for (const support::Element& e : batch) {
        const support::DeviceArray<Inlined> element(
            {{e.outer, e.inner, e.amplitude, e.depth, e.frequency, e.phase, e.carrier, e.offset,
              e.lower, e.upper}});
        run_users_kernel(element.begin());
        const Inlined got = element.read()[0];
        ASSERT_EQ(got.core, coscos::integrate(e.lower, e.upper)) << e;
        ASSERT_EQ(got.inverse, coscos::upper_limit(e.lower, e.upper)) << e;
        if (e.outer == coscos::Outer::expi) {
          const auto right =
              support::evaluate(e.composite(), {coscos::Density::normal, e.lower, e.upper}, 1);
          ASSERT_TRUE(same_bits({{got.expi_expectation[0], got.expi_expectation[1]}}, right)) << e;
          ASSERT_EQ(std::complex(got.expi_mean[0], got.expi_mean[1]),
                    evaluate(e, support::Quantity::mean))
              << e;
        } else {
          ASSERT_EQ(got.integral, support::evaluate(e).real()) << e;
          const coscos::Spread spread{coscos::Density::laplace, e.lower, e.upper};
          ASSERT_TRUE(same_bits<double>({got.expectation}, {expectation(e.composite(), spread)}))
              << e;
        }
        const auto right = support::by_scalar_calls({e.lower, e.upper, 0.25, e.depth, e.phase});
        ASSERT_TRUE(same_bits<double>({got.von_mises, std::end(got.von_mises)},
                                      {right.begin(), right.end()}))
            << e;
      }
    }
  }
}

}  // namespace
