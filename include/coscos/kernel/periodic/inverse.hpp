// The upper limit at which the integral of a nonnegative Periodic reaches an area.
//
// The integral from the origin to the limit is reduced modulo that of a period. A guide table over
// the areas then finds the piece, and the piece's polynomial is solved for the rest.
#pragma once

#include "coscos/kernel/common/side.hpp"
#include "coscos/kernel/periodic/place.hpp"
#include "coscos/kernel/periodic/rows.hpp"

namespace coscos::kernel::periodic {

// Returns the root d of g0 d + g1 d^2 = wanted, in a form that does not cancel.
template <class V>
COSCOS_INLINE V quadratic_root(const V& g0, const V& g1, const V& wanted, const V& length) {
  const V discriminant = max(fma(V(4) * g1, wanted, g0 * g0), V(0));
  return clamped((wanted + wanted) / (g0 + sqrt(discriminant)), V(0), length);
}

// Newton's method, inside a bracket that it bisects if a step would leave it. A smooth piece takes
// two steps. A lane that is done keeps its value, so its bits do not depend on its neighbours.
template <class V>
COSCOS_INLINE V root_in_fitted_piece(const PeriodicView& f, const Rows<V, fit_terms>& row,
                                     const V& wanted, const V& whole, const V& length) {
  V g[fit_terms];
  COSCOS_UNROLL
  for (int k = 0; k < fit_terms; k += 2) {
    const Two<V> both = row.two(Row::g + k);
    g[k] = both.first, g[k + 1] = both.second;
  }
  // The first guess is the root for the straight line that has the same start and the same area.
  const V linear = g[0] * length;
  V d = length * quadratic_root(linear, whole - linear, wanted, V(1));
  V low = 0;
  V high = length;
  auto active = (V(0) < wanted) & (wanted < whole);
  constexpr int most_steps = 64;
  COSCOS_KEEP_LOOP
  for (int step = 0; step < most_steps; ++step) {
    V value = g[fit_terms - 1];
    V slope = value;
    COSCOS_UNROLL
    for (int k = fit_terms - 2; k >= 0; --k) {
      value = fma(value, d, g[k]);
      slope = fma(slope, d, value);
    }
    const V miss = fma(value, d, -wanted);
    const V change = miss / slope;
    const V next = d - change;
    active = active & (V(0x1p-53) * V(f.total) < abs(miss));
    low = select(miss < V(0), d, low);
    high = select(miss < V(0), high, d);
    const auto inside = (low < next) & (next < high);
    d = select(active, select(inside, next, (low + high) * V(0.5)), d);
    // After a change of half the digits, the next one would be lost in rounding.
    active = active & !(inside & (abs(change) < length * V(0x1p-26)));
    if (!any(active)) break;
  }
  return d;
}

// A position as `rest` + `turns` * period.
template <class V>
struct Reached {
  V turns, rest;
};

// Returns where the integral from a, which is in the table's period, reaches `area`.
template <int Terms, class V>
COSCOS_INLINE Reached<V> reach(const PeriodicView& f, const V& a, const V& area) {
  const V total = f.total;
  // Sampling starts at the origin, and then needs no first piece.
  V at_a = 0;
  if (!all(a == V(f.origin))) {
    const Rows<V, Terms> first(f, f.by_position, Row::start, a);
    const V into = a - first.two(Row::start).first;
    at_a = fma(into, max(first.mean_up_to(into), V(0)), first.two(Row::before).first);
  }

  // Where f is zero, a whole stretch has the same area. To choose its nearer end in spite of
  // rounding, we look up a slightly smaller |area|. But it stays large enough to leave a stretch
  // that holds a.
  const V slack = fma(abs(area), V(0x1p-51), V(0x1p-50) * total);
  const V shift =
      select(area < V(0), min(area + slack, V(-0x1p-51) * total), max(area - slack, V(0)));
  const V nearest = round_product(at_a + shift, V(f.inverse_total));
  const V turns = nearest - select(fnma(nearest, total, shift) + at_a < V(0), V(1), V(0));
  const V key = clamped(fnma(turns, total, shift) + at_a, V(0), V(1 - 0x1p-53) * total);

  const Rows<V, Terms> row(f, f.by_area, Row::before, key);
  const auto [start, end] = row.two(Row::start);
  const V before = row.two(Row::before).first;
  const V wanted = fnma(turns, V(f.total_low), fnma(turns, total, area)) + (at_a - before);
  const V whole = row.two(Rows<V, Terms>::length + Row::before).first - before;
  V d;
  if constexpr (Terms == table_terms) {
    const Two<V> g = row.two(Row::g);
    d = quadratic_root(g.first, g.second, wanted, end - start);
  } else {
    d = root_in_fitted_piece(f, row, wanted, whole, end - start);
  }
  return {turns, select(wanted < whole, min(start + d, end), end)};
}

// If f has no inverse, the result is NaN.
template <class V>
COSCOS_INLINE V upper_limit(const PeriodicView& f, const V& lower, const V& area) {
  if (!f.has_inverse) return Limits<double>::nan;
  const V scaled_area = area * V(f.area_scale_root) * V(f.area_scale_root);
  const auto near = abs(lower) < V(f.near_limit);
  const auto few_turns = abs(scaled_area) < V(near_turns) * V(f.total);
  Place<V> a(f, lower);
  if (COSCOS_RARELY(!all(near))) a.rest = select(near, a.rest, far_rest(f, lower, near));

  // An area that has underflowed must keep its sign.
  const V signed_area = select(area < V(0), min(scaled_area, V(-0x1p-1000)), scaled_area);
  const Reached<V> b = f.terms == fit_terms ? reach<fit_terms>(f, a.rest, signed_area)
                                            : reach<table_terms>(f, a.rest, signed_area);
  const V turns = a.turns + b.turns;
  const V x_unit = f.x_unit;
  V u = fma(turns, V(f.period), fma(turns, V(f.period_low), b.rest)) * x_unit;
  if (COSCOS_RARELY(!all(near & few_turns))) {
    u = select(near, u, fma(fma(b.turns, V(f.period), b.rest - a.rest), x_unit, lower));
    u = select(few_turns, u, lower + area / V(f.average));
  }
  return nan_unless(is_finite(lower) & is_finite(area), on_the_side_of(area, lower, u));
}

}  // namespace coscos::kernel::periodic
