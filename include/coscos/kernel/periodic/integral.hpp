// The integral and the mean of a periodic function, from its pieces.
//
// The area is the rest of the first piece, the whole pieces between, and the start of the last. No
// two values of the antiderivative are subtracted, so a narrow interval loses no digits. The area
// is divided by the sum of the same three lengths, so that any rounding of the limits cancels. That
// mean is multiplied by the true width.
#pragma once

#include "coscos/kernel/periodic/piece.hpp"
#include "coscos/kernel/periodic/place.hpp"
#include "coscos/kernel/periodic/search.hpp"

namespace coscos::kernel::periodic {

// An interval from a to b + turns * period, where a and b are in the period.
template <class V>
struct Interval {
  Lanes<V> a, b;
  V turns;
  Functions<V> functions;
  Indices<V> first, last;  // the pieces of a and of b
  bool is_ordinary;        // whether the limits of every lane are
  bool has_cells;          // whether `first` and `last` are still cells
};

template <class V>
COSCOS_OUT_OF_LINE void reduce_any(const PeriodicView& f, V lower, V upper, Interval<V>& found) {
  const V from = min(lower, upper);
  const V to = max(lower, upper);
  const auto near = is_near(f, lower) & is_near(f, upper);
  const Place<V> a = any_place(f, from, near);
  const Place<V> b = any_place(f, to, near);
  const V scale = f.x_scale;
  const V width = select(is_finite(to - from), (to - from) * scale, to * scale - from * scale);
  // Over more periods than 2^60, the mean is the average to the last bit.
  const V turns =
      clamped(round((width - (b.rest - a.rest)) * V(f.inverse_period)), V(0), V(0x1p60));
  found.a.set(a.rest);
  found.b.set(b.rest);
  found.turns = select(near, b.turns - a.turns, turns);
  found.is_ordinary = all(is_ordinary(f, abs(lower) + abs(upper)));
}

// The first step reduces the limits, and finds their cells.
template <class V>
COSCOS_INLINE void reduce(const PeriodicView& f, const V& which, const V& lower, const V& upper,
                          Interval<V>& found) {
  Place<V> a = quick_place(f, min(lower, upper));
  Place<V> b = quick_place(f, max(lower, upper));
  found.a.set(a.rest);
  found.b.set(b.rest);
  found.turns = b.turns - a.turns;
  found.is_ordinary = true;
  const auto is_reduced = (max(a.rest, b.rest) < V(f.end)) & !(min(a.rest, b.rest) < V(f.origin));
  if (COSCOS_RARELY(!all(is_ordinary(f, abs(lower) + abs(upper)) & is_reduced))) {
    reduce_any(f, lower, upper, found);
    a.rest = found.a.get();
    b.rest = found.b.get();
  }
  found.functions.choose(f, which);
  const bool first_is_cell = find_cell(f, a.rest, found.first);
  found.has_cells = find_cell(f, b.rest, found.last) || first_is_cell;
}

// The second step finds their pieces.
template <class V>
COSCOS_INLINE void locate(const PeriodicView& f, Interval<V>& found) {
  if (!found.has_cells) return;
  compare_knots(f, found.a, found.first);
  compare_knots(f, found.b, found.last);
}

// The mean is area / length. Within one piece, `area` is the mean itself and `length` is 1.
template <class V>
struct Measured {
  V area, length;
  typename V::Mask in_one_piece;
};

// Replaces the usual result in the lanes whose limits are not ordinary.
template <class V>
COSCOS_OUT_OF_LINE V extreme_result(const PeriodicView& f, Measured<V> m, V unit, V lower, V upper,
                                    V usual, bool wants_mean) {
  const V mean = m.area / m.length * unit;
  const V width = upper - lower;
  // If no length was rounded, the area itself is the result. Its unit may overflow, so we apply
  // that as the square of its root.
  const auto is_area = (abs(width) * V(f.x_scale) == m.length) & !m.in_one_piece;
  const V root = sqrt(unit) * V(f.x_root);
  const V area = select(width < V(0), -m.area, m.area) * root * root;
  const V half = mean * (upper * V(0.5) - lower * V(0.5));
  const V integral = select(is_finite(width), select(is_area, area, mean * width), half + half);
  return nan_unless(
      is_finite(lower) & is_finite(upper),
      select(is_ordinary(f, abs(lower) + abs(upper)), usual, wants_mean ? mean : integral));
}

// The last step reads the two rows.
template <int Terms, class V>
COSCOS_INLINE V measure(const PeriodicView& f, const Interval<V>& in, const V& lower,
                        const V& upper, bool wants_mean) {
  const V a = in.a.get();
  const V b = in.b.get();
  // The head runs from a to the end of its piece, or to b if that is in the same piece.
  const auto [start, end] = Functions<V>::ends(f, in.first);
  const auto in_one_piece = (in.turns == V(0)) & (b < end);
  const V head = end - a;
  V first[Terms + 2];  // g, and then the next row's `before`
  in.functions.template rows<Terms>(f, in.first).read(Row::g, first);
  measure_from<Terms>(first, a - start);
  const V head_mean = mean_up_to<Terms>(first, select(in_one_piece, b, end) - start);

  // length = head + (b - end), within one period
  // length = head + (period's end - end) + (turns - 1) period + (b - origin), otherwise
  // The period's end is rounded. The last piece's whole area includes the rest, but a head
  // does not.
  const V wraps = min(in.turns, V(1));
  const V end_low = select(end < V(f.end), V(f.end_low), V(0));
  const V onward = fma(wraps, end_low, fma(wraps, V(f.end), -end) + fnma(wraps, V(f.origin), b));
  const V length = select(in_one_piece, V(1), fma(in.turns - wraps, V(f.period), onward) + head);

  // area = head + whole pieces and periods + tail, where the tail runs from its piece's start to b
  const V tail = b - Functions<V>::ends(f, in.last).first;
  V last[Row::g + Terms];
  in.functions.template rows<Terms>(f, in.last).read(0, last);
  const V whole =
      between({first[Terms], first[Terms + 1]}, {last[Row::before], last[Row::before_low]},
              in.turns, in.functions.summary(f, Summary::total));
  const V sum = fma(head, head_mean, fma(tail, mean_up_to<Terms>(last + Row::g, tail), whole));
  const auto [unit, least] = in.functions.summary(f, Summary::unit);
  const V area = at_least(least, select(in_one_piece, head_mean, sum));

  // If no length was rounded, width / length is exactly 1. That keeps whole numbers whole.
  const V usual = wants_mean ? area / length * unit : area * unit * ((upper - lower) / length);
  if (!COSCOS_RARELY(!in.is_ordinary)) return usual;
  return extreme_result<V>(f, {area, length, in_one_piece}, unit, lower, upper, usual, wants_mean);
}

template <class V>
COSCOS_OUT_OF_LINE V integral_by_pieces(const PeriodicView& f, V which, V lower, V upper,
                                        bool wants_mean) {
  Interval<V> found;
  reduce(f, which, lower, upper, found);
  locate(f, found);
  if (f.terms == line_terms) return measure<line_terms>(f, found, lower, upper, wants_mean);
  if (f.terms == cubic_terms) return measure<cubic_terms>(f, found, lower, upper, wants_mean);
  return measure<fit_terms>(f, found, lower, upper, wants_mean);
}

}  // namespace coscos::kernel::periodic
