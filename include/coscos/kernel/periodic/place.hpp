// Reduces a position to the period that the table covers.
//
// The reduction is an FMA with the period itself, and so it is exact whenever its result is a
// double. An edge at 8:00 is then at 8:00 on every day.
#pragma once

#include "coscos/kernel/common/huge_angle.hpp"
#include "coscos/periodic_view.hpp"

namespace coscos::kernel::periodic {

// Up to this many periods from 0, one step of reduction is enough.
constexpr double near_turns = 0x1p49;

// Returns x limited to [low, high], and `low` for NaN.
template <class V>
COSCOS_INLINE V clamped(const V& x, const V& low, const V& high) {
  return select(low < x, min(x, high), low);
}

// x = rest + turns * period, where `rest` is in the table's period. It is there for any x, even
// NaN, so that it is always safe to look up.
template <class V>
struct Place {
  V turns, rest;

  COSCOS_INLINE Place(const PeriodicView& f, const V& unscaled) {
    const V x = unscaled * V(f.x_scale);
    const V origin = f.origin;
    const V nearest = round_product(x - origin, V(f.inverse_period));
    turns = nearest - select(minus_periods(f, nearest, x) < origin, V(1), V(0));
    rest = clamped(minus_periods(f, turns, x), origin, V(f.last));
  }

  COSCOS_INLINE static V minus_periods(const PeriodicView& f, const V& count, const V& x) {
    return fnma(count, V(f.period_low), fnma(count, V(f.period), x));
  }
};

// Returns x modulo a period that is a double. Each step takes away an exact multiple of it, which
// removes 48 bits of x.
template <class V>
COSCOS_INLINE V modulo_exact_period(const PeriodicView& f, V x) {
  const V period = f.unscaled_period;
  for (auto large = period < abs(x); any(large); large = period < abs(x)) {
    const V exponent = max(exponent_of(abs(x)) - V(48), V(static_cast<double>(f.period_exponent)));
    const V multiple = V(f.period_mantissa) * power_of_two(exponent);
    x = select(large, fnma(round(x / multiple), multiple, x), x);
  }
  return x;
}

// Returns x modulo a period of pi 2^k. The bits of 1 / pi run out beyond 2^1090 periods.
template <class V>
COSCOS_INLINE V modulo_multiple_of_pi(const PeriodicView& f, const V& x) {
  using One = Scalar<double, V>;
  double lanes[V::size];
  x.store(lanes);
  COSCOS_KEEP_LOOP
  for (double& lane : lanes) {
    if (any(abs(One(lane)) < One(f.unscaled_period))) continue;
    // Multiplying x by 2^doublings makes the period 2 pi. Those that would overflow become a shift.
    const One doublings = static_cast<double>(2 - f.period_exponent);
    const One at_once = min(min(doublings, One(1023) - exponent_of(abs(One(lane)))), One(1023));
    const int shift = static_cast<int>(min(doublings - at_once, One(127)).value);
    const __uint128_t turn = long_fraction_of_turn<V>((One(lane) * power_of_two(at_once)).value)
                             << shift;
    const One fraction =
        One(static_cast<double>(static_cast<std::int64_t>(turn >> 64))) * One(0x1p-64);
    lane = (fraction * One(f.unscaled_period)).value;
  }
  return V::load(lanes);
}

// Returns `rest` for an x of any size, in the lanes that are not `near`.
template <class V>
COSCOS_OUT_OF_LINE V far_rest(const PeriodicView& f, V x, typename V::Mask near) {
  x = select((!near) & is_finite(x), x, V(0));
  return Place<V>(f, f.period_low == 0 ? modulo_exact_period(f, x) : modulo_multiple_of_pi(f, x))
      .rest;
}

}  // namespace coscos::kernel::periodic
