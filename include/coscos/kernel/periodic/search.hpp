// Finds the piece that holds a position, or an area.
//
// The range of the keys is cut into equal cells, so one rounding gives a key's cell. A guide table
// holds, for each cell, how many knots lie in earlier cells (Chen and Asau, 1974). Even knots need
// no guide. Every path gives the same piece, so the choice of path changes no result.
#pragma once

#include "coscos/kernel/periodic/layout.hpp"

namespace coscos::kernel::periodic {

// A knot counts as lying on the edge of a cell if it is within this share of a cell's width. That
// allows for knots that were rounded to float, and sends only 1 position in 2,048 to a comparison.
constexpr double edge_tolerance = 0x1p-12;

// This bit of an entry of a guide says that the cell holds more than one knot.
constexpr std::uint32_t crowded_cell = 0x80000000;

// The cells are moved to the right by the tolerance, so a knot on an edge is in the cell before it.
template <class V>
struct Cell {
  V shifted;                    // the index, plus index_shift
  typename V::Mask is_at_edge;  // whether the position may be past such a knot

  // The position must be in the period.
  COSCOS_INLINE Cell(const PeriodicView& f, const V& x) {
    // index = round((x - origin) cells_per_x - 1/2 - tolerance), but at least 0
    const V place = max((x - V(f.origin)) * V(f.cells_per_x) - V(0.5 + edge_tolerance), V(-0.5));
    shifted = place + V(index_shift);
    is_at_edge = V(0.5 - 2 * edge_tolerance) < place - (shifted - V(index_shift));
  }
};

// Near a kink, dozens of pieces share a cell. This binary search takes at most 22 steps.
template <class V>
COSCOS_OUT_OF_LINE std::size_t search(double key, const double* keys, std::size_t stride,
                                      const std::uint32_t* entry) {
  std::size_t found = entry[0] & ~crowded_cell;
  COSCOS_KEEP_LOOP
  for (std::size_t count = (entry[1] & ~crowded_cell) - found + 1; count > 1;) {
    const std::size_t half = count / 2;
    found += keys[(found + half) * stride] <= key ? half : 0;
    count -= half;
  }
  return found;
}

// Returns the last i for which keys[i * stride] is at most the key, given the entry of its cell.
template <class V>
COSCOS_INLINE std::size_t look_up(double key, const double* keys, std::size_t stride,
                                  const std::uint32_t* entry) {
  const std::size_t first = entry[0];
  if (COSCOS_RARELY(entry[0] & crowded_cell)) return search<V>(key, keys, stride, entry);
  return first + (keys[(first + 1) * stride] <= key ? 1 : 0);
}

// Sets `piece` to the cell of x, which must be in the period. It returns whether that cell may
// differ from the piece in any lane, so that compare_knots() is needed.
template <class V>
COSCOS_INLINE bool find_cell(const PeriodicView& f, const V& x, Indices<V>& piece) {
  const Cell<V> cell(f, x);
  piece.set(cell.shifted);
  return !f.is_even || any(cell.is_at_edge);
}

// Replaces each lane's cell by its piece.
template <class V>
COSCOS_INLINE void compare_knots(const PeriodicView& f, const Lanes<V>& x, Indices<V>& piece) {
  const double* knots = Functions<V>::knots(f);
  if (f.is_even) {
    COSCOS_UNROLL
    for (int i = 0; i < V::size; ++i)
      piece.set(i, piece[i] + (knots[piece[i] + 1] <= x[i] ? 1 : 0));
    return;
  }
  const std::uint32_t* guide = Functions<V>::guide(f);
  COSCOS_UNROLL
  for (int i = 0; i < V::size; ++i) piece.set(i, look_up<V>(x[i], knots, 1, guide + piece[i]));
}

// Returns the index of an area's cell, plus index_shift.
template <class V>
COSCOS_INLINE V area_cell(const PeriodicView& f, const V& inverse_total, const V& area) {
  return area * (inverse_total * V(static_cast<double>(f.area_cells))) + V(index_shift);
}

// Finds the last piece whose `before` is at most the area, which must be in [0, total). `piece`
// holds the area's cell at first. Terms is f.terms, or 0 if that is not known at compile time.
template <int Terms, class V>
COSCOS_INLINE void find_piece_with(const PeriodicView& f, const Functions<V>& functions,
                                   const Lanes<V>& area, Indices<V>& piece) {
  const std::size_t length = Row::g + (Terms != 0 ? Terms : f.terms);
  const double* rows = functions.row(f, 0, 0);
  const std::uint32_t* guide = functions.area_guide(f, 0);
  COSCOS_UNROLL
  for (int i = 0; i < V::size; ++i) {
    if (i > 0 && Terms != fit_terms && COSCOS_RARELY(f.functions > 1)) {
      rows = functions.row(f, i, 0);
      guide = functions.area_guide(f, i);
    }
    piece.set(i, look_up<V>(area[i], rows + Row::before, length, guide + piece[i]));
  }
}

}  // namespace coscos::kernel::periodic
