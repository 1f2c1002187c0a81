// The upper limit at which the integral of a nonnegative periodic function reaches an area, from
// its pieces.
//
// The integral from the origin to the limit is reduced modulo that of a period. A guide over the
// areas then finds the piece, and the piece's polynomial is solved for the rest. A lane whose
// result is in any doubt goes to careful_inverse.hpp.
#pragma once

#include <type_traits>

#include "coscos/kernel/periodic/careful_inverse.hpp"

namespace coscos::kernel::periodic {

// Within one step of a table, u = lower + area / f. That is the usual case in a route search.
template <class V>
struct StepAtLower {
  V value;          // It is unscaled, and it is 0 unless the piece is a step of an invertible f.
  V behind, ahead;  // the signed distances that are safely inside the piece

  // `ends` are those of the piece, and g holds its coefficients.
  COSCOS_INLINE void set(const PeriodicView& f, const Point<V>& at, const V& lower,
                         const Two<V>& ends, const Two<V>& g) {
    const auto is_step = (g.second == V(0)) & is_ordinary(f, abs(lower)) &
                         (V(0) < at.functions.summary(f, Summary::inverse_total).first);
    value = select(is_step, g.first * at.functions.summary(f, Summary::unit).first, V(0));
    const V doubt = fma(abs(lower), V(0x1p-50), V(8) * V(f.grain));
    behind = (ends.first - at.rest.get()) + doubt;
    ahead = (ends.second - at.rest.get()) - doubt;
  }

  [[nodiscard]] COSCOS_INLINE Attempt<V> reach(const V& lower, const V& area) const {
    const V distance = area / value;
    return {lower + distance, (behind < distance) & (distance < ahead) & (V(0x1p-1000) < value)};
  }
};

// All that depends on `lower` alone.
template <class V>
struct Departure {
  const Point<V>* point;
  Two<V> total;         // the running total at `lower`
  V value;              // of f there
  StepAtLower<V> step;  // It is set only if f has steps.
};

template <int Terms, class V>
COSCOS_INLINE void depart(const PeriodicView& f, const Point<V>& at, const V& lower,
                          Departure<V>& from) {
  const Two<V> ends = Functions<V>::ends(f, at.piece);
  const V offset = Edge<V>(f, at.turns, ends.first).distance_to(lower);
  V row[Row::g + Terms];
  at.functions.template rows<Terms>(f, at.piece).read(0, row);
  V* g = row + Row::g;
  if (Terms == line_terms && f.has_steps) from.step.set(f, at, lower, ends, {g[0], g[1]});
  measure_from<Terms>(g, offset);
  from.point = &at;
  from.total = {row[Row::before], fma(offset, g[0], row[Row::before_low])};
  from.value = abs(mean_up_to<Terms>(g, offset));
}

template <class V>
struct Arrival {
  V area;      // scaled
  V rounding;  // what that of `lower` and of the area can change
  V turns;     // from the period of `lower`
  Lanes<V> key;
  Indices<V> piece;
  Stretch<V> stretch;  // It starts at the start of the piece.
  V knot;              // the start of the piece, or its end if it is used up
  V distance, change;  // the root so far, and the step that led to it
  typename V::Mask is_sure;
};

// The key is for a slightly smaller |area|, so that its piece is never beyond a stretch where
// f is 0.
template <class V>
COSCOS_INLINE void find_key(const PeriodicView& f, const Departure<V>& from, const V& lower,
                            const V& area, Arrival<V>& to) {
  const Functions<V>& functions = from.point->functions;
  const V unit = functions.summary(f, Summary::unit).first;
  to.area = all(unit == V(1)) ? area : area / unit;
  to.rounding = rounding_of(lower, from.value, to.area);
  const auto [inverse_total, largest] = functions.summary(f, Summary::inverse_total);
  const V margin = margin_of(f, to.rounding, largest);
  const V share = margin * inverse_total;
  // The margin must be small beside the area, and beside that of a period. So f has an inverse, and
  // the area is not huge.
  to.is_sure = is_ordinary(f, abs(lower)) & (margin + margin < abs(to.area)) & (V(0) < share) &
               (share < V(0.125));
  const V reached =
      from.total.first + ((from.total.second + to.area) + select(area < V(0), margin, -margin));
  const V key = key_of(reached, functions.summary(f, Summary::total), inverse_total, to.turns);
  // A function that has no inverse has no keys. With this one, the search stops at its first piece.
  to.key.set(select(to.is_sure, key, V(Limits<double>::nan)));
  to.piece.set(area_cell(f, inverse_total, select(to.is_sure, key, V(0))));
}

template <int Terms, class V>
COSCOS_INLINE void choose_piece(const PeriodicView& f, const Departure<V>& from, Arrival<V>& to) {
  find_piece_with<Terms>(f, from.point->functions, to.key, to.piece);
}

// Finds what is left of the area in that piece, and takes the first steps towards its root.
template <int Terms, class V>
COSCOS_INLINE void aim(const PeriodicView& f, const Departure<V>& from, const V& lower,
                       Arrival<V>& to) {
  V row[Row::g + Terms + 2];
  from.point->functions.template rows<Terms>(f, to.piece).read(0, row);
  const V* g = row + Row::g;
  const Two<V> before{row[Row::before], row[Row::before_low]};
  const V wanted = to.area - between_either_way(from.total, before, to.turns,
                                                from.point->functions.summary(f, Summary::total));
  const V whole = (g[Terms] - before.first) + (g[Terms + 1] - before.second);

  // The area must end exactly at the piece's far knot, or clearly before it.
  const V gap = select(to.area < V(0), wanted, whole - wanted);
  const auto is_clear = (to.rounding < gap) | (gap == V(0));
  // The parts of the two pieces must not be so large that their rounding exceeds that of the
  // inputs.
  const auto keeps_digits =
      abs(from.total.second) + wanted < V(3) * fma(abs(lower), from.value, abs(to.area));
  to.is_sure = to.is_sure & is_clear & keeps_digits;

  const auto [start, end] = Functions<V>::ends(f, to.piece);
  to.stretch = {end - start, whole, select(to.is_sure, wanted, V(0))};
  to.knot = select(wanted < whole, start, end);
  if constexpr (Terms == line_terms) {
    // The squares of a very faint line would underflow. A step has the same bits by either formula.
    to.is_sure = to.is_sure & (V(0x1p-400) < max(abs(g[0]), wanted));
    to.distance = all(g[1] == V(0)) ? wanted / g[0] : quadratic_root(max(g[0], V(0)), g[1], wanted);
  } else {
    to.distance = root_for_line(g[0], to.stretch);
  }
}

template <int Terms, class V>
COSCOS_INLINE void refine(const PeriodicView& f, const Departure<V>& from, Arrival<V>& to) {
  V g[Terms];
  from.point->functions.template rows<Terms>(f, to.piece).read(Row::g, g);
  to.change = first_step<Terms>(g, to.stretch, to.distance);
}

template <int Terms, class V>
COSCOS_INLINE Attempt<V> arrive(const PeriodicView& f, const Departure<V>& from,
                                const Arrival<V>& to, const V& lower) {
  V distance = to.distance;
  if constexpr (Terms != line_terms) {
    V g[Terms];
    from.point->functions.template rows<Terms>(f, to.piece).read(Row::g, g);
    distance = further_steps<Terms>(g, to.stretch, distance, to.change);
  }
  // u = start + distance, which stays short of the end unless the piece is used up
  const auto is_inside = to.stretch.wanted < to.stretch.whole;
  const auto knot = Edge<V>::of_any(f, from.point->turns + to.turns, to.knot);
  distance = select(is_inside, clamped(distance, V(0), V(1 - 0x1p-52) * to.stretch.room), V(0));
  const V u = knot.high + (knot.low + distance);
  return {select(to.area * (u - lower) < V(0), lower, u), to.is_sure};
}

// Gives the lanes that are not solved to the careful path.
template <class V>
COSCOS_OUT_OF_LINE V finish_carefully(const PeriodicView& f, V which, V lower, V area,
                                      Attempt<V> attempt) {
  using One = std::conditional_t<V::size == 1, V, Scalar<double, V>>;
  double whiches[V::size], lowers[V::size], areas[V::size], results[V::size], solved[V::size];
  which.store(whiches);
  lower.store(lowers);
  area.store(areas);
  attempt.result.store(results);
  select(attempt.solved, V(1), V(0)).store(solved);
  COSCOS_KEEP_LOOP
  for (int i = 0; i < V::size; ++i) {
    if (solved[i] == 0)
      careful_upper_limit<One>(f, whiches[i], lowers[i], areas[i]).store(results + i);
  }
  return V::load(results);
}

template <int Terms, class V>
COSCOS_INLINE Attempt<V> take_every_step(const PeriodicView& f, const Point<V>& at, const V& lower,
                                         const V& area) {
  Departure<V> from;
  Arrival<V> to;
  depart<Terms>(f, at, lower, from);
  find_key(f, from, lower, area, to);
  choose_piece<Terms>(f, from, to);
  aim<Terms>(f, from, lower, to);
  if constexpr (Terms != line_terms) refine<Terms>(f, from, to);
  return arrive<Terms>(f, from, to, lower);
}

template <class V>
COSCOS_INLINE Attempt<V> attempt_upper_limit(const PeriodicView& f, const Point<V>& at,
                                             const V& lower, const V& area) {
  if (f.terms == line_terms) return take_every_step<line_terms>(f, at, lower, area);
  if (f.terms == cubic_terms) return take_every_step<cubic_terms>(f, at, lower, area);
  return take_every_step<fit_terms>(f, at, lower, area);
}

template <class V>
COSCOS_INLINE Attempt<V> within_step(const PeriodicView& f, const Point<V>& at, const V& lower,
                                     const V& area) {
  if (!f.has_steps) return {lower, V(1) < V(0)};
  StepAtLower<V> step;
  step.set(f, at, lower, Functions<V>::ends(f, at.piece),
           at.functions.template rows<line_terms>(f, at.piece).two(Row::g));
  return step.reach(lower, area);
}

// One is a lane type of size 1. This part is out of line, so that the next function stays short.
template <class One>
COSCOS_OUT_OF_LINE One upper_limit_beyond_step(const PeriodicView& f, One which, One lower,
                                               One area, const Point<One>& at) {
  const Attempt<One> attempt = attempt_upper_limit(f, at, lower, area);
  return all(attempt.solved) ? attempt.result : careful_upper_limit(f, which, lower, area);
}

template <class One>
COSCOS_OUT_OF_LINE One upper_limit_by_pieces(const PeriodicView& f, One which, One lower,
                                             One area) {
  const Point<One> at = point_at(f, which, lower);
  const Attempt<One> within = within_step(f, at, lower, area);
  return all(within.solved) ? within.result : upper_limit_beyond_step(f, which, lower, area, at);
}

}  // namespace coscos::kernel::periodic
