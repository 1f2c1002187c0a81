// Chooses the piece in which an area is used up, when that happens close to a knot.
//
// Where f is zero, a whole stretch has the same integral. If the area is used up at its near end,
// to within rounding, that end is the result. Otherwise a job that ends at closing time could be
// reported a night late.
#pragma once

#include "coscos/kernel/periodic/piece.hpp"

namespace coscos::kernel::periodic {

// The piece in which an area ends. The other numbers are areas in the direction of travel.
template <class V>
struct Goal {
  std::size_t piece;
  bool is_first;  // whether it is the piece of `lower`, in the same period
  V turns;        // from the period of `lower` to that of the piece
  V wanted;       // what is left of the area when the piece is entered
  V whole;        // what the piece holds; in the first piece, only the part beyond `lower`
};

// One lane's way over the pieces. A step counts pieces from a first guess, which is not too far.
template <class One>
struct Walk {
  const PeriodicView& f;
  const double* rows;  // of the lane's function
  std::int64_t direction;
  std::int64_t first_piece;  // that of `lower`
  One head;                  // the area from `lower` to the end of that piece
  std::int64_t guessed_piece;
  One guessed_turns;

  struct Position {
    std::int64_t piece;
    One turns;
  };

  // `step` is at most a few periods.
  [[nodiscard]] COSCOS_INLINE Position at(std::int64_t step) const {
    Position p{guessed_piece + direction * step, guessed_turns};
    for (; p.piece < 0; p.piece += f.pieces) p.turns = p.turns - One(1);
    for (; p.piece >= f.pieces; p.piece -= f.pieces) p.turns = p.turns + One(1);
    return p;
  }
  [[nodiscard]] COSCOS_INLINE bool is_first(const Position& p) const {
    return p.piece == first_piece && any(p.turns == One(0));
  }
  [[nodiscard]] COSCOS_INLINE Two<One> before(std::int64_t piece) const {
    const double* row = rows + piece * (Row::g + f.terms);
    return {row[Row::before], row[Row::before_low]};
  }

  [[nodiscard]] COSCOS_INLINE One whole_area(std::int64_t piece) const {
    return between(before(piece), before(piece + 1), One(0), before(0));
  }
  [[nodiscard]] COSCOS_INLINE One area_of(std::int64_t step) const {
    const Position p = at(step);
    return is_first(p) ? head : whole_area(p.piece);
  }

  // Returns the area from `lower` to the far end of the piece.
  [[nodiscard]] COSCOS_OUT_OF_LINE One area_through(std::int64_t step) const {
    const Position p = at(step);
    const Two<One> total = before(f.pieces);
    return head + (direction > 0
                       ? between(before(first_piece + 1), before(p.piece + 1), p.turns, total)
                       : between(before(p.piece), before(first_piece), -p.turns, total));
  }

  // Returns the first step through which the area exceeds `least`. It is within one period.
  [[nodiscard]] COSCOS_INLINE std::int64_t first_past(const One& least) const {
    std::int64_t step = -1;
    if (any(least < area_through(0))) return 0;
    if (any(least < area_through(1))) return 1;
    COSCOS_KEEP_LOOP
    for (std::int64_t count = f.pieces + std::int64_t{2}; count > 1;) {
      const std::int64_t half = count / 2;
      if (!any(least < area_through(step + half))) step += half;
      count -= half;
    }
    return step + 1;
  }

  // Returns where the area ends. It may be up to `late` too large and `early` too
  // small for a stretch where f is zero to count as its end.
  [[nodiscard]] COSCOS_INLINE Goal<One> settle(const One& area, const One& late,
                                               const One& early) const {
    // At a kink, a fit has about 45 pieces whose areas are all lost in rounding.
    constexpr int most_steps = 64;
    const std::int64_t first = first_past(max(area - late, One(0)));
    std::int64_t chosen = first;
    bool stops = false;
    COSCOS_KEEP_LOOP
    for (std::int64_t step = first; step < first + most_steps; ++step) {
      const One through = area_through(step);
      if (any(area + early < through)) break;
      stops = !any(One(0) < area_of(step + 1));
      if (stops || any(through < area)) chosen = stops ? step : step + 1;
      if (stops) break;
    }
    const Position p = at(chosen);
    const One whole = area_of(chosen);
    const One wanted = is_first(p) ? area : max(area - area_through(chosen - 1), One(0));
    // An area that reaches a knot exactly must give that knot.
    const bool is_used_up = stops || !any(area < area_through(chosen));
    return {static_cast<std::size_t>(p.piece), is_first(p), p.turns, is_used_up ? whole : wanted,
            whole};
  }
};

}  // namespace coscos::kernel::periodic
