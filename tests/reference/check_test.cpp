// The check passes right values, and can fail.
#include <gtest/gtest.h>

#include <complex>

#include "support/checks.hpp"
#include "support/evaluate.hpp"

namespace {

using coscos::reference::check;
using coscos::reference::Report;

class Check : public testing::Test {
 protected:
  [[nodiscard]] Report report(int threads = 0) const {
    return check(in.lower, in.upper, values, 1e-10, threads);
  }

  support::Intervals<double> in = support::uniform_intervals<double>(200, 5, 1);
  std::vector<double> values = integrals(in);
};

TEST_F(Check, PassesRightValues) {
  EXPECT_LE(report().max_error, 1e-10);
  EXPECT_EQ(report().unconverged, 0U);
}

TEST_F(Check, FindsOneValueMovedSlightly) {
  values[137] += 1e-8;
  EXPECT_EQ(report().worst_index, 137U);
  EXPECT_NEAR(report().max_error, 1e-8, 1e-10);
  EXPECT_NEAR(report().mean_error, 1e-8 / 200, 1e-12);
}

TEST_F(Check, FindsOneValueInAMillionOnAnyThreads) {
  in = support::uniform_intervals<double>(1'000'000, 1, 2);
  values = integrals(in);
  values[777'777] += 1e-9;
  const Report one = report(1);
  const Report all = report();
  EXPECT_EQ(one.worst_index, 777'777U);
  EXPECT_NEAR(one.max_error, 1e-9, 1e-10);
  EXPECT_EQ(std::tie(one.mean_error, one.max_error, one.worst_index, one.unconverged),
            std::tie(all.mean_error, all.max_error, all.worst_index, all.unconverged));
}

TEST_F(Check, ANanIsAnInfiniteError) {
  values[3] += 1;
  values[42] = values[50] = std::nan("");
  EXPECT_EQ(report().worst_index, 42U);
  EXPECT_EQ(report().max_error, HUGE_VAL);
}

TEST_F(Check, CountsWhatItCouldNotCheck) {
  in.upper[9] = 1e12;
  in.lower[10] = -HUGE_VAL;
  EXPECT_EQ(report().unconverged, 2U);
  EXPECT_LE(report().max_error, 1e-10);
}

TEST_F(Check, AnyThreadCountGivesTheSameReport) {
  values = integrals(in, {.method = coscos::Method::c1});
  const Report one = report(1);
  const Report all = report();
  EXPECT_EQ(std::tie(one.mean_error, one.max_error, one.worst_index),
            std::tie(all.mean_error, all.max_error, all.worst_index));
}

TEST_F(Check, UnequalSizesAreNamed) {
  values.pop_back();
  EXPECT_TRUE(support::refuses("values has 199", [&] { return report(); }));
}

}  // namespace
