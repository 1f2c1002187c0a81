// The harmonics of a random angle X, which are E cos nX and E sin nX, for the orders n of a Bessel
// series. The lanes are consecutive values of n.
#pragma once

#include "coscos/kernel/expectation/weights.hpp"

namespace coscos::kernel::correlation {

// An array of harmonics has this many extra entries at each end. They cover a whole vector of any
// lane type, and the few orders by which a band of rows reads too far.
constexpr int margin = 32;

// Returns an order past which |J_n(z)| < 2^-52 (1 + z). Unlike last_order(), it is not rounded to a
// multiple of order_group.
template <class V>
COSCOS_INLINE V needed_order(const V& z) {
  const V root = sqrt(z);
  return round(fma(sqrt(root), V(12), z + root + V(3)));
}

// `alternating` means the cosine for an even n and the sine for an odd n. The azimuth needs that
// kind.
enum class Kind { cosines, sines, alternating };

template <class V>
class Harmonics {
 public:
  // The centre must be finite. The deviation must be finite and not negative.
  COSCOS_INLINE Harmonics(Density density, double centre, double deviation, int most)
      : density_(density), turns_(turns(One(centre)).value), deviation_(deviation), last_(most) {
    if (density == Density::normal && deviation * most > normal_reach) {
      last_ = static_cast<int>(normal_reach / deviation);
    }
  }

  // Returns the last order whose harmonic is not 0.
  [[nodiscard]] COSCOS_INLINE int last() const { return last_; }

  // Writes the orders from 0 to at least `end`.
  COSCOS_OUT_OF_LINE void fill(Kind kind, double* out, int end) const {
    static constexpr double counting[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    static constexpr double if_odd[16] = {0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1};
    static_assert(V::size <= 16);
    int n = 0;
    for (; n <= last_; n += V::size) {
      const V order = V::load(counting) + V(static_cast<double>(n));
      const V quarters =
          kind == Kind::alternating ? V::load(if_odd + n % 2) : V(kind == Kind::sines ? 1 : 0);
      const V phase = fma(order, V(turns_), -round_product(order, V(turns_)));
      const V value = cosine(fnma(quarters, V(0.25), phase)) * damping(order);
      select(V(static_cast<double>(last_)) < order, V(0), value).store(out + n);
    }
    for (; n <= end; n += V::size) V(0).store(out + n);
  }

  // Writes the orders from -`before` to at least `end`.
  COSCOS_INLINE void fill(Kind kind, double* out, int before, int end) const {
    fill(kind, out, end < before ? before + 1 : end + 1);
    const double odd = kind == Kind::cosines ? 1 : -1;
    const double even = kind == Kind::sines ? -1 : 1;
    for (int n = 1; n <= before; n += 2) out[-n] = odd * out[n], out[-n - 1] = even * out[n + 1];
  }

 private:
  using One = Scalar<double, V>;

  // Returns the characteristic function of the spread at this order.
  [[nodiscard]] COSCOS_INLINE V damping(const V& order) const {
    const V x = order * V(deviation_);
    if (density_ != Density::uniform) return characteristic(density_, x);
    // Rounding the half-width changes sin(x) / x by at most 2^-52, for any x.
    constexpr double root_3_in_turns = 0.27566444771089602;
    constexpr double turn = 6.2831853071795865;
    const V half_width = min(x * V(root_3_in_turns), V(0x1p50));
    const V part = fraction(half_width);
    // It has the same sine as `part`.
    const V folded = max(min(part, V(0.5) - part), V(-0.5) - part);
    return sinc(half_width * V(turn),
                folded * horner(TurnCoefficients::wide_sine(), folded * folded));
  }

  Density density_;
  double turns_, deviation_;
  int last_;
};

}  // namespace coscos::kernel::correlation
