// upper_limit for cos(cos x).
#include "support/inverse.hpp"

#include <gtest/gtest.h>

#include "coscos/coscos.h"
#include "support/checks.hpp"
#include "support/evaluate.hpp"
#include "support/hash.hpp"

namespace {

using coscos::Method;
using coscos::upper_limit;
using support::same_bits;

template <class T>
class UpperLimit : public testing::Test {};
TYPED_TEST_SUITE(UpperLimit, support::Precisions, );

TYPED_TEST(UpperLimit, IsWithinItsBoundAndOnTheRightSide) {
  const auto in = support::hard_areas<TypeParam>(600, 1);
  for (const Method method : support::methods) {
    const auto got = support::upper_limits(in, {method});
    for (std::size_t i = 0; i < in.size(); ++i) {
      ASSERT_LE(support::share_of_inverse_bound(in.lower[i], in.upper[i], got[i], method), 1)
          << name(method) << std::hexfloat << ' ' << in.lower[i] << ' ' << in.upper[i];
      ASSERT_TRUE(in.upper[i] < 0 ? got[i] <= in.lower[i] : got[i] >= in.lower[i]);
    }
  }
}

TEST(UpperLimitBound, RejectsTheRootOfAnotherMethod) {
  EXPECT_GT(support::share_of_inverse_bound(0., 1., upper_limit(0, 1, Method::c2), Method::exact),
            1e6);
}

TYPED_TEST(UpperLimit, SpecialAreasGiveSpecialLimits) {
  using T = TypeParam;
  constexpr T infinity = std::numeric_limits<T>::infinity();
  for (const T lower : {-T(0), T(1.3), T(-1e30), infinity}) {
    EXPECT_TRUE(same_bits<T>({upper_limit(lower, T(0))}, {lower}));
    EXPECT_EQ(upper_limit(lower, infinity), infinity);
    EXPECT_TRUE(std::isnan(upper_limit(lower, T(NAN))));
  }
  EXPECT_EQ(upper_limit(T(1), -infinity), -infinity);
  EXPECT_TRUE(std::isnan(upper_limit(T(NAN), T(0))));
  EXPECT_TRUE(std::isnan(upper_limit(T(1), T(1), static_cast<Method>(9))));
}

TYPED_TEST(UpperLimit, HasTheSameBitsOnEveryBackEndAndMachine) {
  using T = TypeParam;
  const auto in = with_special_values(support::hard_areas<T>(500, 2));
  support::Hash hash;
  for (const Method method : coscos::all_methods()) {
    std::vector<T> one_by_one;
    for (std::size_t i = 0; i < in.size(); ++i)
      one_by_one.push_back(upper_limit(in.lower[i], in.upper[i], method));
    for (const coscos::Backend backend : coscos::available_backends())
      EXPECT_TRUE(same_bits(support::upper_limits(in, {method, backend}), one_by_one))
          << name(backend);
    hash.add(one_by_one);
  }
  EXPECT_EQ(hash.value, (std::is_same_v<T, float> ? 0xbbe4bb289c4d16dfU : 0xb2a6b98ac7b8c85U));
}

TEST(UpperLimitForms, TakeStridesNumbersAndC) {
  const std::vector<double> areas{1, 9, 2, 9};
  const std::vector<double> right{upper_limit(3, 1), upper_limit(3, 2)};
  std::vector<double> out(2);
  upper_limit(3, coscos::Strided{areas.data(), 2, 2}, out);
  EXPECT_EQ(out, right);
  EXPECT_TRUE(support::refuses("area has 4 elements", [&] { upper_limit(3, areas, out); }));

  const double lower = 3;
  ASSERT_EQ(coscos_upper_limit_f64(&lower, &areas[2], out.data(), 1, nullptr), COSCOS_OK);
  EXPECT_EQ(out[0], right[1]);
  float in_place = 2;
  ASSERT_EQ(coscos_upper_limit_f32(&in_place, &in_place, &in_place, 1, nullptr), COSCOS_OK);
  EXPECT_EQ(in_place, upper_limit(2.F, 2.F));
  EXPECT_EQ(coscos_upper_limit_f64(&lower, nullptr, out.data(), 1, nullptr),
            COSCOS_INVALID_ARGUMENT);
}

}  // namespace
