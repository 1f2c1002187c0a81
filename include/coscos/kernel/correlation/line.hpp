// The correlation along one row of antennas, with spreads in both angles. With a the distance in
// radians, a sin X cos Y = (a / 2) (sin(X + Y) + sin(X - Y)), so the correlation is a quadratic
// form in J_p(a / 2):
//
//     2 sum over p, q >= 0 of  J_p J_q W(p, q),   with J_0 halved,
//     W(p, q) = A(q + p) B(q - p) + (-1)^p A(q - p) B(q + p).
//
// A holds the azimuth's alternating harmonics and B the elevation's cosines. Terms with p + q even
// are real, and the others are imaginary. W is symmetric and the same for every distance, so its
// lower triangle is computed once, four rows at a time. In the quadratic form, the lanes are
// different distances.
#pragma once

#include "coscos/kernel/correlation/bessel_values.hpp"

namespace coscos::kernel::correlation {

// The nonzero part of four rows of W, from row `first` to row first + 3.
template <class V>
class Band {
 public:
  static constexpr int rows = 4;
  // A and B are read this many orders past `longer`, and this many before -`shorter`.
  static constexpr int overshoot = 6;

  // One of A and B ends at order `shorter`, and the other at order `longer`. `first` must be a
  // multiple of 4. The rows are stored in `room`, `stride` apart. The stride must be at least
  // first + 4, plus one vector.
  COSCOS_INLINE Band(const double* a, const double* b, int shorter, int longer, int first,
                     double* room, int stride)
      : w_(room),
        stride_(stride),
        first_(first),
        begin_(first > shorter ? (first - shorter) / 2 * 2 : 0),
        end_(longer < 2 * first ? (longer - first + 2) / 2 * 2 : first + rows) {
    for (int q = begin_; q < end_; q += V::size) {
      COSCOS_UNROLL
      for (int r = 0; r < rows; ++r) {
        const int p = first + r;
        const V direct = V::load(a + q + p) * V::load(b + q - p);
        const V low = V::load(a + q - p);
        const V high = V::load(b + q + p);
        (r % 2 == 0 ? fma(low, high, direct) : fnma(low, high, direct)).store(w_ + r * stride + q);
      }
    }
  }

  // If this band is empty, then all later bands are too.
  [[nodiscard]] COSCOS_INLINE bool empty() const { return end_ <= begin_; }

  // Adds the terms of these rows to `sum`. `j` must hold the orders up to `first`.
  COSCOS_INLINE Complex<V> add_to(const Complex<V>& sum, const StoredBessel<V>& j) const {
    V sums[rows][2];  // The second index is the parity of q.
    COSCOS_UNROLL
    for (int r = 0; r < rows; ++r) sums[r][0] = sums[r][1] = 0;
    // By symmetry, the 4 by 4 block on the diagonal counts once, and the rest of the triangle
    // counts twice.
    for (int q = end_ - 2; q >= begin_; q -= 2) {
      V even = j[q];
      V odd = j[q + 1];
      if (q >= first_) even = even * V(0.5), odd = odd * V(0.5);
      if (q == 0) even = even * V(0.5);
      COSCOS_UNROLL
      for (int r = 0; r < rows; ++r) {
        sums[r][0] = fma(even, V(w_[r * stride_ + q]), sums[r][0]);
        sums[r][1] = fma(odd, V(w_[r * stride_ + q + 1]), sums[r][1]);
      }
    }
    const V lowest = first_ == 0 ? j[0] * V(0.5) : j[first_];
    Complex<V> part{lowest * sums[0][0], lowest * sums[0][1]};
    COSCOS_UNROLL
    for (int r = 1; r < rows; ++r) {
      part = multiply_add(j[first_ + r], {sums[r][r % 2], sums[r][1 - r % 2]}, part);
    }
    return multiply_add(V(4), part, sum);
  }

 private:
  double* w_;
  int stride_, first_, begin_, end_;
};

}  // namespace coscos::kernel::correlation
