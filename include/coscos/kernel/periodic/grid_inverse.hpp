// The inverse on the even grid of a fit. A table over the area gives a guess, the guess gives a
// cell, and one step of Chebyshev's method within its row gives the result.
//
// Nothing rests on the guess. A lane counts as solved only if its steps have converged inside the
// row, at a place where f is clearly positive.
#pragma once

#include "coscos/kernel/periodic/grid.hpp"

namespace coscos::kernel::periodic {

// All that depends on `lower` alone.
template <class V>
struct GridStart {
  GridPoint<V> point;
  Two<V> total;  // the point's running total
};

template <class V>
struct GridGuess {
  Nearest<V, 5> part;  // of the area of a period
  V share;             // the offset from the middle of that part, from -1/2 to 1/2
  V x;
  GridPoint<V> point;
};

template <class V>
COSCOS_INLINE void find_part(const PeriodicView& f, const GridStart<V>& from, const V& area,
                             GridGuess<V>& guess) {
  // parts = (integral from the start of lower's period to the result) / (area of a part) - 1/2
  const V parts = fma(from.total.first + (from.total.second + area), V(f.grid.per_area), V(-0.5));
  guess.share = parts - guess.part.find(f, parts + V(index_shift));
}

template <class V>
COSCOS_INLINE void find_cell(const PeriodicView& f, const GridStart<V>& from, const V& lower,
                             GridGuess<V>& guess) {
  V row[guess_terms];
  guess.part.read(f, f.grid.guesses, row);
  const V cells = (guess.part.cells_before - V(2 * index_shift)) + from.point.cell.cells_before;
  guess.x = fma(cells, V(f.grid.width), mean_up_to<guess_terms>(row, guess.share));
  // A short way stays in the row of `lower`, because two rows agree only to within the error.
  const auto is_short = is_narrow(f, V(2) * abs(guess.x - lower));
  guess.point.locate(f, guess.x, select(is_short, lower, guess.x));
}

// How far the integral up to an offset misses the area, and the derivatives of that.
template <class V>
struct Miss {
  V area, value, half_slope;
};

template <class V>
COSCOS_INLINE Miss<V> miss_at(const PeriodicView& f, const GridStart<V>& from,
                              const GridPoint<V>& at, const V& area) {
  V row[grid_row_length];
  at.cell.read(f, f.grid.rows, row);
  const V* g = row + Row::g;
  const V& d = at.offset;
  // Horner's rule gives the mean up to d, f(d), and half the derivative of f.
  V mean = fma(g[grid_terms - 1], d, g[grid_terms - 2]);
  V half_slope = g[grid_terms - 1];
  V value = fma(half_slope, d, mean);
  COSCOS_UNROLL
  for (int k = grid_terms - 3; k >= 0; --k) {
    half_slope = fma(half_slope, d, value);
    mean = fma(mean, d, g[k]);
    value = fma(value, d, mean);
  }
  // miss = (integral from `lower` to the centre) + d mean - area
  const V to_centre =
      between_either_way(from.total, {row[Row::before], row[Row::before_low]},
                         at.cell.cells_before - from.point.cell.cells_before, area_per_cell<V>(f));
  return {fma(mean, d, to_centre - area), value, half_slope};
}

// Returns the step of Chebyshev's method. It leaves an error of about its own cube, so a step is
// the last one if it is below 2^-14 cells.
template <class V>
COSCOS_INLINE Attempt<V> step_for(const PeriodicView& f, const Miss<V>& miss) {
  // step = newton (1 + newton f' / (2 f)), where newton = miss / f
  const V per_value = V(1) / miss.value;
  const V newton = miss.area * per_value;
  return {newton * fma(newton, miss.half_slope * per_value, V(1)),
          abs(newton) < V(0x1p-14) * V(f.grid.width)};
}

// Where f is small, the guess is poor. This takes one more step in the lanes that need it.
template <class V>
COSCOS_OUT_OF_LINE void step_again(const PeriodicView& f, const GridStart<V>& from, GridPoint<V> at,
                                   V area, Attempt<V>& step) {
  at.offset = at.offset - step.result;
  const Attempt<V> next = step_for(f, miss_at(f, from, at, area));
  step = {select(step.solved, step.result, step.result + next.result), step.solved | next.solved};
}

template <class V>
COSCOS_INLINE Attempt<V> upper_limit_on_grid(const PeriodicView& f, const GridStart<V>& from,
                                             const GridGuess<V>& guess, const Miss<V>& miss,
                                             const V& lower, const V& area) {
  Attempt<V> step = step_for(f, miss);
  if (COSCOS_RARELY(!all(step.solved))) {
    Attempt<V> longer = step;
    step_again(f, from, guess.point, area, longer);
    step = longer;
  }
  const V u = guess.x - step.result;

  // Close to 0, the rounding of an offset would exceed that of the limits.
  const V size = abs(lower) + abs(u);
  const auto is_in_range = (V(4) * V(f.grid.width) < size) & (size < V(f.grid.near_limit));
  const auto is_in_row =
      abs(guess.point.offset) + abs(step.result) < V(0.5 + narrow_cells / 2) * V(f.grid.width);
  // If f is faint, a stretch where it is zero could begin within the rounding of the area.
  const auto is_bright = fma(size, V(f.grid.faint_per_x), V(f.grid.faint)) < miss.value;
  // The area may be so small that the rounding of u decides its side.
  const auto is_on_its_side = V(0) < (u - lower) * area;
  return {u, step.solved & is_in_range & is_in_row & is_bright & is_on_its_side};
}

template <class V>
COSCOS_INLINE Attempt<V> upper_limit_on_grid(const PeriodicView& f, const V& lower, const V& area) {
  GridStart<V> from;
  from.point.locate(f, lower, lower);
  from.total = from.point.running_total(f);
  GridGuess<V> guess;
  find_part(f, from, area, guess);
  find_cell(f, from, lower, guess);
  return upper_limit_on_grid(f, from, guess, miss_at(f, from, guess.point, area), lower, area);
}

}  // namespace coscos::kernel::periodic
