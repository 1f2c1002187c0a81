// Calls the user's function for a fit, and remembers its extremes.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "periodic/make.hpp"
#include "platform/digits.hpp"

namespace coscos::periodic {

struct Point {
  double x, y;
};

// Positions are in the domain's unit. Values are in units of 2^exponent(), which the first call
// chooses so that sums of them neither overflow nor underflow.
class Samples {
 public:
  Samples(const Periodic::Sampler& sampler, const Domain& domain)
      : sampler_(sampler), domain_(domain) {}

  // Returns f at positions in the period, and refuses a value that is not finite.
  std::vector<double> at(const std::vector<double>& x) {
    std::vector<double> y = anywhere(x);
    double largest = largest_;
    Point lowest = lowest_;
    for (std::size_t i = 0; i < y.size(); ++i) {
      if (!std::isfinite(y[i])) [[unlikely]] {
        throw std::invalid_argument(
            std::string("f is ") + (std::isnan(y[i]) ? "NaN" : "infinite") + " at " + place(x[i]) +
            "; f must be finite. If that is a removable singularity, move the origin");
      }
      largest = std::max(largest, std::abs(y[i]));
      if (y[i] < lowest.y) [[unlikely]]
        lowest = {x[i], y[i]};
    }
    largest_ = largest;
    lowest_ = lowest;
    return y;
  }

  // Returns f at any positions, and neither checks nor remembers it.
  std::vector<double> anywhere(const std::vector<double>& x) {
    std::vector<double> y(x.size());
    if (x.empty()) return y;
    std::vector<double> unscaled;
    for (std::size_t i = 0; i < x.size() && domain_.exponent != 0; ++i)
      unscaled.push_back(domain_.given(x[i]));
    sampler_(unscaled.empty() ? x : unscaled, y);
    if (exponent_ == 0) {
      const bool tiny =
          std::ranges::all_of(y, [](double value) { return std::abs(value) < 0x1p-900; });
      const bool zero = std::ranges::all_of(y, [](double value) { return value == 0; });
      exponent_ = tiny && !zero ? -200 : 24;
    }
    const double scale = std::ldexp(1, -exponent_);
    for (double& value : y) value *= scale;
    return y;
  }

  [[nodiscard]] std::string place(double x) const { return "x = " + digits_of(domain_.given(x)); }
  [[nodiscard]] double given(double y) const { return std::ldexp(y, exponent_); }

  [[nodiscard]] const Domain& domain() const { return domain_; }
  [[nodiscard]] int exponent() const { return exponent_; }
  [[nodiscard]] double largest() const { return largest_; }  // of |f|
  [[nodiscard]] Point lowest() const { return lowest_; }

 private:
  const Periodic::Sampler& sampler_;
  const Domain& domain_;
  int exponent_ = 0;
  double largest_ = 0;
  Point lowest_{0, HUGE_VAL};
};

}  // namespace coscos::periodic
