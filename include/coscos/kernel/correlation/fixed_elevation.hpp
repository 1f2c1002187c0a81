// The correlation along a row of antennas, where the elevation has no spread. With z the distance
// in radians times the cosine of the elevation, it is
//
//     E e^(i z sin X) = J_0(z) + 2 sum J_n(z) (E cos nX for even n, and i E sin nX for odd n).
#pragma once

#include "coscos/kernel/correlation/bessel_values.hpp"

namespace coscos::kernel::correlation {

// Computes the sum for several azimuths, which share one pass over the Bessel values. `source` is a
// Bessel or a StoredBessel. Each azimuth gives its alternating harmonics up to the even order
// `first`. For a Bessel, `first` must be its top order.
template <class V, class Source, int Count>
COSCOS_INLINE void fixed_elevation_sums(Source& source, int first,
                                        const double* const (&azimuths)[Count],
                                        Complex<V> (&means)[Count]) {
  COSCOS_UNROLL
  for (Complex<V>& sum : means) sum = {V(0), V(0)};
  for (int n = first; n > 0; n -= 2) {
    const auto j = source.next(n);
    COSCOS_UNROLL
    for (int i = 0; i < Count; ++i) {
      means[i] = {fma(j.even, V(azimuths[i][n]), means[i].re),
                  fma(j.odd, V(azimuths[i][n - 1]), means[i].im)};
    }
  }
  const V scale = V(1) / source.total();
  COSCOS_UNROLL
  for (Complex<V>& sum : means) {
    sum = {fma(V(2), sum.re, source.zeroth()) * scale,
           (sum.im + sum.im) * (scale * source.odd_scale())};
  }
}

}  // namespace coscos::kernel::correlation
