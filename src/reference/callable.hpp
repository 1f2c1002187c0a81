// The quadrature of a user's periodic function. It shares nothing with the fit.
#pragma once

#include <functional>
#include <vector>

#include "coscos/reference.hpp"

namespace coscos::reference {

class PeriodicQuadrature {
 public:
  // The period and the options must be valid. This integrates one whole period, to
  // `whole_tolerance`.
  PeriodicQuadrature(const std::function<double(double)>& f, double period,
                     const FitOptions& options, double whole_tolerance);

  // It may be called from several threads.
  [[nodiscard]] Estimate integral(double lower, double upper, double tolerance) const;

 private:
  // Returns the distance from the start of x's period to x.
  [[nodiscard]] long double offset_of(double x) const;
  // Integrates between two offsets in one period.
  [[nodiscard]] Estimate between(long double from, long double to, double tolerance) const;

  const std::function<double(double)>& f_;
  double origin_, period_;
  long double pi_excess_;            // the period's relative error, if it stands for pi 2^k
  std::vector<long double> breaks_;  // sorted offsets
  Estimate whole_;
};

}  // namespace coscos::reference
