// E cos nX and E sin nX of one angle, for the orders n that a Bessel series takes. The lanes run
// along n.
#pragma once

#include "coscos/kernel/expectation/weights.hpp"

namespace coscos::kernel::correlation {

// Arrays by order have room for this many more either side. It covers a whole vector of any lane
// type, and the few orders by which a block of rows overshoots.
constexpr int margin = 32;

// An order past which |J_n(z)| < 2^-52 (1 + z): last_order() before it is rounded to a group.
template <class V>
COSCOS_INLINE V needed_order(const V& z) {
  const V root = sqrt(z);
  return round(fma(sqrt(root), V(12), z + root + V(3)));
}

// `alternating` takes the cosine for even n and the sine for odd n, as the azimuth needs.
enum class Kind { cosines, sines, alternating };

template <class V>
class Harmonics {
 public:
  // The centre is finite, and the deviation finite and not negative.
  COSCOS_INLINE Harmonics(Density density, double centre, double deviation, int most)
      : density_(density), turns_(turns(One(centre)).value), deviation_(deviation), last_(most) {
    if (density == Density::normal && deviation * most > normal_reach) {
      last_ = static_cast<int>(normal_reach / deviation);
    }
  }

  // Higher orders are 0.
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

  // The same from -`before`.
  COSCOS_INLINE void fill(Kind kind, double* out, int before, int end) const {
    fill(kind, out, end < before ? before + 1 : end + 1);
    const double odd = kind == Kind::cosines ? 1 : -1;
    const double even = kind == Kind::sines ? -1 : 1;
    for (int n = 1; n <= before; n += 2) out[-n] = odd * out[n], out[-n - 1] = even * out[n + 1];
  }

 private:
  using One = Scalar<double, V>;

  // The density's characteristic function.
  [[nodiscard]] COSCOS_INLINE V damping(const V& order) const {
    const V x = order * V(deviation_);
    if (density_ != Density::uniform) return characteristic(density_, x);
    // Rounding the half-width moves a sinc by an ULP of 1 at most, however wide it is.
    constexpr double root_3_in_turns = 0.27566444771089602;
    constexpr double turn = 6.2831853071795865;
    const V half_width = min(x * V(root_3_in_turns), V(0x1p50));
    const V part = fraction(half_width);
    const V folded = max(min(part, V(0.5) - part), V(-0.5) - part);  // of the same sine
    return sinc(half_width * V(turn), folded * horner(TurnTables::wide_sine(), folded * folded));
  }

  Density density_;
  double turns_, deviation_;
  int last_;
};

}  // namespace coscos::kernel::correlation
