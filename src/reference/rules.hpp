// The quadrature of one real integrand.
#pragma once

#include <cmath>
#include <limits>

#include "coscos/reference.hpp"

namespace coscos::reference {

// One element of a Composite. The outer function is cos or sin.
struct Integrand {
  Outer outer = Outer::cos;
  Inner inner = Inner::cos;
  double amplitude = 1, depth = 1, frequency = 1, phase = 0, carrier = 0, offset = 0;
};

// A rule needs finite numbers, lower < upper, and an amplitude that is not 0.
using Rule = Estimate (*)(const Integrand& f, double lower, double upper, double tolerance);

Estimate by_gauss(const Integrand& f, double lower, double upper, double tolerance);
Estimate by_simpson(const Integrand& f, double lower, double upper, double tolerance);

inline Estimate failure(std::size_t evaluations = 0) {
  return {std::numeric_limits<double>::quiet_NaN(), HUGE_VAL, evaluations, false};
}

// Applies a rule to any input, by handling the other cases itself.
inline Estimate quadrature(Rule rule, const Integrand& f, double lower, double upper,
                           double tolerance) {
  for (const double x :
       {upper - lower, f.amplitude, f.depth, f.frequency, f.phase, f.carrier, f.offset}) {
    if (!std::isfinite(x)) return failure();
  }
  if (!(tolerance >= 0)) return failure();
  if (lower == upper || f.amplitude == 0) return {0, 0, 0, true};
  Estimate estimate = rule(f, std::fmin(lower, upper), std::fmax(lower, upper), tolerance);
  if (upper < lower && estimate.converged) estimate.value = -estimate.value;
  return estimate;
}

}  // namespace coscos::reference
