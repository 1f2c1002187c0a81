// The quadrature of one real integrand.
#pragma once

#include "coscos/reference.hpp"

namespace coscos::reference {

// One element of a Composite. The outer function is cos or sin.
struct Integrand {
  Outer outer = Outer::cos;
  Inner inner = Inner::cos;
  double amplitude = 1, depth = 1, frequency = 1, phase = 0, carrier = 0, offset = 0;
};

Estimate quadrature(const Integrand& f, double lower, double upper, double tolerance) noexcept;

}  // namespace coscos::reference
