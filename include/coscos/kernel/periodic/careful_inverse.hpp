// The inverse for the few lanes that inverse.hpp leaves: results near a knot or near 0, and extreme
// arguments. It takes one lane at a time.
//
// We travel from `lower`, forwards or backwards. The area is spent on the rest of the first piece,
// then on whole pieces, and then on a part of the last. Every quantity is measured from `lower` or
// from a knot on the way, so a small area keeps its digits.
#pragma once

#include "coscos/kernel/common/side.hpp"
#include "coscos/kernel/periodic/deadline.hpp"
#include "coscos/kernel/periodic/point.hpp"
#include "coscos/kernel/periodic/root.hpp"

namespace coscos::kernel::periodic {

// Over more periods than this, the periodic part of the integral is lost in rounding.
constexpr double most_turns = 0x1p48;

// Returns how much the rounding of `lower` and of the area can change the area that is left. f is
// `value` at `lower`.
template <class V>
COSCOS_INLINE V rounding_of(const V& lower, const V& value, const V& area) {
  return fma(V(0x1p-52) * abs(lower), value, V(0x1p-50) * abs(area));
}

// Returns twice the largest slack that a deadline may have. That also covers the rounding of a key.
template <class V>
COSCOS_INLINE V margin_of(const PeriodicView& f, const V& rounding, const V& largest) {
  return fma(fma(V(8), V(f.grain), V(2) * V(f.blur)), largest, rounding + rounding);
}

// Returns `reached` modulo the total, as a key for the area guide. It also sets `turns`.
template <class V>
COSCOS_INLINE V key_of(const V& reached, const Two<V>& total, const V& inverse_total, V& turns) {
  turns = round(fma(reached, inverse_total, V(-0.5)));
  return clamped(fnma(turns, total.first, reached), V(0), V(1 - 0x1p-53) * total.first);
}

// The polynomial of a piece, as it is seen from one offset in it, in the direction `sign`. Its
// value at d is the mean over the next distance d.
template <class One>
struct Outlook {
  One g[fit_terms];

  COSCOS_INLINE Outlook(const PeriodicView& f, const double* row, const One& offset,
                        const One& sign) {
    COSCOS_UNROLL
    for (int k = 0; k < fit_terms; ++k) g[k] = k < f.terms ? row[Row::g + k] : 0;
    // Dividing by (x - offset) again and again gives the Taylor coefficients there.
    measure_from<fit_terms>(g, offset);
    COSCOS_UNROLL
    for (int first = 0; first < fit_terms - 1; ++first) {
      COSCOS_UNROLL
      for (int k = fit_terms - 2; k >= first; --k) g[k] = fma(g[k + 1], offset, g[k]);
    }
    COSCOS_UNROLL
    for (int k = 1; k < fit_terms; k += 2) g[k] = g[k] * sign;
  }

  [[nodiscard]] COSCOS_INLINE One distance_for(const PeriodicView& f, const Stretch<One>& s) const {
    if (f.terms == line_terms && all(g[1] == One(0)))
      return clamped(s.wanted / g[0], One(0), s.room);
    One d = root_for_line(g[0], s);
    const One change = first_step<fit_terms>(g, s, d);
    return further_steps<fit_terms>(g, s, d, change);
  }
};

// Returns the scaled position at which a scaled area of that size is used up. x is `lower`, scaled.
template <class One>
COSCOS_INLINE One travel(const PeriodicView& f, const Point<One>& from, const One& x,
                         const One& size, bool is_backward) {
  const One sign = is_backward ? -1 : 1;
  const double* knots = Functions<One>::knots(f);
  const auto far_knot = [&](std::size_t piece) {
    return One(knots[piece + (is_backward ? 0 : 1)]);
  };
  const auto near_knot = [&](std::size_t piece) {
    return One(knots[piece + (is_backward ? 1 : 0)]);
  };
  const auto row = [&](std::size_t piece) { return from.functions.row(f, 0, piece); };

  // The head is the rest of the first piece.
  const std::size_t first = from.piece[0];
  const One offset = Edge<One>(f, from.turns, knots[first]).distance_to(x);
  const Outlook<One> ahead(f, row(first), offset, sign);
  const One room =
      max(-sign * Edge<One>::of_any(f, from.turns, far_knot(first)).distance_to(x), One(0));
  const One value = max(ahead.g[0], One(0));
  const auto first_piece = static_cast<std::int64_t>(first);
  Walk<One> walk{f, row(0), is_backward ? -1 : 1, first_piece, 0, first_piece, 0};
  // Where f falls to 0, rounding must not make the head look like a stretch of zeros.
  if (all((One(0) < room) & (One(0) < walk.whole_area(first_piece))))
    walk.head = max(room * mean_up_to<fit_terms>(ahead.g, room), One(0x1p-1022));

  // The guess of the last piece is for a slightly smaller area, so that it is never too far.
  const Two<One> total = from.functions.summary(f, Summary::total);
  const auto [inverse_total, largest] = from.functions.summary(f, Summary::inverse_total);
  const One rounding = rounding_of(x, value, size);
  const One margin =
      min(margin_of(f, rounding, largest), fma(One(0x1p-49), size, One(0.125) * total.first));
  const One beyond = (size - walk.head) - margin;
  if (any(margin < beyond)) {
    const One exit = row(first + (is_backward ? 0 : 1))[Row::before];
    Indices<One> guess;
    Lanes<One> key;
    key.set(key_of(fma(sign, beyond, exit), total, inverse_total, walk.guessed_turns));
    guess.set(area_cell(f, inverse_total, key.get()));
    find_piece_with<0>(f, from.functions, key, guess);
    walk.guessed_piece = static_cast<std::int64_t>(guess[0]);
  }

  // An area that integrate() gave may also be off by its own rounding. That of the limits counts
  // with their mean, and that of the polynomials with the length of the way.
  const One way =
      fma(walk.guessed_turns, One(f.period), far_knot(walk.guessed_piece)) - from.rest.get();
  const One mean = walk.area_through(0) / max(abs(way), One(f.grain));
  const One of_way =
      fma(abs(way), One(f.terms == line_terms ? 0x1p-50 : 0x1p-49), One(f.blur)) * largest;
  const One late =
      min(fma(One(f.grain), fma(One(0.5), value, mean), of_way + rounding), One(0.5) * margin);
  const Goal<One> goal = walk.settle(size, late, min(rounding, late));

  // u = (lower, or the piece's near end) + sign distance, but never past the piece's far end
  const One turns = from.turns + goal.turns;
  const auto exit = Edge<One>::of_any(f, turns, far_knot(goal.piece));
  const One limit = exit.high + exit.low;
  if (!any(goal.wanted < goal.whole)) return limit;
  const auto entry = Edge<One>::of_any(f, turns, near_knot(goal.piece));
  const One length = One(knots[goal.piece + 1]) - One(knots[goal.piece]);
  const Outlook<One> last =
      goal.is_first ? ahead : Outlook<One>(f, row(goal.piece), is_backward ? length : 0, sign);
  const One distance =
      sign * last.distance_for(f, {goal.is_first ? room : length, goal.whole, goal.wanted});
  const One u = goal.is_first ? x + distance : entry.high + (entry.low + distance);
  return select(sign * (u - limit) < One(0), u, limit);
}

// If f has no inverse, the result is NaN.
template <class One>
COSCOS_OUT_OF_LINE One careful_upper_limit(const PeriodicView& f, One which, One lower, One area) {
  Point<One> from;
  from.functions.choose(f, which);
  const One inverse_total = from.functions.summary(f, Summary::inverse_total).first;
  if (!all(is_finite(lower) & is_finite(area) & (One(0) < inverse_total)))
    return Limits<double>::nan;
  if (all(area == One(0))) return lower;

  // The unit of area may overflow, so we apply it as the square of its root.
  const One unit = from.functions.summary(f, Summary::unit).first;
  const One per_root = One(1) / (sqrt(unit) * One(f.x_root));
  const One size = abs(area) * per_root * per_root;
  // Beyond 2^60 periods from 0, the periodic part is also lost in the rounding of u.
  if (!all((size * inverse_total < One(most_turns)) &
           (abs(lower) * One(0x1p-60) < One(f.unscaled_period)))) {
    const One average = from.functions.summary(f, Summary::total).first / One(f.period) * unit;
    // The distance alone may overflow, although the sum does not.
    const One half = fma(lower, One(0.5), area * One(0.5) / average);
    return select(is_finite(area / average), lower + area / average, half + half);
  }

  // A huge `lower` travels from its reduced position.
  const bool near = all(is_near(f, lower));
  from = point_at(f, which, lower);
  const One x = near ? lower * One(f.x_scale) : from.rest.get();
  const One u = travel(f, from, x, size, all(area < One(0)));
  const One x_unit = One(f.x_root) * One(f.x_root);
  return on_the_side_of(area, lower, near ? u * x_unit : fma(u - x, x_unit, lower));
}

}  // namespace coscos::kernel::periodic
