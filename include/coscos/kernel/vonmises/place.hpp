// The range reduction for the von Mises distribution. The tails need the distance of x from
// loc +- pi to full relative accuracy. A large kappa needs the distance from the mode as a
// double-double.
#pragma once

#include "coscos/kernel/common/angle.hpp"
#include "coscos/kernel/vonmises/coefficients.hpp"

namespace coscos::kernel::vonmises {

constexpr double pi = VonMisesCoefficients::pi_high;

// Returns whether x > pi. The comparison is exact.
template <class V>
COSCOS_INLINE typename V::Mask exceeds_pi(const DoubleDouble<V>& x) {
  return V(VonMisesCoefficients::pi_low) <
         (x.high - V(pi)) + (x.low - V(VonMisesCoefficients::pi_middle));
}

// The place of x in the cycle: x - loc = 2 pi turns + rest, minus pi if `far` is set. So `rest`
// is the distance from the nearest mode or, if `far` is set, from the nearest antimode. Its size is
// at most pi/2.
template <class V>
struct Place {
  V turns;
  typename V::Mask far;
  DoubleDouble<V> rest;

  [[nodiscard]] COSCOS_INLINE typename V::Mask is_before() const { return rest.high < V(0); }
  [[nodiscard]] COSCOS_INLINE typename V::Mask is_rising() const {
    return (far & !is_before()) | ((!far) & is_before());
  }
};

// Returns x minus whole turns, with an accuracy of about 2^-104.
template <class V>
COSCOS_OUT_OF_LINE DoubleDouble<V> within_a_turn(const V& x) {
  double pieces[3][V::size];
  x.store(pieces[0]);
  for (int i = 0; i < V::size; ++i) {
    const double angle = pieces[0][i];
    const __uint128_t all = angle > 1 || angle < -1 ? long_fraction_of_turn<V>(angle) : 0;
    for (int k = 0; k < 3; ++k) {
      pieces[k][i] = static_cast<double>(static_cast<std::uint64_t>(all << 43 * k >> 85));
    }
  }
  const DoubleDouble<V> part =
      two_sum(V::load(pieces[0]) * V(0x1p-42), V::load(pieces[1]) * V(0x1p-85));
  const DoubleDouble<V> angle =
      part.high * DoubleDouble<V>{V(pi), V(VonMisesCoefficients::pi_middle)};
  const V low = fma(fma(V::load(pieces[2]), V(0x1p-128), part.low), V(pi), angle.low);
  const auto reduced = V(1) < abs(x);
  return {select(reduced, angle.high, x), select(reduced, low, V(0))};
}

template <class V>
COSCOS_INLINE Place<V> place_of(const V& x, const V& loc) {
  DoubleDouble<V> t = two_sum(x, -loc);
  V turns = 0;
  const auto moderate = abs(t.high) < V(0x1p40);
  if (COSCOS_RARELY(!all(moderate))) {
    const DoubleDouble<V> a = within_a_turn(x);
    const DoubleDouble<V> b = within_a_turn(loc);
    const DoubleDouble<V> gap = two_sum(a.high, -b.high);
    // We work with halves, because x - loc may overflow.
    const V half = fma(x, V(0.5), loc * V(-0.5)) - gap.high * V(0.5);
    turns = select(moderate, turns, round(half / V(pi)));
    t = {select(moderate, t.high, gap.high), select(moderate, t.low, gap.low + (a.low - b.low))};
  }
  const V halves = round_product(t.high, V(1 / pi));
  const V middle = halves * V(VonMisesCoefficients::pi_middle);
  const DoubleDouble<V> first = two_sum(fnma(halves, V(pi), t.high), t.low);
  const DoubleDouble<V> second = two_sum(first.high, -middle);
  const V low = (first.low + second.low) - fma(halves, V(VonMisesCoefficients::pi_middle), -middle);
  const V more = round(fma(halves, V(0.5), V(0.25)));
  // If `least` is larger than second.high, then `rest` is so near 0 that its low part does not
  // matter.
  const V least = fnma(halves, V(VonMisesCoefficients::pi_low), low);
  const V rest = second.high + least;
  return {turns + more, halves < more + more, {rest, (second.high - rest) + least}};
}

// A point at the distance y from the mode, for 0 <= y <= pi.
template <class V>
struct Point {
  V s, c;                  // the sine and cosine of y/2
  DoubleDouble<V> square;  // This is s^2. The density is e^(-2 kappa s^2) times its peak.
  V other;                 // c^2
};

template <class V>
COSCOS_INLINE Point<V> point_at(const typename V::Mask& far, const DoubleDouble<V>& rest) {
  const V half = select(rest.high < V(0), V(-0.5), V(0.5));
  const V h = rest.high * half;
  const V h2 = h * h;
  const V tail = fma(h * h2, horner(VonMisesCoefficients::sine(), h2),
                     rest.low * half * fnma(h2, V(0.5), V(1)));
  const V sine = h + tail;
  const V square = sine * sine;
  const V square_low = fma(sine + sine, (h - sine) + tail, fma(sine, sine, -square));
  const V other = V(1) - square;
  const V other_low = ((V(1) - other) - square) - square_low;
  const V cosine = sqrt(other);
  return {select(far, cosine, sine),
          select(far, sine, cosine),
          {select(far, other, square), select(far, other_low, square_low)},
          select(far, square, other)};
}

}  // namespace coscos::kernel::vonmises
