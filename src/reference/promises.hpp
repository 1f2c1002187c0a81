// The error bounds of docs/accuracy.md, for one integral.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "reference/rules.hpp"

namespace coscos::reference {

template <class T>
double ulp_of(double size) {
  using Limits = std::numeric_limits<T>;
  return std::ldexp(double{Limits::epsilon()}, std::ilogb(std::max<double>(size, Limits::min())));
}

inline double fast_promise(double width) {
  return std::min(error_bound(Method::fast), 2e-7 * width + 1e-15);
}

// For cos(cos x) in the precision T. The integral is at most `size` in absolute value.
template <class T>
double plain_promise(Method method, double width, double size) {
  const double formula = method == Method::fast ? fast_promise(width) : error_bound(method);
  return formula + 4 * ulp_of<T>(size + formula);
}

inline double composite_promise(const Integrand& f, Method method, double lower, double upper) {
  const double width = std::abs(upper - lower);
  const bool is_unshifted = f.carrier == 0 && f.offset == 0;
  // The integral of an odd outer function over a whole period is exactly 0.
  const double counted_width = f.outer == Outer::sin && is_unshifted
                                   ? std::min(width, 2 * std::numbers::pi / std::abs(f.frequency))
                                   : width;

  double formula = 0;
  if (method == Method::c1 || method == Method::c2) {
    // A change of variable scales the error of c1 and c2. So we also bound that error by the width
    // times this constant, which limits the error of their integrands.
    constexpr double integrand_error = 1e-3;
    formula = std::min(integrand_error * width, error_bound(method) / std::abs(f.frequency));
  } else if (method == Method::fast && f.outer == Outer::cos && f.inner == Inner::cos &&
             std::abs(f.depth) == 1 && f.frequency == 1 && f.phase == 0 && is_unshifted) {
    formula = fast_promise(width);
  }

  // Past a phase of 2^50, the rounding errors grow in proportion.
  const double phase = std::max(std::abs(f.frequency), std::abs(f.carrier)) *
                       std::max(std::abs(lower), std::abs(upper));
  const double rounding = 16 * std::numeric_limits<double>::epsilon() * (1 + std::abs(f.depth)) *
                          std::max(0x1p-50 * phase, 1.0);
  const double size = std::abs(f.amplitude);
  return size * formula + (size * counted_width) * rounding + 4 * ulp_of<double>(0);
}

}  // namespace coscos::reference
