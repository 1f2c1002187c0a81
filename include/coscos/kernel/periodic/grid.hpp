// The quick path for a fit: an even grid, which needs no search.
//
// The period is cut into 2^m cells, with the centre of the first at x = 0. One rounding gives a
// position's cell and its offset from that centre. A cell's row fills one cache line. It has the
// form of a piece's row, with the centre in place of the start, and with 0 in place of the origin.
// A row is fitted a little past its cell, so both ends of a narrow interval can share it.
//
// The row of a cell that holds a kink is NaN. Each function here says which lanes it has solved,
// and the caller gives the others to the pieces. A lane's own inputs decide that.
#pragma once

#include "coscos/kernel/periodic/piece.hpp"

namespace coscos::kernel::periodic {

constexpr int grid_terms = 6;
constexpr int grid_row_length = Row::g + grid_terms;

// An interval is narrow below this many cells. A row holds for half of that beyond each edge.
constexpr double narrow_cells = 0.25;

// A guess for the inverse is a cubic in the area. Its rows cut the area of a period into as many
// equal parts as the grid has cells.
constexpr int guess_terms = 4;

// Finds the cell that is nearest to a position, which is measured in cells.
template <class V, int RowBytesLog2>
struct Nearest {
  V cells_before;    // those of the whole periods from 0, plus index_shift
  Indices<V> bytes;  // the offset of its row. Any position, even NaN, gives a row that exists.

  // Returns the number of the cell, counted from 0.
  COSCOS_INLINE V find(const PeriodicView& f, const V& shifted) {
    cells_before = bit_field(shifted, ~f.grid.last_cell, 0);
    bytes.set(bit_field(shifted, f.grid.last_cell, RowBytesLog2));
    return shifted - V(index_shift);
  }

  template <int Count>
  COSCOS_INLINE void read(const PeriodicView& f, std::size_t first_row, V (&row)[Count]) const {
    static_assert(Count * sizeof(double) == 1 << RowBytesLog2);
    const char* rows = computed<V>(static_cast<const char*>(f.memory) + first_row);
    Addresses<V> found;
    COSCOS_UNROLL
    for (int i = 0; i < V::size; ++i)
      found.lanes[i] = computed<V>(reinterpret_cast<const double*>(rows + bytes[i]));
    found.read(0, row);
  }
};

template <class V>
struct GridPoint {
  Nearest<V, 6> cell;
  V offset;

  // Measures x from the centre of the cell that holds `chooser`.
  COSCOS_INLINE void locate(const PeriodicView& f, const V& x, const V& chooser) {
    const V index = cell.find(f, fma(chooser, V(f.grid.per_width), V(index_shift)));
    offset = fnma(index, V(f.grid.width_low), fnma(index, V(f.grid.width), x));
  }

  // Returns the integral from the start of the point's period, as the sum of two numbers.
  [[nodiscard]] COSCOS_INLINE Two<V> running_total(const PeriodicView& f) const {
    V row[grid_row_length];
    cell.read(f, f.grid.rows, row);
    return {row[Row::before],
            fma(offset, mean_up_to<grid_terms>(row + Row::g, offset), row[Row::before_low])};
  }

  // Returns the mean from the point to another offset in its cell.
  [[nodiscard]] COSCOS_INLINE V mean_to(const PeriodicView& f, const V& other) const {
    V row[grid_row_length];
    cell.read(f, f.grid.rows, row);
    measure_from<grid_terms>(row + Row::g, offset);
    return mean_up_to<grid_terms>(row + Row::g, other);
  }
};

// Returns the integral over a period, divided by the number of cells.
template <class V>
COSCOS_INLINE Two<V> area_per_cell(const PeriodicView& f) {
  return {V(f.grid.area), V(f.grid.area_low)};
}

// `size` is at least that of every position. A result from a row of NaN fails the second test.
template <class V>
COSCOS_INLINE typename V::Mask is_on_grid(const PeriodicView& f, const V& size, const V& result) {
  return (size < V(f.grid.near_limit)) & (result == result);  // NOLINT(misc-redundant-expression)
}

template <class V>
COSCOS_INLINE Attempt<V> value_on_grid(const PeriodicView& f, const GridPoint<V>& at, const V& x) {
  const V value = at.mean_to(f, at.offset);
  // The size is that of an interval from x to x, so that the mean there takes the same path.
  return {at_least(V(f.grid.least), value), is_on_grid(f, abs(x + x), value)};
}

template <class V>
COSCOS_INLINE Attempt<V> antiderivative_on_grid(const PeriodicView& f, const GridPoint<V>& at,
                                                const V& x) {
  const Two<V> total = at.running_total(f);
  const V cells = at.cell.cells_before - V(index_shift);
  const V area =
      fma(cells, V(f.grid.area), total.first) + fma(cells, V(f.grid.area_low), total.second);
  return {with_sign_of(x, V(f.grid.least), area), is_on_grid(f, abs(x), area)};
}

template <class V>
struct GridInterval {
  GridPoint<V> from, to;
};

template <class V>
COSCOS_INLINE typename V::Mask is_narrow(const PeriodicView& f, const V& width) {
  return width < V(narrow_cells) * V(f.grid.width);
}

template <class V>
COSCOS_INLINE void locate(const PeriodicView& f, const V& lower, const V& upper,
                          GridInterval<V>& found) {
  const V from = min(lower, upper);
  const V to = max(lower, upper);
  const auto narrow = is_narrow(f, to - from);
  if (!any(narrow)) {
    found.from.locate(f, from, from);
    found.to.locate(f, to, to);
    return;
  }
  const V middle = fma(to - from, V(0.5), from);
  found.from.locate(f, from, select(narrow, middle, from));
  found.to.locate(f, to, select(narrow, middle, to));
}

template <class V>
COSCOS_INLINE Attempt<V> integral_on_grid(const PeriodicView& f, const GridInterval<V>& found,
                                          const V& lower, const V& upper, bool wants_mean) {
  const V width = abs(upper - lower);
  const auto narrow = is_narrow(f, width);
  V size = 0;  // the area from the smaller limit to the larger, or the mean
  if (!all(narrow)) {
    size = between(found.from.running_total(f), found.to.running_total(f),
                   found.to.cell.cells_before - found.from.cell.cells_before, area_per_cell<V>(f));
    if (wants_mean) size = size / width;
  }
  if (any(narrow)) {
    const V mean = found.from.mean_to(f, found.to.offset);
    size = select(narrow, wants_mean ? mean : mean * width, size);
  }
  const V result = at_least(V(f.grid.least), size);
  return {wants_mean ? result : select(upper < lower, -result, result),
          is_on_grid(f, abs(lower) + abs(upper), size)};
}

}  // namespace coscos::kernel::periodic
