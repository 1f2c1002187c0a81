// The derivative of the distribution function in kappa.
//
// That of the density's logarithm is (1 - I1/I0) - 2 sin^2(t/2). So it is the mass between x and a
// pole with that weight, on the same nodes. Over the density at x it is, but for its sign, the
// derivative of the quantile that lies there, which never underflows.
#pragma once

#include "coscos/kernel/vonmises/moments.hpp"
#include "coscos/kernel/vonmises/pole.hpp"

namespace coscos::kernel::vonmises {

enum class Gradient { of_cdf, of_ppf };

template <class V>
COSCOS_INLINE V dkappa(const V& x, const V& given_kappa, const V& loc, Gradient which) {
  // The weight comes from the exponent over kappa. So small a kappa is as good as 0.
  const V kappa = max(given_kappa, V(0x1p-100));
  const Place<V> place = place_of(x, loc);
  const Point<V> point = point_at<V>(place.far, place.rest);
  const V at_x = fnma(V(2), point.square.high, mean_drop<1>(kappa));
  const ToPole<V> pole = to_pole<true>(point, kappa);
  const V weighted = fma(at_x, pole.relative.mass,
                         pole.relative.exponent * (V(ExponentialTables::ln2_high) / kappa));
  const V outward = select(pole.to_mode, weighted, -weighted);
  const V relative = select(place.is_rising(), -outward, outward);
  const V result = which == Gradient::of_ppf
                       ? -relative
                       : unscaled(relative * density_at(point, kappa, peak_density(kappa)));
  // Adding 0 makes all zeros positive.
  return nan_unless(is_concentration(given_kappa) & all_finite(x, loc), result + V(0));
}

}  // namespace coscos::kernel::vonmises
