// The von Mises density, its distribution function, and the probability of an arc.
#pragma once

#include "coscos/kernel/vonmises/extremum.hpp"

namespace coscos::kernel::vonmises {

// Selects a variant of a function. The upper tail is computed as the lower tail of the mirror
// image.
struct Form {
  bool upper = false, logarithm = false;
};

template <class V>
COSCOS_INLINE V pdf(const V& x, const V& kappa, const V& loc, Form form) {
  const Place<V> place = place_of(x, loc);
  const Scaled<V> density =
      density_at(point_at<V>(place.far, place.rest), kappa, peak_density(kappa));
  return nan_unless(is_concentration(kappa) & all_finite(x, loc),
                    form.logarithm ? logarithm(density) : unscaled(density));
}

// The cdf is an integer, plus or minus the mass between x and the nearest antimode.
template <class V>
COSCOS_INLINE V cdf(const V& x, const V& kappa, const V& loc, Form form) {
  const Place<V> place = place_of(form.upper ? loc : x, form.upper ? x : loc);
  const Point<V> point = point_at<V>(place.far, place.rest);
  const Scaled<V> tail = halves_at(point, kappa, peak_density(kappa)).outer;
  const auto rising = place.is_rising();
  const V whole = place.turns + select(rising | place.far, V(0), V(1));
  const V part = unscaled(tail);
  const DoubleDouble<V> sum = two_sum(whole, select(rising, part, -part));
  const auto valid = is_concentration(kappa) & all_finite(x, loc);
  if (!form.logarithm) return nan_unless(valid, sum.high);

  const auto alone = rising & (whole == V(0));
  const V log = logarithm(
      Scaled<V>{select(alone, tail.mantissa, sum.high), select(alone, tail.exponent, V(0))});
  return nan_unless(valid & (alone | (V(0) < whole)), select(alone, log, log + sum.low / sum.high));
}

template <class V>
COSCOS_OUT_OF_LINE V piece_next_to(const Place<V>& place, const typename V::Mask& inner,
                                   const V& kappa, const V& peak) {
  const Halves<V> halves = halves_at(point_at<V>(place.far, place.rest), kappa, peak);
  return select(inner, halves.inner, unscaled(halves.outer));
}

// The modes and antimodes cut an arc into at most two pieces and some half turns. All of these have
// positive masses, so nothing cancels.
template <class V>
COSCOS_INLINE V probability(const V& lower, const V& upper, const V& kappa, const V& loc) {
  const auto reversed = upper < lower;
  const V first = select(reversed, upper, lower);
  const V last = select(reversed, lower, upper);
  const Place<V> a = place_of(first, loc);
  const Place<V> b = place_of(last, loc);
  const V width = last - first;
  const V half_width = select(is_finite(width), width * V(0.5), fma(last, V(0.5), first * V(-0.5)));
  const V cuts = round(fma(a.rest.high - b.rest.high, V(0.5), half_width) / V(pi / 2)) +
                 (select(a.is_before(), V(1), V(0)) - select(b.is_before(), V(1), V(0)));
  // A tiny arc is stretched by 2^200, so that no intermediate value is subnormal. The density is
  // constant over it.
  const auto tiny = width < V(0x1p-900);
  const auto uncut = tiny | (cuts < V(1));

  const V peak = peak_density(kappa);
  V sum = 0;
  if (any(uncut)) {
    const V half = select(tiny, width * V(0x1p199), select(uncut, half_width, V(0)));
    const Point<V> arc = point_at<V>(uncut & !uncut, {half, V(0)});
    const auto rising = a.is_rising();
    const Point<V> higher = point_at<V>(
        (rising & b.far) | ((!rising) & a.far),
        {select(rising, b.rest.high, a.rest.high), select(rising, b.rest.low, a.rest.low)});
    sum = unscaled(along_arc(higher, arc.s / arc.c, kappa) * density_at(higher, kappa, peak)) *
          select(tiny, V(0x1p-200), V(1));
  }
  if (!all(uncut)) {
    const V pieces = piece_next_to(a, a.is_rising(), kappa, peak) +
                     piece_next_to(b, !b.is_rising(), kappa, peak);
    const V total = fma(cuts - V(1), V(0.5), pieces);
    // Rounding must not give a mass above 1 to an arc shorter than a turn, or one below 1 to a
    // longer arc.
    const auto longer = exceeds_pi(two_sum(last * V(0.5), first * V(-0.5)));
    sum = select(uncut, sum, select(longer, max(total, V(1)), min(total, V(1))));
  }
  return nan_unless(is_concentration(kappa) & all_finite(lower, upper, loc),
                    select(reversed, -sum, sum));
}

}  // namespace coscos::kernel::vonmises
