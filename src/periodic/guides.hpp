// Makes the guide tables that kernel/periodic/search.hpp reads. The kernel's own arithmetic assigns
// each knot to its cell, so rounding cannot hide one.
#pragma once

#include <span>

#include "coscos/periodic_view.hpp"

namespace coscos::periodic {

// More cells make a binary search rarer. Many pieces get fewer, to save memory.
std::size_t cells_for(std::size_t pieces, std::size_t functions);

// Sets the view's `is_even` and `cells_per_x`, and returns the number of entries in its guide.
std::size_t choose_cells(PeriodicView& f, std::span<const double> starts);

void fill_guide(const PeriodicView& f, std::span<const double> starts,
                std::span<std::uint32_t> guide);

// `rows` are those of one function, and `guide` has f.area_cells + 2 entries.
void fill_area_guide(const PeriodicView& f, const double* rows, double inverse_total,
                     std::uint32_t* guide);

}  // namespace coscos::periodic
