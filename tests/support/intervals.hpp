// Seeded random intervals of the kinds that strain the kernel.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <random>
#include <utility>
#include <vector>

namespace support {

// The same numbers on every platform, which the distributions of <random> do not promise.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double uniform(double low, double high) {
    return std::fma(static_cast<double>(engine_() >> 11) * 0x1p-53, high - low, low);
  }
  int integer(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  bool one_in(int count) { return integer(1, count) == 1; }

  // Of either sign, with an exponent uniform in [low, high].
  double magnitude(int low, int high) {
    const double mantissa = uniform(1, 2);
    const double size = std::ldexp(mantissa, integer(low, high));
    return one_in(2) ? size : -size;
  }

 private:
  std::mt19937_64 engine_;
};

template <class T>
std::pair<T, T> hard_interval(Random& random) {
  using Limits = std::numeric_limits<T>;
  constexpr int digits = Limits::digits;
  const auto anywhere = [&] {
    return random.magnitude(Limits::min_exponent - digits, Limits::max_exponent - 1);
  };
  const auto finite = [](double x) {
    return static_cast<T>(std::clamp<double>(x, Limits::lowest(), Limits::max()));
  };
  const auto draw_limit = [&]() -> double {
    switch (random.integer(0, 7)) {
      case 0: return anywhere();
      case 1: return random.magnitude(-10, 2 * digits + 10);
      case 2: return random.magnitude(digits - 10, digits + 4);
      case 3: {
        const double multiple = std::round(random.magnitude(-2, digits - 3));
        return std::fma(multiple, M_PI_2, random.magnitude(-digits, -2));
      }
      case 4: return random.uniform(-100, 100);
      default: return random.uniform(-4, 4);
    }
  };
  const T lower = finite(draw_limit());
  switch (random.integer(0, 6)) {
    case 0: return {lower, finite(draw_limit())};
    case 1: {
      T upper = lower;
      for (int n = random.integer(1, 4); n > 0; --n) upper = std::nextafter(upper, Limits::max());
      return {lower, upper};
    }
    case 2: return {lower, finite(lower + random.magnitude(-digits, 0))};
    case 3: return {lower, finite(lower + random.magnitude(-1, 6))};
    default: return {lower, finite(lower + random.magnitude(-3, -1))};
  }
}

template <class T>
struct Intervals {
  std::vector<T> lower, upper;

  void add(T from, T to) {
    lower.push_back(from);
    upper.push_back(to);
  }
  [[nodiscard]] std::size_t size() const { return lower.size(); }
};

template <class T>
Intervals<T> hard_intervals(std::size_t count, std::uint64_t seed) {
  Random random(seed);
  Intervals<T> intervals;
  while (intervals.size() < count) {
    const auto [lower, upper] = hard_interval<T>(random);
    intervals.add(lower, upper);
  }
  return intervals;
}

template <class T>
Intervals<T> uniform_intervals(std::size_t count, double bound, std::uint64_t seed) {
  Random random(seed);
  Intervals<T> intervals;
  while (intervals.size() < count) {
    const auto lower = static_cast<T>(random.uniform(-bound, bound));
    intervals.add(lower, static_cast<T>(random.uniform(-bound, bound)));
  }
  return intervals;
}

}  // namespace support
