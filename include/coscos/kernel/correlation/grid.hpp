// The correlation across a grid of antennas, with spreads in both angles. With a and b the
// horizontal and vertical distances in radians, the mean over the azimuth alone is a Fourier series
// in the elevation:
//
//     E_X e^(i a sin X cos Y) = sum over d >= 0 of  c(d) cos dY,   times i for odd d,
//     c(d) = 2 sum over p - q = d, p + q >= 0 of  J_p(a / 2) J_q(a / 2) 2 A(p + q),
//
// where A holds the azimuth's alternating harmonics, and A(0) and c(0) are halved. Then
//
//     g(d) = E cos dY e^(i b sin Y) = sum over s >= 0 of  J_s(b) (B(d + s) +- B(d - s)),
//
// with J_0 halved. For an even s, B holds the elevation's cosines and the sign is +. For an odd s,
// B holds i times its sines and the sign is -. So c is computed once for each column and g once for
// each row, and each entry is then a dot product.
#pragma once

#include "coscos/kernel/correlation/bessel_values.hpp"

namespace coscos::kernel::correlation {

// The means of cos u cos w, sin u cos w, cos u sin w and sin u sin w, for the horizontal phase u
// and the vertical phase w. They give the correlation for each sign of a and of b.
enum Product : int { cos_cos, sin_cos, cos_sin, sin_sin };
constexpr int products = 4;

// Writes c(d) / 4 for each d below `count`, which is a multiple of 4. Each d takes one vector,
// whose lanes are different columns. In `azimuth`, A(0) must be halved, and the entries just below
// order 0 and just past `last` must be 0.
template <class V>
COSCOS_OUT_OF_LINE void column_series(const StoredBessel<V>& j, const double* azimuth, int last,
                                      int count, double* c) {
  const int top = j.top();
  for (int d = 0; d < count; d += 4) {
    V sums[4] = {V(0), V(0), V(0), V(0)};
    const auto add = [&](int q, const V& lower) __attribute__((always_inline)) {
      COSCOS_UNROLL
      for (int k = 0; k < 4; ++k) {
        sums[k] = fma(lower * V(azimuth[2 * q + d + k]), j[q + d + k], sums[k]);
      }
    };
    // This rounds down for a negative value too.
    const int by_weight = (last - d + 2 * count) / 2 - count;
    const int lowest = -(d / 2 + 1 < top ? d / 2 + 1 : top);
    int q = by_weight < top - d ? by_weight : top - d;
    for (; q >= 0; --q) add(q, j[q]);
    for (; q >= lowest; --q) add(q, q % 2 == 0 ? j[-q] : -j[-q]);
    if (d == 0) sums[0] = sums[0] * V(0.5);
    COSCOS_UNROLL
    for (int k = 0; k < 4; ++k) sums[k].store(c + (d + k) * V::size);
  }
}

// Writes 4 g(d) for each d below `count`. The lanes are consecutive values of d.
// J_s is j[s * step], and must be 0 just past `top`. The elevation's harmonics must exist from
// order -top to count + top, and be 0 past order `last`.
template <class V>
COSCOS_OUT_OF_LINE void row_series(const double* j, int step, int top, const double* cosines,
                                   const double* sines, int last, int count, double* re,
                                   double* im) {
  for (int d = 0; d < count; d += V::size) {
    Complex<V> sum{V(0), V(0)};
    const int highest = d + V::size + last < top ? d + V::size + last : top;
    const int lowest = d - last > 2 ? d - last : 2;
    for (int s = (highest + 1) / 2 * 2; s >= lowest; s -= 2) {
      const V even = V::load(cosines + d + s) + V::load(cosines + d - s);
      const V odd = V::load(sines + d + s - 1) - V::load(sines + d - s + 1);
      sum = {fma(V(j[s * step]), even, sum.re), fma(V(j[(s - 1) * step]), odd, sum.im)};
    }
    (V(4) * fma(V(j[0]), V::load(cosines + d), sum.re)).store(re + d);
    (V(4) * sum.im).store(im + d);
  }
}

// Computes the four products for one row and one vector of columns. `count` must be even.
template <class V>
COSCOS_INLINE void dot_products(const double* c, const double* re, const double* im, int count,
                                V (&sums)[products]) {
  COSCOS_UNROLL
  for (V& sum : sums) sum = 0;
  for (int d = count - 2; d >= 0; d -= 2) {
    const V even = held(V::load(c + d * V::size));
    const V odd = held(V::load(c + (d + 1) * V::size));
    sums[cos_cos] = fma(even, V(re[d]), sums[cos_cos]);
    sums[sin_cos] = fma(odd, V(re[d + 1]), sums[sin_cos]);
    sums[cos_sin] = fma(even, V(im[d]), sums[cos_sin]);
    sums[sin_sin] = fma(odd, V(im[d + 1]), sums[sin_sin]);
  }
}

}  // namespace coscos::kernel::correlation
