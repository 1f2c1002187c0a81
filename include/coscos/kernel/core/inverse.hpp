// The upper limit u at which the integral of cos(cos x) from `lower` reaches `area`.
//
// The inverse of F is linear plus periodic, as F is. A polynomial gives the width u - lower to half
// the digits. One step of Newton's method doubles them. Its residual comes from the integral of
// core.hpp, which does not cancel, and F' lies between 0.54 and 1. So the width is accurate to a
// few ULP, however narrow it is.
//
// The worst known input reaches 0.80 of the error bound:
//     lower -0x1.000f30dff058p+52, area 0x1.c1efad679be62p+5
#pragma once

#include "coscos/kernel/common/side.hpp"
#include "coscos/kernel/core/core.hpp"
#include "coscos/kernel/core/inverse_coefficients.hpp"

namespace coscos::kernel {

// Returns u - lower, where `a` is `lower` reduced modulo pi.
template <class V, class T = typename V::Real>
COSCOS_INLINE V width_for(const V& a, const V& area, const InversePolynomials<T>& polynomials) {
  using Constants = InverseCoefficients<T>;
  const V goal = fma(a, paired_horner(polynomials.q, a * a) + V(Coefficients<T>::j0), area);
  const V scale = Constants::inverse_period_area;
  const V t = fma(goal, scale, -round_product(goal, scale));
  const V periodic = paired_horner(polynomials.guess, fma(t, t, V(-0.125)));
  const V guess = fma(t, periodic, fma(goal, V(Constants::inverse_j0), -a));

  const Ends<V> ends = reduce_near(a, a + guess, guess);
  const V residual = integrate_reduced(ends, guess, polynomials.q) - area;
  // The end of a narrow interval may lie past pi/2, where `step` is not fitted.
  const V r = reduce_point(ends.b);
  return fnma(residual, paired_horner(polynomials.step, r * r), guess);
}

template <class V, class T = typename V::Real>
COSCOS_INLINE V upper_limit(const V& lower, const V& area,
                            const InversePolynomials<T>& polynomials) {
  // The periodic part moves u by at most 0.3. Past these limits that is within the error bound.
  constexpr T all_integers = Limits<T>::all_integers;
  const auto periodic = (abs(lower) < V(all_integers)) & (abs(area) < V(all_integers / 16));
  const V width = width_for(reduce_point(lower), area, polynomials);

  const V linear = fma(area, V(InverseCoefficients<T>::inverse_j0), lower);
  return with_one_nan(on_the_side_of(area, lower, select(periodic, lower + width, linear)));
}

}  // namespace coscos::kernel
