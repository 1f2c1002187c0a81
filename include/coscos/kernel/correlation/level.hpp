// The correlation along a row of antennas, where the elevation has no spread. With z the distance
// in radians times the cosine of the elevation, it is
//
//     E e^(i z sin X) = J_0(z) + 2 sum J_n(z) (E cos nX for even n, and i E sin nX for odd n).
#pragma once

#include "coscos/kernel/correlation/table.hpp"

namespace coscos::kernel::correlation {

// `source` is a Bessel or a Recorded. `azimuth` holds alternating harmonics, of the orders up to
// `first`, which is even. Only a Recorded may start below its top.
template <class V, class Source>
COSCOS_INLINE Complex<V> level_sum(Source& source, int first, const double* azimuth) {
  V even = 0;
  V odd = 0;
  for (int n = first; n > 0; n -= 2) {
    const auto j = source.next(n);
    even = fma(j.even, V(azimuth[n]), even);
    odd = fma(j.odd, V(azimuth[n - 1]), odd);
  }
  const V scale = V(1) / source.total();
  return {fma(V(2), even, source.zeroth()) * scale, (odd + odd) * (scale * source.odd_scale())};
}

}  // namespace coscos::kernel::correlation
