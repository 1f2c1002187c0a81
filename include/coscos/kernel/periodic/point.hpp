// The value of a periodic function, and its integral from 0, from its pieces. Each reads one row.
#pragma once

#include "coscos/kernel/periodic/piece.hpp"
#include "coscos/kernel/periodic/place.hpp"
#include "coscos/kernel/periodic/search.hpp"

namespace coscos::kernel::periodic {

// x = rest + turns * period
template <class V>
struct Point {
  V turns;
  Lanes<V> rest;
  Functions<V> functions;
  Indices<V> piece;
  bool has_cells;  // whether `piece` is still a cell
};

// The first step reduces x, and finds its cell. A caller that gives a huge x to another path anyway
// can spare its reduction, and then gets the point 0.
template <class V>
COSCOS_INLINE void reduce(const PeriodicView& f, const V& which, const V& x, Point<V>& found,
                          bool takes_huge = true) {
  Place<V> place = quick_place(f, x);
  if (COSCOS_RARELY(!all(is_ordinary(f, abs(x)) & is_in_period(f, place)))) {
    const V kept = takes_huge ? x : select(is_near(f, x), x, V(0));
    place = any_place(f, kept, is_near(f, kept));
  }
  found.turns = place.turns;
  found.rest.set(place.rest);
  found.functions.choose(f, which);
  found.has_cells = find_cell(f, place.rest, found.piece);
}

// The second step finds its piece.
template <class V>
COSCOS_INLINE void locate(const PeriodicView& f, Point<V>& found) {
  if (found.has_cells) compare_knots(f, found.rest, found.piece);
}

template <class V>
COSCOS_INLINE Point<V> point_at(const PeriodicView& f, const V& which, const V& x) {
  Point<V> found;
  reduce(f, which, x, found);
  locate(f, found);
  return found;
}

template <int Terms, class V>
COSCOS_INLINE V value_in_piece(const PeriodicView& f, const Point<V>& found, const V& offset) {
  V g[Terms];
  found.functions.template rows<Terms>(f, found.piece).read(Row::g, g);
  measure_from<Terms>(g, offset);
  return mean_up_to<Terms>(g, offset);
}

// It has the bits of the mean between equal limits.
template <class V>
COSCOS_INLINE V value_at(const PeriodicView& f, const Point<V>& found, const V& x) {
  const V offset = found.rest.get() - Functions<V>::ends(f, found.piece).first;
  const V scaled = f.terms == line_terms    ? value_in_piece<line_terms>(f, found, offset)
                   : f.terms == cubic_terms ? value_in_piece<cubic_terms>(f, found, offset)
                                            : value_in_piece<fit_terms>(f, found, offset);
  const auto [unit, least] = found.functions.summary(f, Summary::unit);
  return select(is_finite(x), at_least(least, scaled) * unit, V(Limits<double>::nan));
}

// Returns the integral from the origin to an offset in the piece, as the sum of two numbers.
template <int Terms, class V>
COSCOS_INLINE Two<V> running_total(const PeriodicView& f, const Point<V>& found, const V& offset) {
  V row[Row::g + Terms];
  found.functions.template rows<Terms>(f, found.piece).read(0, row);
  return {row[Row::before],
          fma(offset, mean_up_to<Terms>(row + Row::g, offset), row[Row::before_low])};
}

// The lanes that this leaves unsolved need the integral from 0.
template <class V>
COSCOS_INLINE Attempt<V> antiderivative_at(const PeriodicView& f, const Point<V>& found,
                                           const V& x) {
  const V start = Functions<V>::ends(f, found.piece).first;
  const V offset = Edge<V>(f, found.turns, start).distance_to(x);
  const Two<V> at_x = f.terms == line_terms    ? running_total<line_terms>(f, found, offset)
                      : f.terms == cubic_terms ? running_total<cubic_terms>(f, found, offset)
                                               : running_total<fit_terms>(f, found, offset);
  const V area =
      between_either_way(found.functions.summary(f, Summary::at_zero), at_x,
                         found.turns - V(f.zero_turns), found.functions.summary(f, Summary::total));
  const auto [unit, least] = found.functions.summary(f, Summary::unit);
  // Close to 0, the parts of the two pieces may be far larger than their difference. Or the area
  // may underflow before it gets its unit.
  const V size = abs(x);
  const auto keeps_digits = (offset + V(f.zero_offset) < size + size) & (V(0x1p-900) < size);
  return {with_sign_of(x, least, area) * unit, is_ordinary(f, size) & keeps_digits};
}

}  // namespace coscos::kernel::periodic
