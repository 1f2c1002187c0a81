// The density, the distribution function and the probability of an arc.
#pragma once

#include "coscos/kernel/vonmises/mass.hpp"

namespace coscos::kernel::vonmises {

// Which of a function's variants. The upper tail at x is the lower one in the mirror image.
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

// An integer, plus or minus the tail beyond x.
template <class V>
COSCOS_INLINE V cdf(const V& x, const V& kappa, const V& loc, Form form) {
  const Place<V> place = place_of(form.upper ? loc : x, form.upper ? x : loc);
  const Point<V> point = point_at<V>(place.far, place.rest);
  const Scaled<V> tail = mass(point, to_antimode(point), kappa, peak_density(kappa));
  const auto rising = place.is_rising();
  const V whole = place.turns + select(rising | place.far, V(0), V(1));
  const V part = select(point.s == V(0), V(0.5), min(unscaled(tail), V(0.5)));
  const Precise<V> sum = precise_sum(whole, select(rising, part, -part));
  const auto valid = is_concentration(kappa) & all_finite(x, loc);
  if (!form.logarithm) return nan_unless(valid, sum.high);

  const auto alone = rising & (whole == V(0));
  const V log = logarithm(
      Scaled<V>{select(alone, tail.mantissa, sum.high), select(alone, tail.exponent, V(0))});
  return nan_unless(valid & (alone | (V(0) < whole)), select(alone, log, log + sum.low / sum.high));
}

// The modes and antimodes cut an arc into at most two pieces and some halves. All are positive, so
// nothing cancels.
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
  const auto uncut = cuts < V(1);

  const Point<V> start = point_at<V>(a.far, a.rest);
  const Point<V> end = point_at<V>(b.far, b.rest);
  const Point<V> mode{V(0), V(1), {V(0), V(0)}};
  const V peak = peak_density(kappa);
  const Point<V> arc = point_at<V>(uncut & !uncut, {select(uncut, half_width, V(0)), V(0)});

  // From the start to the next cut, or the whole of an uncut arc from its higher end.
  const Point<V> from = select<V>(a.is_rising(), select<V>(uncut, end, mode), start);
  const V to_cut = select(a.is_rising(), length_from(start.s, start.c), to_antimode(start));
  V sum = unscaled(mass(from, select(uncut, arc.s / arc.c, to_cut), kappa, peak));
  if (!all(uncut)) {
    const V from_cut = select(b.is_rising(), to_antimode(end), length_from(end.s, end.c));
    const V second = unscaled(mass(select<V>(b.is_rising(), end, mode), from_cut, kappa, peak));
    sum = select(uncut, sum, fma(cuts - V(1), V(0.5), sum + second));
  }
  // No arc shorter than the circle may round to more than it.
  sum = select(half_width < V(pi), min(sum, V(1)), sum);
  return nan_unless(is_concentration(kappa) & all_finite(lower, upper, loc),
                    select(reversed, -sum, sum));
}

}  // namespace coscos::kernel::vonmises
