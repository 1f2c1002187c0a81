// Finds the far end of the straight ray from a real point x into a valley.
//
// The ray ends at x + h, where phi(x + h) - phi(x) is about i times the rule's `fall`. There the
// integrand has become negligible without having oscillated. Only a short way is needed, so phi is
// replaced by its cubic Taylor polynomial
//
//     a h + b h^2 / 2 + c h^3 / 6,    a = mu - z cos x,    b = z sin x,    c = z cos x.
//
// Its cubic term is what lets two stationary points merge, at eta = z, with no Airy function.
//
// Every formula here is derived from that cubic. Only the number of steps is tuned, against the
// sweep, together with the rules of scripts/coefficients/descent.py. The aim need not be exact: an
// error in h only changes how much the integrand oscillates along the ray.
#pragma once

#include "coscos/kernel/common/exponential.hpp"
#include "coscos/kernel/descent/phase.hpp"

namespace coscos::kernel::descent {

// The first three derivatives of phi at the start of a ray.
template <class V>
struct Derivatives {
  Complex<V> a;
  V b, c;
};

// Returns the length of a ray whose phase is purely cubic. Where a = b = 0, c is z, and
// z h^3 / 6 = i fall gives |h| = (6 fall / z)^(1/3). No ray is much longer.
template <class V>
COSCOS_INLINE V cubic_length(const V& z, double fall) {
  return exponential(logarithm(Scaled<V>{V(6) * V(fall) / z, V(0)}) * V(1.0 / 3));
}

// Solves value + slope h + curvature h^2 / 2 = 0. Of the two roots, it returns the one at which the
// quadratic's derivative lies within a right angle of `side`.
template <class V>
COSCOS_INLINE Complex<V> quadratic_root(const Complex<V>& value, const Complex<V>& slope,
                                        const Complex<V>& curvature, const Complex<V>& side) {
  const Complex<V> discriminant = multiply_add(V(-2) * value, curvature, slope * slope);
  const V modulus = sqrt(squared_modulus(discriminant));
  // This sum bisects the angle, so it points along the wanted square root of the discriminant.
  const Complex<V> direction = multiply_add(modulus, side, discriminant * conjugate(side));
  const Complex<V> denominator =
      multiply_add(sqrt(modulus / squared_modulus(direction)), direction, slope);
  return (V(-2) / squared_modulus(denominator)) * (value * conjugate(denominator));
}

// Returns h. It takes two steps, each of which solves a quadratic; one step is not accurate enough.
template <class V>
COSCOS_INLINE Complex<V> aim(const Derivatives<V>& d, const V& valley, const V& fall,
                             const V& cubic_length) {
  const auto b_plus = [&](const V& factor, const Complex<V>& h) {
    return Complex<V>{fma(factor, h.re, d.b), factor * h.im};
  };

  // The first step writes the cubic term as (c h / 3) h^2 / 2, and takes the purely cubic ray for
  // the h in the brackets. Its direction is a cube root of i: 150, -90 or 30 degrees, for the
  // valleys -1, 0 and 1. `side` estimates phi' at the end of that ray as a + 2 i fall / h, which
  // holds for a parabola.
  const Complex<V> unit{valley * V(0.8660254037844386), fma(abs(valley), V(1.5), V(-1))};
  const Complex<V> side = multiply_add(V(2) * fall / cubic_length, {unit.im, unit.re}, d.a);
  const Complex<V> h =
      quadratic_root({V(0), -fall}, d.a, b_plus(d.c * cubic_length * V(1.0 / 3), unit), side);

  // The second step expands the cubic around that estimate, and solves for the correction.
  const Complex<V> secant = multiply_add(V(0.5) * h, b_plus(d.c * V(1.0 / 3), h), d.a);
  const Complex<V> slope = multiply_add(h, b_plus(d.c * V(0.5), h), d.a);
  const Complex<V> residual = multiply_add(secant, h, {V(0), -fall});
  return h + quadratic_root(residual, slope, b_plus(d.c, h), slope);
}

}  // namespace coscos::kernel::descent
