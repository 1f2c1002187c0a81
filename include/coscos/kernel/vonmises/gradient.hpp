// The derivative in kappa of the von Mises distribution function, and of its inverse.
//
// The derivative of the log density is (1 - I1/I0) - 2 sin^2(t/2). So the derivative of the cdf is
// the mass between x and an extremum with that weight, and we compute it on the same nodes.
// Dividing it by minus the density at x gives the derivative of the quantile at x, which never
// underflows.
#pragma once

#include "coscos/kernel/vonmises/extremum.hpp"
#include "coscos/kernel/vonmises/moments.hpp"

namespace coscos::kernel::vonmises {

enum class Gradient { of_cdf, of_ppf };

template <class V>
COSCOS_INLINE V dkappa(const V& x, const V& given_kappa, const V& loc, Gradient which) {
  // The weight is recovered by dividing the exponent by kappa, so kappa must not be 0. This tiny
  // value gives the same result as 0.
  const V kappa = max(given_kappa, V(0x1p-100));
  const Place<V> place = place_of(x, loc);
  const Point<V> point = point_at<V>(place.far, place.rest);
  const V at_x = fnma(V(2), point.square.high, mean_drop<1>(kappa));
  const ToExtremum<V> extremum = to_extremum<true>(point, kappa);
  const V weighted =
      fma(at_x, extremum.relative.mass,
          extremum.relative.exponent * (V(ExponentialCoefficients::ln2_high) / kappa));
  const V outward = select(extremum.to_mode, weighted, -weighted);
  const V relative = select(place.is_rising(), -outward, outward);
  const V result = which == Gradient::of_ppf
                       ? -relative
                       : unscaled(relative * density_at(point, kappa, peak_density(kappa)));
  // Adding 0 turns -0 into +0.
  return nan_unless(is_concentration(given_kappa) & all_finite(x, loc), result + V(0));
}

}  // namespace coscos::kernel::vonmises
