// Reduces a position to the period that the pieces cover, and back.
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

// x = rest + turns * period
template <class V>
struct Place {
  V turns, rest;
};

template <class V>
COSCOS_INLINE V minus_periods(const PeriodicView& f, const V& turns, const V& x) {
  return fnma(turns, V(f.period_low), fnma(turns, V(f.period), x));
}

// The reduction of an ordinary x. It may be one period off near the end of a period, so a caller
// checks it.
template <class V>
COSCOS_INLINE Place<V> quick_place(const PeriodicView& f, const V& x) {
  // turns = floor((x - origin) / period)
  const V turns = round(fma(x, V(f.inverse_period), V(f.turns_at_zero)));
  return {turns, minus_periods(f, turns, x)};
}

template <class V>
COSCOS_INLINE typename V::Mask is_near(const PeriodicView& f, const V& unscaled) {
  return abs(unscaled) < V(f.near_limit);
}

// Whether a position of this size is near, and needs no scaling.
template <class V>
COSCOS_INLINE typename V::Mask is_ordinary(const PeriodicView& f, const V& size) {
  return size < V(f.ordinary_limit);
}

template <class V>
COSCOS_INLINE typename V::Mask is_in_period(const PeriodicView& f, const Place<V>& place) {
  return (place.rest < V(f.end)) & !(place.rest < V(f.origin));
}

// Its `rest` is in the period for any x, even NaN, so it is always safe to look up.
template <class V>
COSCOS_INLINE Place<V> safe_place(const PeriodicView& f, const V& unscaled) {
  const V x = unscaled * V(f.x_scale);
  const V origin = f.origin;
  const V nearest = round_product(x - origin, V(f.inverse_period));
  const V turns = nearest - select(minus_periods(f, nearest, x) < origin, V(1), V(0));
  return {turns, clamped(minus_periods(f, turns, x), origin, V(f.last))};
}

// Returns x modulo a period that is a double. Each step takes away an exact multiple of it, which
// removes 50 bits of x. The multiples do not wait for the remainders, so the steps are quick.
template <class V>
COSCOS_INLINE V modulo_exact_period(const PeriodicView& f, V x) {
  const V period = f.unscaled_period;
  const V exponent =
      max(exponent_of(max(abs(x), period)) - V(49), V(static_cast<double>(f.period_exponent)));
  V multiple = V(f.period_mantissa) * power_of_two(exponent);
  for (auto goes_on = period < abs(x); any(goes_on);) {
    x = select(goes_on, fnma(round(x / multiple), multiple, x), x);
    goes_on = goes_on & (period < multiple);
    multiple = max(multiple * V(0x1p-50), period);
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

// Returns the place of an x of any size. In the lanes that are not `near`, its `turns` is 0.
template <class V>
COSCOS_OUT_OF_LINE Place<V> any_place(const PeriodicView& f, V x, typename V::Mask near) {
  const Place<V> quick = quick_place(f, x * V(f.x_scale));
  if (!all(near)) {
    const V far = select((!near) & is_finite(x), x, V(0));
    x = select(near, x,
               f.period_low == 0 ? modulo_exact_period(f, far) : modulo_multiple_of_pi(f, far));
  }
  const Place<V> safe = safe_place(f, x);
  const auto usual = near & is_in_period(f, quick);
  return {select(usual, quick.turns, select(near, safe.turns, V(0))),
          select(usual, quick.rest, safe.rest)};
}

// The position knot + turns * period, as the sum of two numbers. A distance from it keeps its
// digits, even if the reduction of a position would round it.
template <class V>
struct Edge {
  V high, low;

  COSCOS_INLINE Edge(const PeriodicView& f, const V& turns, const V& knot)
      : high(fma(turns, V(f.period), knot)),
        low(fma(turns, V(f.period_low), knot - fnma(turns, V(f.period), high))) {}

  // The last knot is rounded. This form takes it for the true end of the period.
  COSCOS_INLINE static Edge of_any(const PeriodicView& f, const V& turns, const V& knot) {
    const auto is_inner = knot < V(f.end);
    return {f, select(is_inner, turns, turns + V(1)), select(is_inner, knot, V(f.origin))};
  }

  [[nodiscard]] COSCOS_INLINE V distance_to(const V& x) const { return (x - high) - low; }
};

}  // namespace coscos::kernel::periodic
