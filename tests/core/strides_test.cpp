// Strided inputs, and limits that are given once, for cos(cos x) and its reference.
#include "support/strided.hpp"

#include <gtest/gtest.h>

#include "coscos/coscos.h"
#include "support/checks.hpp"
#include "support/evaluate.hpp"

namespace {

using coscos::Method;
using coscos::Strided;
using support::refuses;
using support::same_bits;
using support::Spaced;

template <class T>
class Strides : public testing::Test {};
TYPED_TEST_SUITE(Strides, support::Precisions, );

TYPED_TEST(Strides, GiveTheBitsOfPlainArraysOnEveryBackEnd) {
  using T = TypeParam;
  for (const std::size_t count : {1, 2, 7, 9, 33, 64, 129, 1000}) {
    const auto in = support::hard_intervals<T>(count, count);
    for (const coscos::Backend backend : coscos::available_backends()) {
      for (const std::ptrdiff_t stride : {1, 2, 3, 4, 5, 17, -1, -2}) {
        const coscos::Options options{
            .method = coscos::all_methods()[count % coscos::all_methods().size()],
            .backend = backend};
        const Spaced lower(in.lower, stride);
        const Spaced upper(in.upper, -stride);
        std::vector<T> out(count);
        coscos::integrate(lower.view(), upper.view(), out, options);
        EXPECT_TRUE(same_bits(out, support::integrals(in, options))) << stride;
        coscos::integrate(lower.view(), in.upper, out, options);
        EXPECT_TRUE(same_bits(out, support::integrals(in, options))) << stride;
        coscos::antiderivative(lower.view(), out, options);
        EXPECT_TRUE(same_bits(out, support::antiderivatives(in.lower, options))) << stride;
        coscos::derivative(lower.view(), out, options);
        EXPECT_TRUE(same_bits(out, support::derivatives(in.lower, options))) << stride;
      }
    }
  }
}

TYPED_TEST(Strides, WorkInABatchThatIsSplitAmongThreadsAndBypassesTheCache) {
  using T = TypeParam;
  const std::size_t count = (std::size_t{17} << 20) / sizeof(T) + 3;
  const auto in = support::uniform_intervals<T>(count, 100, 1);
  const Spaced lower(in.lower, 2);
  const Spaced upper(in.upper, -1);
  std::vector<T> out(count);
  coscos::integrate(lower.view(), upper.view(), out);
  EXPECT_TRUE(same_bits(out, support::integrals(in)));
}

TYPED_TEST(Strides, OneLimitServesAllElements) {
  using T = TypeParam;
  auto in = support::hard_intervals<T>(300, 2);
  const T once = T(0.1);
  std::ranges::fill(in.lower, once);
  for (const coscos::Backend backend : coscos::available_backends()) {
    std::vector<T> out(in.size());
    coscos::integrate(0.1, in.upper, out, {.backend = backend});
    EXPECT_TRUE(same_bits(out, support::scalar_integrals(in)));
    coscos::integrate(Strided{&once, out.size(), 0}, in.upper, out, {.backend = backend});
    EXPECT_TRUE(same_bits(out, support::scalar_integrals(in)));
    out = in.upper;
    coscos::integrate(out, once, out, {.backend = backend});
    EXPECT_TRUE(same_bits(out, support::scalar_integrals<T>({in.upper, in.lower})));
  }
}

// The expected answer comes from listing the elements that the view and `out` each touch.
TEST(StridedInput, IsRefusedExactlyWhenOutSharesAnElementWithIt) {
  constexpr int size = 3;
  constexpr int first = 30;
  for (int stride = -6; stride <= 6; ++stride) {
    for (int start = 10; start <= 50; ++start) {
      std::vector<double> memory(64, 0.5);
      bool shared = false;
      for (int i = 0; i < size; ++i) {
        shared = shared || (first + i * stride >= start && first + i * stride < start + size);
      }
      const auto call = [&] {
        coscos::integrate(0, Strided{&memory[first], size, stride},
                          std::span(&memory[start], size));
      };
      if (shared && !(stride == 1 && start == first)) {
        EXPECT_TRUE(refuses("overlaps upper", call)) << stride << ' ' << start;
        EXPECT_EQ(memory, std::vector<double>(64, 0.5));
      } else {
        EXPECT_NO_THROW(call()) << stride << ' ' << start;
      }
    }
  }
}

TEST(StridedInput, IsRefusedByNameIfItCannotBeAnArray) {
  std::vector<double> out(3);
  const double x[3] = {};
  EXPECT_TRUE(refuses("upper has 2 elements but out has 3", [&] {
    coscos::integrate(0, Strided{x, 2, 2}, out);
  }));
  EXPECT_TRUE(refuses("lower is a null pointer", [&] {
    coscos::integrate(Strided<double>{nullptr, 3, 1}, 1, out);
  }));
  for (const std::ptrdiff_t stride : {PTRDIFF_MAX, PTRDIFF_MIN, PTRDIFF_MAX / 16}) {
    EXPECT_TRUE(refuses("larger than any array", [&] {
      coscos::integrate(Strided{x, 3, stride}, 1, out);
    }));
  }
  EXPECT_NO_THROW(coscos::integrate(Strided<double>{nullptr, 0, 2}, 1, std::span<double>()));
}

TEST(StridedInput, LeavesTheCallsOfEarlierReleasesUnambiguous) {
  const std::vector<double> lower{0};
  const double upper[] = {1};
  std::vector<double> out(1);
  coscos::integrate(lower, upper, out, {});
  EXPECT_EQ(out[0], coscos::integrate(0, 1, {}));
  coscos::integrate({lower.data(), 1}, {upper, 1}, {out.data(), 1}, {Method::c2});
  EXPECT_EQ(out[0], coscos::integrate(0, 1, Method::c2));
  coscos::derivative({}, std::span<double>());
  EXPECT_EQ(coscos::reference::check(lower, upper, out).unconverged, 0U);
}

TEST(StridedInput, ReachesC) {
  constexpr double from_0_to_1 = 0.659781053601222;
  const double pairs[] = {0, 1, 1, 0};
  double out[2];
  ASSERT_EQ(coscos_integrate_strided_f64(pairs, 2, pairs + 1, 2, out, 2, nullptr), COSCOS_OK);
  EXPECT_NEAR(out[0], from_0_to_1, 1e-15);
  EXPECT_EQ(out[1], -out[0]);

  const float limits[] = {0, 1};
  float single[2];
  ASSERT_EQ(coscos_integrate_strided_f32(limits, 0, limits + 1, -1, single, 2, nullptr), COSCOS_OK);
  EXPECT_NEAR(single[0], from_0_to_1, 2e-7);
  EXPECT_EQ(single[1], 0);

  EXPECT_EQ(coscos_integrate_strided_f64(nullptr, 2, pairs, 2, out, 2, nullptr),
            COSCOS_INVALID_ARGUMENT);
  EXPECT_STREQ(coscos_last_error(), "lower is a null pointer");
}

TYPED_TEST(Strides, TheReferenceFindsTheOneWrongResult) {
  using T = TypeParam;
  const auto in = support::uniform_intervals<T>(50, 4, 3);
  std::vector<T> values = support::integrals(in);
  EXPECT_LT(coscos::reference::check(in.lower, in.upper, values).max_error, 2e-6);

  values[17] += T(0.25);
  const auto report =
      coscos::reference::check(Spaced(in.lower, 3).view(), in.upper, Spaced(values, -2).view());
  EXPECT_EQ(report.worst_index, 17U);
  EXPECT_NEAR(report.max_error, 0.25, 2e-6);

  coscos::integrate(0, in.upper, values);
  EXPECT_LT(coscos::reference::check(0, in.upper, values).max_error, 2e-6);
  EXPECT_TRUE(
      refuses("values is a single number", [&] { coscos::reference::check(0, in.upper, 1); }));
}

// If this test fails, a struct has changed under programs that are already built. Change the tag in
// COSCOS_VERSIONED_API together with these numbers.
TEST(BinaryInterface, TheStructsHaveTheSizesOfTagV2) {
  EXPECT_EQ(sizeof(coscos::Options), 32U);
  EXPECT_EQ(sizeof(coscos::Values), 40U);
  EXPECT_EQ(sizeof(coscos::Composite), 248U);
  EXPECT_EQ(sizeof(coscos::Spread), 88U);
  EXPECT_EQ(sizeof(coscos::Scattering), 216U);
}

}  // namespace
