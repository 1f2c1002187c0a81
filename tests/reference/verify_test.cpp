// The verdict passes every right result, and no result that breaks its bound or was not checked.
#include <gtest/gtest.h>

#include <sstream>

#include "support/checks.hpp"
#include "support/evaluate.hpp"

namespace {

using coscos::Method;
using coscos::reference::Finding;
using coscos::reference::Verdict;
using coscos::reference::verify;

std::string text_of(const Verdict& verdict) {
  std::ostringstream out;
  out << std::hex << std::fixed << verdict;
  return out.str();
}

template <class T>
void expect_every_method_passes() {
  auto in = support::uniform_intervals<T>(300, 100, 1);
  for (const T width : {T{0}, std::numeric_limits<T>::denorm_min(), T{1e-30F}, T{1e-5F}, T{1e4F}}) {
    in.lower.push_back(0);
    in.upper.push_back(width);
  }
  for (const Method method : coscos::all_methods()) {
    const Verdict verdict = verify(in.lower, in.upper, integrals(in, {method}), {method});
    EXPECT_TRUE(verdict.passed) << name(method) << ": " << verdict;
    EXPECT_LE(verdict.error, verdict.bound);
  }
}

TEST(Verify, PassesEveryMethodInDouble) { expect_every_method_passes<double>(); }
TEST(Verify, PassesEveryMethodInFloat) { expect_every_method_passes<float>(); }

TEST(Verify, HoldsEachMethodToItsOwnBound) {
  const auto in = support::uniform_intervals<double>(300, 100, 1);
  const std::array by_accuracy{Method::c1, Method::c2, Method::fast, Method::exact};
  for (std::size_t k = 0; k + 1 < by_accuracy.size(); ++k) {
    const std::vector<double> values = integrals(in, {by_accuracy[k]});
    EXPECT_GT(verify(in.lower, in.upper, values, {by_accuracy[k + 1]}).failed, 100U) << k;
  }
}

TEST(Verify, FindsAFewLostBitsAtAnyWidth) {
  const std::vector<double> upper{1e-300, 1e-9, 1, 1e4};
  std::vector<double> right(upper.size());
  coscos::integrate(0, upper, right);
  for (std::size_t i = 0; i < upper.size(); ++i) {
    std::vector<double> values = right;
    values[i] *= 1 + 1e-13;
    const Verdict verdict = verify(0, upper, values);
    EXPECT_EQ(std::tuple(verdict.passed, verdict.failed, verdict.unconverged, verdict.worst_index),
              std::tuple(false, 1U, 0U, i));
    EXPECT_NEAR(verdict.error / right[i], 1e-13, 1e-14);
  }
  const std::vector<float> ends{100};
  const float integral = coscos::integrate(0.0F, 100.0F);
  EXPECT_FALSE(verify(0, ends, std::vector{integral + 8 * 0x1p-17F}));
}

TEST(Verify, NeverPassesWhatItCouldNotCheck) {
  EXPECT_EQ(verify(0, 1e6, std::vector{42.0}).failed, 1U);
  for (const double upper : {1e12, HUGE_VAL, std::nan("")}) {
    const Verdict verdict = verify(0, upper, std::vector{coscos::integrate(0, upper)});
    EXPECT_EQ(std::tuple(verdict.passed, verdict.failed, verdict.unconverged),
              std::tuple(false, 0U, 1U));
    EXPECT_EQ(text_of(verdict), "FAILED: 0 broke the bound, and 1 could not be checked");
  }
  EXPECT_EQ(verify(0, 1, std::vector{std::nan("")}).error, HUGE_VAL);
}

TEST(Verify, PrintsOneLine) {
  EXPECT_EQ(
      text_of({true, 0, 0, 17, 1.25e-7, 9.1e-6}),
      "passed; the worst is element 17, with an error of 1.25e-07 against a bound of 9.1e-06");
  EXPECT_EQ(text_of(verify(0, 1, std::vector<double>())), "passed");
}

TEST(Verify, GivesEachFindingOnAnyThreads) {
  const auto in = support::uniform_intervals<double>(20'000, 2, 1);
  std::vector<double> values = integrals(in);
  values[5] += 1e-9;
  values[17'000] += 1e-6;
  for (const int threads : {0, 1}) {
    std::vector<Finding> findings(in.size());
    const Verdict verdict =
        verify(in.lower, in.upper, values, {.threads = threads}, {.findings = findings});
    EXPECT_EQ(std::pair(verdict.failed, verdict.worst_index),
              (std::pair<std::size_t, std::size_t>(2, 17'000)));
    EXPECT_NEAR(findings[5].error, 1e-9, 1e-13);
  }
  EXPECT_EQ(verify(in.lower, in.upper, values, {}, {.tolerance = 1e-8}).failed, 1U);
}

TEST(Verify, NamesBadArguments) {
  const std::vector<double> two{1, 2};
  std::vector<Finding> three(3);
  EXPECT_TRUE(support::refuses("values has 1", [&] { verify(0, two, std::vector{1.0}); }));
  EXPECT_TRUE(support::refuses("single number", [&] { verify(0, two, 1); }));
  EXPECT_TRUE(support::refuses("threads is -1", [&] { verify(0, two, two, {.threads = -1}); }));
  EXPECT_TRUE(
      support::refuses("findings has 3", [&] { verify(0, two, two, {}, {.findings = three}); }));
}

}  // namespace
