// What a user writes in place of coscos: a short loop over a polynomial or a table. by_hand.cpp is
// compiled for the processor that builds it, with the flags that make these loops fastest.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "routes.hpp"

namespace bench::by_hand {

using Limits = std::span<const double>;

// The integral of cos(cos x), from one odd polynomial after a reduction by pi. With 14 terms it is
// right to 3e-14, and with 7 to about 1e-7. A narrow interval has no relative accuracy.
template <int Terms>
class Polynomial {
 public:
  Polynomial();
  void integrate(Limits lower, Limits upper, std::span<double> out) const;

 private:
  double coefficients_[Terms];
  double average_;
};

// A smooth function, as a cubic Hermite table of the periodic part of its antiderivative. It is
// right to about 3e-9 of the largest |f| times the width.
class Hermite {
 public:
  static constexpr int cells = 4096;

  // The arguments hold f and its antiderivative at the cells + 1 edges.
  Hermite(Limits values, Limits antiderivative, double period);
  [[nodiscard]] double integrate(double lower, double upper) const;
  void integrate(Limits lower, Limits upper, std::span<double> out) const;

 private:
  [[nodiscard]] double periodic_part(double x) const;

  double average_, cells_per_x_;
  std::vector<double> rows_;
};

// Evenly spaced values of one or more functions, joined by lines, with a running sum.
class Lines {
 public:
  Lines(Limits values, std::size_t functions, double period);
  [[nodiscard]] double integrate(double lower, double upper) const;
  void integrate(Limits lower, Limits upper, std::span<double> out) const;
  void integrate(std::span<const std::int32_t> which, Limits lower, Limits upper,
                 std::span<double> out) const;

 private:
  [[nodiscard]] double antiderivative(std::size_t which, double x) const;

  int pieces_;
  double period_, step_, per_period_, per_step_;
  std::vector<double> rows_, totals_;
};

// Searches the roads by walking from one step of a speed profile to the next.
double latest_arrival(const Roads& roads);

}  // namespace bench::by_hand
