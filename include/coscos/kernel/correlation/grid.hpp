// The correlation across a grid, under both spreads. With a and b the horizontal and vertical
// distances in radians, the mean over the azimuth alone is a Fourier series in the elevation:
//
//     E_X e^(i a sin X cos Y) = sum over d >= 0 of  c(d) cos dY,   times i for odd d,
//     c(d) = 2 sum over p - q = d, p + q >= 0 of  J_p(a / 2) J_q(a / 2) 2 A(p + q),
//
// where A holds the azimuth's alternating harmonics, and A(0) and c(0) are halved. Then
//
//     g(d) = E cos dY e^(i b sin Y) = sum over s >= 0 of  J_s(b) (B(d + s) +- B(d - s)),
//
// with J_0 halved. Even s takes the elevation's cosines for B, and +. Odd s takes i times its
// sines, and -. So c is made once a column and g once a row, and each distance is then a dot
// product.
#pragma once

#include "coscos/kernel/correlation/table.hpp"

namespace coscos::kernel::correlation {

// The means of cos u cos w, sin u cos w, cos u sin w and sin u sin w, for the horizontal phase u
// and the vertical phase w. They give the correlation for each sign of a and of b.
enum Product : int { cos_cos, sin_cos, cos_sin, sin_sin };
constexpr int products = 4;

// Writes c(d) / 4 for d below `count`, a multiple of 4, as rows of V. The lanes run across columns.
// `azimuth` has A(0) halved, and is 0 just below order 0 and just past `last`.
template <class V>
COSCOS_OUT_OF_LINE void column_series(const Recorded<V>& j, const double* azimuth, int last,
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
    const int by_weight = (last - d + 2 * count) / 2 - count;  // rounded down
    const int lowest = -(d / 2 + 1 < top ? d / 2 + 1 : top);
    int q = by_weight < top - d ? by_weight : top - d;
    for (; q >= 0; --q) add(q, j[q]);
    for (; q >= lowest; --q) add(q, q % 2 == 0 ? j[-q] : -j[-q]);
    if (d == 0) sums[0] = sums[0] * V(0.5);
    COSCOS_UNROLL
    for (int k = 0; k < 4; ++k) sums[k].store(c + (d + k) * V::size);
  }
}

// Writes 4 g(d) for d below `count`. The lanes run along d. J_s is j[s * step], and 0 just past
// `top`. The elevation's harmonics are 0 past order `last`, and reach from -top to count + top.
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

// Of one vector of columns with one row. `count` is even.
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
