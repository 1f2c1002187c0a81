// Makes the even grid of a fit from its pieces. kernel/periodic/grid.hpp describes the grid.
#pragma once

#include <span>
#include <vector>

#include "periodic/pieces.hpp"

namespace coscos::periodic {

struct Grid {
  PeriodicView::Grid view{};    // It lacks the offsets in memory.
  std::vector<double> rows;     // It is empty if f would need too many cells.
  std::vector<double> guesses;  // It is empty if f has no inverse.
};

Grid make_grid(const Pieces& fit);

}  // namespace coscos::periodic
