// A result's bits depend only on its limits, method and precision.
#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/evaluate.hpp"
#include "support/hash.hpp"

namespace {

using coscos::Backend;
using coscos::Method;
using support::same_bits;

template <class T>
support::Intervals<T> mixed_intervals() {
  return with_special_values(support::hard_intervals<T>(1000, 5));
}

template <class T>
class Bits : public testing::Test {};
TYPED_TEST_SUITE(Bits, support::Precisions, );

TYPED_TEST(Bits, EveryBackendEqualsTheScalarCallBesideAnyNeighbours) {
  const auto intervals = mixed_intervals<TypeParam>();
  for (const Method method : support::methods) {
    std::vector<TypeParam> antiderivatives;
    std::vector<TypeParam> derivatives;
    for (const TypeParam x : intervals.upper) {
      antiderivatives.push_back(coscos::antiderivative(x, method));
      derivatives.push_back(coscos::derivative(x, method));
    }
    for (const Backend backend : coscos::available_backends()) {
      SCOPED_TRACE(name(backend));
      const coscos::Options options{.method = method, .backend = backend};
      EXPECT_TRUE(same_bits(integrals(intervals, options), scalar_integrals(intervals, method)));
      EXPECT_TRUE(same_bits(support::antiderivatives(intervals.upper, options), antiderivatives));
      EXPECT_TRUE(same_bits(support::derivatives(intervals.upper, options), derivatives));
    }
  }
}

TYPED_TEST(Bits, AnyAlignmentAndTailWritesJustItsOwnElements) {
  using T = TypeParam;
  const auto intervals = support::uniform_intervals<T>(160, 3, 6);
  const std::vector<T> right = scalar_integrals(intervals);
  for (const Backend backend : coscos::available_backends()) {
    for (std::size_t count = 0; count <= 130; ++count) {
      const std::size_t offset = count % 17;
      std::vector<T> out(intervals.size(), -7);
      std::vector<T> expected = out;
      std::copy_n(&right[offset], count, &expected[offset]);
      coscos::integrate(std::span(intervals.lower).subspan(offset, count),
                        std::span(intervals.upper).subspan(offset, count),
                        std::span(out).subspan(offset, count), {.backend = backend});
      ASSERT_TRUE(same_bits(out, expected)) << count << " on " << name(backend);
    }
  }
}

// The hash records agreement, not accuracy: CI checks it on x86 and Arm, under two compilers.
// A deliberate change to the kernel changes it.
TYPED_TEST(Bits, OneHashHoldsOnEveryMachine) {
  const auto intervals = mixed_intervals<TypeParam>();
  support::Hash hash;
  for (const Method method : support::methods) {
    hash.add(integrals(intervals, {.method = method}));
    hash.add(support::antiderivatives(intervals.upper, {.method = method}));
    hash.add(support::derivatives(intervals.upper, {.method = method}));
  }
  EXPECT_EQ(hash.value,
            (std::is_same_v<TypeParam, float> ? 0xc988aee29fb34118U : 0xb44b2c3fe70efca0U));
}

TEST(FastBits, OneHashHoldsOnEveryMachine) {
  const auto intervals = mixed_intervals<double>();
  support::Hash hash;
  hash.add(integrals(intervals, {.method = Method::fast}));
  hash.add(support::antiderivatives(intervals.upper, {.method = Method::fast}));
  EXPECT_EQ(hash.value, 0x5d7859d363d66b3bU);
}

// So that a run under an emulator proves that it tested the instruction set it was meant to.
TEST(Dispatch, AutomaticIsTheFastestInstructionSet) {
  std::vector<Backend> backends = coscos::available_backends();
  std::erase(backends, Backend::cuda);
  std::array<double, 3> x{1, 2, 3};
  EXPECT_EQ(coscos::derivative(x, x), backends.back());
  if (const char* expected = std::getenv("COSCOS_EXPECT_BACKEND")) {
    EXPECT_EQ(name(backends.back()), expected);
  }
}

TEST(Dispatch, AForcedBackendRunsOrSaysWhyNot) {
  std::array<double, 3> x{1, 2, 3};
  for (const Backend backend : {Backend::scalar, Backend::avx2, Backend::avx512, Backend::neon}) {
    const std::string_view reason = coscos::unavailable_reason(backend);
    const auto force = [&] { return coscos::derivative(x, x, {.backend = backend}); };
    if (reason.empty()) {
      EXPECT_EQ(force(), backend);
    } else {
      EXPECT_TRUE(support::refuses<coscos::BackendError>(reason, force));
      EXPECT_EQ(coscos::derivative(x, x, {.backend = backend, .fallback = true}),
                coscos::derivative(x, x));
    }
  }
}

}  // namespace
