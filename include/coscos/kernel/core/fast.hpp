// Method::fast: the integral of cos(cos x) to 4e-9, in double, for under half the arithmetic.
//
// With t = x / pi - round(x / pi), the periodic part of the antiderivative F is t Q(t^2), and Q has
// seven terms. This method subtracts the values at the two limits directly, whereas core.hpp forms
// a divided difference. So a very narrow interval keeps an absolute error of up to 1e-15.
#pragma once

#include "coscos/kernel/core/core.hpp"
#include "coscos/kernel/core/fast_coefficients.hpp"

namespace coscos::kernel {

// Below this size, one FMA with a rounded 1 / pi gives t to 3e-11. Larger limits take the exact
// method.
constexpr double fast_limit = 0x1p20;

// Returns t: the distance from x to the nearest multiple of pi, in units of pi.
template <class V>
COSCOS_INLINE V fraction_of_period(const V& x) {
  const V inverse_pi = Coefficients<double>::inverse_pi;
  return fma(x, inverse_pi, -round_product(x, inverse_pi));
}

// The polynomials of the two limits are evaluated side by side, which hides the latency of their
// FMAs. Both products are rounded before they are subtracted, so that reversed limits give exactly
// the negative.
template <class V>
COSCOS_INLINE V fast_integrate_near(const V& lower, const V& upper) {
  const V width = upper - lower;
  const V t[2] = {fraction_of_period(lower), fraction_of_period(upper)};
  const V squares[2] = {t[0] * t[0], t[1] * t[1]};
  V q[2];
  horner(FastCoefficients::periodic(), squares, q);
  return fma(width, V(Coefficients<double>::j0), t[1] * q[1] - t[0] * q[0]);
}

// Each lane chooses its method from its own limits, so its bits do not depend on its neighbours.
template <class V>
COSCOS_OUT_OF_LINE V fast_integrate_far(V lower, V upper, const MethodPolynomials<double>& exact) {
  const auto near = (abs(lower) < V(fast_limit)) & (abs(upper) < V(fast_limit));
  return select(near, fast_integrate_near(lower, upper), integrate(lower, upper, exact));
}

template <class V>
COSCOS_INLINE V fast_integrate(const V& lower, const V& upper,
                               const MethodPolynomials<double>& exact) {
  if (COSCOS_RARELY(!all(abs(lower) + abs(upper) < V(fast_limit)))) {
    return fast_integrate_far(lower, upper, exact);
  }
  return fast_integrate_near(lower, upper);
}

template <class V>
COSCOS_INLINE V fast_antiderivative(const V& x, const MethodPolynomials<double>& exact) {
  // The exact method also takes the tiny x for which x / pi would underflow, and both zeros.
  const auto near = (abs(x) < V(fast_limit)) & (V(0x1p-1000) < abs(x));
  const V t = fraction_of_period(x);
  const V value =
      fma(x, V(Coefficients<double>::j0), t * horner(FastCoefficients::periodic(), t * t));
  return COSCOS_RARELY(!all(near)) ? select(near, value, antiderivative(x, exact)) : value;
}

// The integral of amplitude * cos(cos x). As for any composite, an input that is not finite gives
// NaN.
template <class V>
COSCOS_INLINE V scaled_integral(const V& lower, const V& upper, const V& amplitude,
                                const MethodPolynomials<double>& q, bool fast) {
  const V integral = fast ? fast_integrate(lower, upper, q) : integrate(lower, upper, q);
  return nan_unless(all_finite(lower, upper, amplitude), amplitude * integral);
}

}  // namespace coscos::kernel
