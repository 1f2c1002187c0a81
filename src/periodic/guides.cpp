#include "periodic/guides.hpp"

#include <algorithm>
#include <cmath>

#include "coscos/kernel/periodic/search.hpp"

namespace coscos::periodic {
namespace {

using Key = kernel::Scalar<double, struct Guides>;
using Cell = kernel::periodic::Cell<Key>;

std::uint32_t index_in(Key shifted) { return static_cast<std::uint32_t>(shifted.bits()); }

void set_cells(PeriodicView& f, std::size_t cells) {
  f.cells_per_x = static_cast<double>(cells) / (f.end - f.origin);
}

bool are_even(const PeriodicView& f, std::span<const double> starts) {
  for (int i = 1; i < std::ssize(starts); ++i) {
    if (std::abs((starts[i] - f.origin) * f.cells_per_x - i) > kernel::periodic::edge_tolerance / 2)
      return false;
  }
  return true;
}

// Sets each entry to the number of knots in earlier cells. The first knot does not count.
template <class CellOf>
void count_knots(std::span<std::uint32_t> guide, std::uint32_t pieces, CellOf cell_of) {
  // Each knot writes a fixed number of entries, and the next knot overwrites any that are too many.
  // That spares a mispredicted branch for each knot.
  constexpr std::size_t at_once = 8;
  std::uint32_t* const entries = guide.data();
  std::size_t filled = 0;
  for (std::uint32_t i = 1; i < pieces; ++i) {
    const std::size_t end = cell_of(i) + 1;
    if (end - filled <= at_once && filled + at_once <= guide.size()) {
      std::fill_n(entries + filled, at_once, i - 1);
    } else {
      std::fill(entries + filled, entries + end, i - 1);
    }
    if (end == filled) entries[end - 1] |= kernel::periodic::crowded_cell;
    filled = end;
  }
  std::fill(entries + filled, entries + guide.size(), pieces - 1);
}

}  // namespace

std::size_t cells_for(std::size_t pieces, std::size_t functions) {
  return functions > 1 || pieces > 65536 ? 2 * pieces : 4 * pieces + 8;
}

std::size_t choose_cells(PeriodicView& f, std::span<const double> starts) {
  set_cells(f, starts.size());
  f.is_even = are_even(f, starts);
  if (f.is_even) return 0;
  const std::size_t cells = cells_for(starts.size(), 1);
  set_cells(f, cells);
  return cells + 1;
}

void fill_guide(const PeriodicView& f, std::span<const double> starts,
                std::span<std::uint32_t> guide) {
  if (f.is_even) return;
  count_knots(guide, f.pieces, [&](std::size_t i) { return index_in(Cell(f, starts[i]).shifted); });
}

void fill_area_guide(const PeriodicView& f, const double* rows, double inverse_total,
                     std::uint32_t* guide) {
  using kernel::periodic::Row;
  const std::size_t length = Row::g + f.terms;
  // A function with no inverse gets only zeros.
  count_knots({guide, f.area_cells + 2}, inverse_total > 0 ? f.pieces : 1, [&](std::size_t i) {
    return index_in(
        kernel::periodic::area_cell<Key>(f, inverse_total, rows[i * length + Row::before]));
  });
}

}  // namespace coscos::periodic
