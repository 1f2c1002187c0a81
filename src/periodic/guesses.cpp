// Each part of the area gets the cubic that has the inverse's value and slope at both of its ends.
#include "periodic/guesses.hpp"

#include <algorithm>
#include <cmath>

#include "coscos/kernel/periodic/grid.hpp"

namespace coscos::periodic {
namespace {

using kernel::periodic::grid_row_length;
using kernel::periodic::grid_terms;
using kernel::periodic::Row;

struct Reached {
  double x, value;  // The second is f(x). It is NaN if the row is.
};

// Returns where the integral from 0 reaches an area that lies between the centres of a cell and of
// the next one.
Reached invert(const PeriodicView::Grid& grid, std::span<const double> rows, std::size_t cell,
               double area) {
  const auto total = [&](std::size_t k) { return rows[k * grid_row_length + Row::before]; };
  const double share = (area - total(cell)) / (total(cell + 1) - total(cell));
  const std::size_t nearest = cell + (share > 0.5 ? 1 : 0);
  const double* g = &rows[(nearest & grid.last_cell) * grid_row_length + Row::g];
  double offset = (share > 0.5 ? share - 1 : share > 0 ? share : 0) * grid.width;
  double value = 0;
  // The straight line is right to about 3 digits, and each step of Newton's method doubles them.
  for (int step = 0; step < 2; ++step) {
    double mean = value = g[grid_terms - 1];
    for (int k = grid_terms - 2; k >= 0; --k) {
      mean = mean * offset + g[k];
      value = value * offset + mean;
    }
    const double next = offset - (mean * offset - (area - total(nearest))) / value;
    if (std::abs(next) < grid.width) offset = next;
  }
  return {static_cast<double>(nearest) * grid.width + offset, value};
}

}  // namespace

std::vector<double> make_guesses(const PeriodicView::Grid& grid, std::span<const double> rows) {
  const std::size_t parts = grid.last_cell + 1;
  std::vector<Reached> ends(parts + 1);
  std::size_t cell = 0;
  for (std::size_t k = 0; k <= parts; ++k) {
    const double area = static_cast<double>(k) * grid.area;
    const auto is_before = [&](double total) { return k < parts ? total <= area : total < area; };
    while (cell + 1 < parts && is_before(rows[(cell + 1) * grid_row_length + Row::before])) ++cell;
    ends[k] = invert(grid, rows, cell, area);
  }

  std::vector<double> guesses(parts * kernel::periodic::guess_terms);
  for (std::size_t k = 0; k < parts; ++k) {
    // Where f is nearly 0, the slope is limited so that the cubic still rises.
    const double rise = ends[k + 1].x - ends[k].x;
    const auto slope = [&](double value) {
      return 3 * rise * value > grid.area ? grid.area / value : 3 * rise;
    };
    const double left = slope(ends[k].value);
    const double right = slope(ends[k + 1].value);
    // The cubic is in powers of the share, which runs from -1/2 to 1/2.
    const double cube = left + right - 2 * rise;
    const double square = (right - left) / 2;
    double* to = &guesses[k * kernel::periodic::guess_terms];
    to[0] = ends[k].x + rise / 2 - square / 4;
    to[1] = rise - cube / 4;
    to[2] = square;
    to[3] = cube;
  }
  return guesses;
}

}  // namespace coscos::periodic
