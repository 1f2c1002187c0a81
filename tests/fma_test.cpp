// Our two emulations of the FMA, against this platform's own. On a processor that has the
// instruction, std::fma runs it.
#include <gtest/gtest.h>

#include "platform/rounding.hpp"
#include "support/checks.hpp"
#include "support/intervals.hpp"
#include "support/oracle.hpp"

#if defined(__x86_64__)
#include "cpu/emulated_fma.hpp"
#endif

namespace {

template <class T>
using Triple = std::array<T, 3>;

template <class T>
Triple<T> hard_triple(support::Random& random) {
  using Limits = std::numeric_limits<T>;
  constexpr int digits = Limits::digits;
  const auto number = [&](int low, int high) {
    return static_cast<T>(random.magnitude(low, high));
  };
  const auto above_one = [&] { return 1 + random.integer(0, 9) * Limits::epsilon(); };
  // The product is near 1, or where its last bits underflow, or where it overflows.
  const int exponent =
      std::array{0, Limits::min_exponent + random.integer(-digits, 2 * digits),
                 Limits::max_exponent - random.integer(1, 3)}[random.integer(0, 2)];
  const T a = std::ldexp(above_one(), exponent);
  switch (random.integer(0, 4)) {
    case 0: return {a, T(1.5), a * number(-3 * digits, 3)};  // The product is a tie, or near one.
    case 1: {                                                // The sum is a tie, or near one.
      const T below_one = 2 - a / std::ldexp(T(1), exponent);
      return {a, std::ldexp(below_one, -digits), std::ldexp(number(0, 0), exponent)};
    }
    case 2: {  // The sum cancels.
      const T b = number(-2, 2);
      return {a, b, -a * b};
    }
    case 3: return {a, number(-2, 2), a * number(-3 * digits, digits)};
    default: {
      const auto anywhere = [&] {
        return number(Limits::min_exponent - digits, Limits::max_exponent - 1);
      };
      return {anywhere(), anywhere(), anywhere()};
    }
  }
}

template <class T>
std::vector<Triple<T>> hard_triples() {
  using Limits = std::numeric_limits<T>;
  std::vector<Triple<T>> all;
  support::Random random(1);
  while (all.size() < 200'000) all.push_back(hard_triple<T>(random));
  const std::array special{T(0),
                           -T(0),
                           T(-1),
                           Limits::min(),
                           -Limits::max(),
                           Limits::denorm_min(),
                           Limits::max(),
                           Limits::infinity(),
                           Limits::quiet_NaN()};
  for (const T a : special) {
    for (const T b : special) {
      for (const T c : special) all.push_back({a, b, c});
    }
  }
  return all;
}

template <class T, class Fma>
int wrong_results(Fma fma) {
  int wrong = 0;
  for (const auto& [a, b, c] : hard_triples<T>()) {
    const T got = fma(a, b, c);
    const T right = std::fma(a, b, c);
    const bool equal = got == right && std::signbit(got) == std::signbit(right);
    wrong += equal || (std::isnan(got) && std::isnan(right)) ? 0 : 1;
  }
  return wrong;
}

TEST(SoftwareFma, TheInputsCatchAnFmaThatRoundsTwice) {
  EXPECT_GT(wrong_results<float>([](double a, double b, double c) { return a * b + c; }), 100);
  EXPECT_GT(wrong_results<double>([](oracle::Quad a, double b, double c) { return a * b + c; }),
            100);
}

TEST(SoftwareFma, ForMinGwRoundsOnce) {
  EXPECT_EQ(wrong_results<float>(coscos::platform::fused<double, std::uint64_t, float>), 0);
  EXPECT_EQ(wrong_results<double>(coscos::platform::fused<oracle::Quad, __uint128_t, double>), 0);
}

#if defined(__x86_64__)
// The neighbouring lanes hold ordinary numbers, so that they do not choose the careful branch.
template <class T, class Register>
void expect_every_lane_to_round_once() {
  using coscos::cpu::EmulatedFma;
  EXPECT_EQ(wrong_results<T>([](T a, T b, T c) { return EmulatedFma::of(a, b, c); }), 0);
  for (std::size_t lane = 0; lane < sizeof(Register) / sizeof(T); ++lane) {
    const auto in_lane = [&](T x, T neighbours) {
      Register all = Register{} + neighbours;
      all[lane] = x;
      return all;
    };
    EXPECT_EQ(wrong_results<T>([&](T a, T b, T c) {
                return EmulatedFma::of(in_lane(a, T(M_E)), in_lane(b, T(M_PI)),
                                       in_lane(c, T(0.1)))[lane];
              }),
              0)
        << lane;
  }
}

TEST(SoftwareFma, InSse2RoundsOnce) {
  using Floats = float __attribute__((vector_size(16)));
  using Doubles = double __attribute__((vector_size(16)));
  expect_every_lane_to_round_once<float, Floats>();
  expect_every_lane_to_round_once<double, Doubles>();
}
#endif

}  // namespace
