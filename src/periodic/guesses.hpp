// Makes the guesses from which kernel/periodic/grid_inverse.hpp starts.
#pragma once

#include <span>
#include <vector>

#include "coscos/periodic_view.hpp"

namespace coscos::periodic {

// `rows` are those of the grid, and then one more with the total.
std::vector<double> make_guesses(const PeriodicView::Grid& grid, std::span<const double> rows);

}  // namespace coscos::periodic
