// The integral and the mean of a Periodic.
//
// The area is the rest of the first piece, the whole pieces between, and the start of the last. No
// two values of the antiderivative are subtracted, so a narrow interval loses no digits. The area
// is divided by the sum of the same three lengths, so that any rounding of the limits cancels. That
// mean is multiplied by the true width.
#pragma once

#include "coscos/kernel/periodic/place.hpp"
#include "coscos/kernel/periodic/rows.hpp"

namespace coscos::kernel::periodic {

// An interval from a to b + turns * period, where a and b are in the table's period.
template <class V>
struct Interval {
  V a, b, turns;
};

template <class V>
struct Measured {
  V mean;  // It is unscaled.
  V area, length;
  typename V::Mask in_one_piece;  // There, `area` and `length` have no meaning.
};

// The lane types differ in the maximum of two zeros. Adding 0 makes either of them +0.
template <class V>
COSCOS_INLINE V at_least(double least, const V& x) {
  return max(x, V(least)) + V(0);
}

template <int Terms, class V>
COSCOS_INLINE Measured<V> measure(const PeriodicView& f, const Interval<V>& in) {
  const Rows<V, Terms> first(f, f.by_position, Row::start, in.a);
  const Rows<V, Terms> last(f, f.by_position, Row::start, in.b);

  const auto [start, end] = first.two(Row::start);
  const auto in_one_piece = (in.turns == V(0)) & (in.b < end);
  const V head = end - in.a;
  const V head_mean = first.mean(in.a - start, select(in_one_piece, in.b, end) - start);

  const Two<V> from = first.two(Rows<V, Terms>::length + Row::before);
  const Two<V> to = last.two(Row::before);
  const V between = (fma(in.turns, V(f.total), -from.first) + to.first) +
                    fma(in.turns, V(f.total_low), to.second - from.second);

  const V last_start = last.two(Row::start).first;
  const V tail = in.b - last_start;
  const V area = fma(head, head_mean, fma(tail, last.mean_up_to(tail), between));
  // The end of the last piece is rounded. Its whole area includes the rest, and its head does not.
  const V to_end = (V(f.end) - end) + select(end < V(f.end), V(f.end_low), V(0));
  const V wrapped = select(in.turns == V(0), last_start - end, to_end + (last_start - V(f.origin)));
  const V length = (fma(max(in.turns - V(1), V(0)), V(f.period), wrapped) + head) + tail;
  const V mean = at_least(f.least, select(in_one_piece, head_mean, area / length));
  return {mean * V(f.value_unit), at_least(f.least, area), length, in_one_piece};
}

// Reduces the limits in the lanes that are not `near`.
template <class V>
COSCOS_OUT_OF_LINE Interval<V> far_interval(const PeriodicView& f, V from, V to, Interval<V> usual,
                                            typename V::Mask near) {
  const V a = far_rest(f, from, near);
  const V b = far_rest(f, to, near);
  const V scale = f.x_scale;
  const V width = select(is_finite(to - from), (to - from) * scale, to * scale - from * scale);
  // Over more periods than this, the mean is the average to the last bit.
  const V turns = clamped(round((width - (b - a)) * V(f.inverse_period)), V(0), V(0x1p60));
  return {select(near, usual.a, a), select(near, usual.b, b), select(near, usual.turns, turns)};
}

template <class V>
COSCOS_INLINE V integrate(const PeriodicView& f, const V& lower, const V& upper, bool wants_mean) {
  const V from = min(lower, upper);
  const V to = max(lower, upper);
  const Place<V> a(f, from);
  const Place<V> b(f, to);
  Interval<V> interval{a.rest, b.rest, b.turns - a.turns};
  const auto near = (abs(lower) < V(f.near_limit)) & (abs(upper) < V(f.near_limit));
  if (COSCOS_RARELY(!all(near))) interval = far_interval(f, from, to, interval, near);

  const Measured<V> found =
      f.terms == fit_terms ? measure<fit_terms>(f, interval) : measure<table_terms>(f, interval);
  const V width = upper - lower;
  V result = found.mean;
  if (!wants_mean) {
    // If no length was rounded, the area itself is the result. That keeps whole numbers whole.
    const auto is_area = (abs(width) * V(f.x_scale) == found.length) & !found.in_one_piece;
    const V area = found.area * V(f.area_unit_root) * V(f.area_unit_root);
    result = select(is_area, select(width < V(0), -area, area), found.mean * width);
  }
  if (!COSCOS_RARELY(!all(near))) return result;

  const V half = found.mean * (upper * V(0.5) - lower * V(0.5));
  if (!wants_mean) result = select(is_finite(width), result, half + half);
  return nan_unless(is_finite(lower) & is_finite(upper), result);
}

}  // namespace coscos::kernel::periodic
