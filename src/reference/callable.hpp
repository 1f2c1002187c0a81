// The quadrature of a user's periodic function. It takes no value from the fit.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "coscos/reference.hpp"

namespace coscos::reference {

// At a jump, the error of a panel can be this many times the disagreement of its rules.
constexpr double safety = 8;

// The disagreement that one panel may keep is the larger of per_width times its width, and `least`.
struct Allowance {
  long double per_width, least;
};

// The quadrature of a part of f. Unless `converged` is true, the other members have no meaning.
struct Sum {
  long double value = 0, error = 0;
  double variation = 0;  // An estimate of all the rises and falls of f there.
  bool converged = true;

  void add(const Sum& part, long double weight = 1) {
    value += weight * part.value;
    error += weight * part.error;
    variation += static_cast<double>(weight * part.variation);
    converged = converged && part.converged;
  }
};

class PeriodicQuadrature {
 public:
  // The period and the options must be valid. This cuts one period into cells, and integrates each.
  // `hints` are further places at which to cut, because f may have a narrow feature there.
  PeriodicQuadrature(const std::function<double(double)>& f, double period,
                     const FitOptions& options, std::span<const double> hints, Allowance allowance);

  // These may be called from several threads. The allowance must be no stricter than the first.
  [[nodiscard]] Sum integral(double lower, double upper, Allowance allowance) const;
  // Returns f at the place in the first period that corresponds to x + shift.
  [[nodiscard]] double value_near(double x, double shift) const;

  // The distance by which the position of a sample may be off.
  [[nodiscard]] double rounding_of_x() const { return rounding_of_x_; }

 private:
  // Returns the distance from the start of x's period to x.
  [[nodiscard]] long double offset_of(double x) const;
  [[nodiscard]] double position_at(long double offset) const;
  // Integrates between two offsets in one period. It reuses the cells that lie between them.
  [[nodiscard]] Sum between(long double from, long double to, Allowance allowance) const;
  // Halves the panel until each part is good enough, or `panels_left` reaches 0.
  [[nodiscard]] Sum refined(long double from, long double to, Allowance allowance,
                            std::size_t& panels_left) const;
  [[nodiscard]] std::size_t most_panels() const;

  const std::function<double(double)>& f_;
  double origin_, period_, last_position_, rounding_of_x_;
  long double pi_excess_;  // the period's relative error, if it stands for pi 2^k
  long double widest_cell_;
  std::vector<long double> cuts_;  // the sorted offsets between the cells, from 0 to the period
  std::vector<Sum> cells_, runs_;  // A run is the sum of several neighbouring cells.
  Sum whole_;                      // of all the cells
};

}  // namespace coscos::reference
