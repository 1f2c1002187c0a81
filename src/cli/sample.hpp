// Random limits, the same on every platform for a given seed.
#pragma once

#include <cstdint>
#include <random>
#include <span>

namespace coscos::cli {

class Sample {
 public:
  Sample(double bound, std::uint64_t seed) : bound_(bound), engine_(seed) {}

  // The next intervals, with both ends uniform in [-bound, bound].
  template <class T>
  void draw(std::span<T> lower, std::span<T> upper) {
    for (std::size_t i = 0; i < lower.size(); ++i) {
      lower[i] = static_cast<T>(next());
      upper[i] = static_cast<T>(next());
    }
  }

 private:
  double next() { return (static_cast<double>(engine_() >> 11) * 0x1p-52 - 1) * bound_; }

  double bound_;
  std::mt19937_64 engine_;
};

}  // namespace coscos::cli
