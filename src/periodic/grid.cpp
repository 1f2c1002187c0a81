// A row is the Chebyshev series of the pieces over its cell, cut after degree 5. The row is kept if
// the rest of the series is below a quarter of error(). That is safe, because error() is three
// times the estimated error of the worst piece.
#include "periodic/grid.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "coscos/kernel/periodic/grid.hpp"
#include "coscos/kernel/periodic/place.hpp"
#include "periodic/chebyshev.hpp"
#include "periodic/guesses.hpp"
#include "periodic/totals.hpp"

namespace coscos::periodic {
namespace {

using kernel::periodic::fit_terms;
using kernel::periodic::grid_row_length;
using kernel::periodic::grid_terms;

constexpr std::size_t least_cells = 32;
constexpr std::size_t most_cells = 4096;  // They take 256 KiB, which fits in a second-level cache.

// A row holds this many cells to each side of its centre. The last term allows for the rounding of
// the choice of a cell, up to the grid's near_limit.
constexpr double reach = 0.5 + kernel::periodic::narrow_cells / 2 + 0x1p-7;
constexpr int grid_nodes = 9;

// A place in the pieces. It moves from cell to cell, so no position has to be searched for.
class Cursor {
 public:
  explicit Cursor(const Pieces& fit) : fit_(&fit) { enter(fit.zero_piece()); }

  // Moves to the piece that holds the point at `distance` from the piece's start. It returns the
  // point's offset in that piece.
  double seek(double distance) {
    for (; distance < 0; distance += length_) enter(piece_ > 0 ? piece_ - 1 : fit_->pieces() - 1);
    while (distance >= length_) distance -= next();
    return distance;
  }

  // Moves to the next piece, and returns the length of the one that it has left.
  double next() {
    const double left = length_;
    const bool wraps = piece_ + 1 == fit_->pieces();
    turns_ += wraps ? 1 : 0;
    enter(wraps ? 0 : piece_ + 1);
    return left;
  }

  // Returns the offset of a position that is `high` + `low`. Only next() may have moved the cursor.
  [[nodiscard]] double offset_of(double high, double low) const {
    const Domain& domain = fit_->domain();
    const double turns = fit_->view().zero_turns + turns_;
    const kernel::periodic::Edge<One> start(fit_->view(), turns, fit_->knots()[piece_]);
    return domain.origin == 0 && turns == 0 ? (high - fit_->knots()[piece_]) + low
                                            : start.distance_to(high).value + low;
  }

  [[nodiscard]] double length() const { return length_; }
  [[nodiscard]] bool is_zero() const {
    return std::all_of(g_, g_ + fit_terms, [](double each) { return each == 0; });
  }
  // Returns f at several offsets.
  template <std::size_t Count>
  [[nodiscard]] std::array<double, Count> values(const std::array<double, Count>& offsets) const {
    std::array<double, Count> sums{};
    for (int k = fit_terms - 1; k >= 0; --k) {
      const double coefficient = (k + 1) * g_[k];
      for (std::size_t i = 0; i < Count; ++i) sums[i] = sums[i] * offsets[i] + coefficient;
    }
    return sums;
  }
  [[nodiscard]] double first_value() const { return g_[0]; }
  [[nodiscard]] double first_slope() const { return 2 * g_[1]; }
  [[nodiscard]] double area(double from, double to) const {
    double mean = g_[fit_terms - 1];
    double difference = mean;
    for (int k = fit_terms - 2; k >= 0; --k) {
      mean = mean * from + g_[k];
      difference = difference * to + mean;
    }
    return (to - from) * difference;
  }

 private:
  void enter(std::size_t piece) {
    piece_ = piece;
    g_ = fit_->coefficients(0, piece);
    length_ = fit_->knots()[piece + 1] - fit_->knots()[piece] +
              (piece + 1 == fit_->pieces() ? fit_->domain().end_low : 0);
  }

  const Pieces* fit_;
  const double* g_ = nullptr;
  std::size_t piece_ = 0;
  double length_ = 0, turns_ = 0;
};

// Returns the fewest cells for which nearly all of the period is in pieces that a row can follow.
std::size_t cells_needed(const Pieces& fit, double error) {
  std::size_t cells = least_cells;
  for (; cells <= most_cells; cells *= 2) {
    const double width = fit.domain().period / static_cast<double>(cells);
    const double cube = reach * width * reach * width * reach * width;
    double missed = 0;
    for (std::size_t i = 0; i < fit.pieces(); ++i) {
      const double* g = fit.coefficients(0, i);
      const double length = fit.knots()[i + 1] - fit.knots()[i];
      // The first term that a row lacks is the sixth Taylor coefficient, times reach^6 / 32.
      const double sixth = 7 * std::max(std::abs(g[6]), std::abs(g[6] + 8 * g[7] * length));
      if (length < width / 2 || sixth * cube * cube / 32 > error / 8) missed += length;
    }
    if (missed <= fit.domain().period / 256) break;
  }
  return cells;
}

// Writes the coefficients of the cell whose centre is at that offset. It returns false instead if
// the pieces there do not form one smooth curve.
bool fit_row(Cursor at, double centre, double width, double error, double grain, double* g) {
  const double radius = reach * width;
  centre = at.seek(centre - radius) + radius;
  const auto sample = [&] {
    std::array<double, grid_nodes> offsets = Chebyshev<grid_nodes>::nodes;
    for (double& offset : offsets) offset = centre + radius * offset;
    return at.values(offsets);
  };
  std::array<double, grid_nodes> samples = sample();
  double allowed = error / 4;
  while (centre + radius >= at.length()) {
    const Cursor left = at;
    centre -= at.next();
    // Two pieces differ at their knot by their errors, and by the rounding of their samples' x.
    const double jump = std::abs(left.values(std::array{left.length()})[0] - at.first_value());
    if (jump > error * (2.0 / 3) + 4 * grain * std::abs(at.first_slope())) return false;
    // A narrow piece could hide between two nodes. A stretch where f is zero must stay exactly 0.
    if (std::min(left.length(), at.length()) < width / 2 || left.is_zero() != at.is_zero())
      return false;
    // The errors of the two pieces make a small jump and a kink at the knot, which f does not have.
    allowed = std::max(allowed, error / 2 + jump / 4);
    const std::array<double, grid_nodes> later = sample();
    for (int i = 0; i < grid_nodes; ++i) {
      if (centre + radius * Chebyshev<grid_nodes>::nodes[i] >= 0) samples[i] = later[i];
    }
  }

  // Subtracting one sample first makes the series of a constant exact.
  const double middle = samples[grid_nodes / 2];
  const auto c = chebyshev_series<grid_nodes>(samples.data(), middle);
  if (std::abs(c[6]) + std::abs(c[7]) + std::abs(c[8]) > allowed) return false;
  const std::array<double, grid_terms> powers{middle + (c[0] - c[2] + c[4]),
                                              c[1] - 3 * c[3] + 5 * c[5],
                                              2 * c[2] - 8 * c[4],
                                              4 * c[3] - 20 * c[5],
                                              8 * c[4],
                                              16 * c[5]};
  const double per_radius = 1 / radius;
  double scale = 1;
  for (int k = 0; k < grid_terms; ++k, scale *= per_radius) g[k] = powers[k] * (scale / (k + 1));
  return true;
}

// Fills the rows, and returns how many are NaN. One more row follows them, with the total.
std::size_t fill_rows(const Pieces& fit, std::size_t cells, double error,
                      std::vector<double>& rows) {
  const double width = fit.domain().period / static_cast<double>(cells);
  const double width_low = fit.domain().period_low / static_cast<double>(cells);
  // The index has at most 13 bits, so its product with 40 bits of the width is exact.
  const double width_high =
      std::bit_cast<double>(std::bit_cast<std::uint64_t>(width) & ~std::uint64_t{0x1fff});
  rows.assign((cells + 1) * grid_row_length, 0);
  std::size_t refused = 0;
  RunningSum<One> total;
  Cursor at(fit);
  double centre = fit.view().zero_offset;
  for (std::size_t cell = 0; cell < cells; ++cell) {
    double* row = &rows[cell * grid_row_length];
    total.write(&row);
    if (!fit_row(at, centre, width, error, fit.domain().grain, row + Row::g)) {
      std::fill_n(row + Row::g, grid_terms, kernel::Limits<double>::nan);
      ++refused;
    }
    // We add up the way to the next centre, so that a stretch where f is zero adds exactly 0.
    const auto index = static_cast<double>(cell + 1);
    const auto next_centre = [&] {
      return at.offset_of(index * width_high, index * (width - width_high + width_low));
    };
    double end = next_centre();
    for (; end >= at.length(); centre = 0, end = next_centre()) {
      total.add(at.area(centre, at.length()));
      at.next();
    }
    total.add(at.area(centre, end));
    centre = end;
  }
  double* const last_row = &rows[cells * grid_row_length];
  total.write(&last_row);
  return refused;
}

}  // namespace

Grid make_grid(const Pieces& fit) {
  // The rows hold unscaled numbers, which must neither overflow nor underflow.
  const Facts& facts = fit.facts(0);
  if (fit.domain().exponent != 0 || std::abs(facts.value_exponent) > 400) return {};
  const double unit = times_two_to(facts.value_exponent, 1);
  const double error = facts.error / unit;

  // Each kink spoils a cell or two. We aim to lose 1 cell in 128, and beyond 1 in 32 the grid would
  // be slower than the pieces.
  Grid grid;
  std::size_t cells = cells_needed(fit, error);
  if (cells > most_cells) return {};
  std::size_t refused = fill_rows(fit, cells, error, grid.rows);
  if (128 * refused > cells && cells < most_cells / 2) {
    cells = std::min(std::bit_ceil(128 * refused), most_cells / 2);
    refused = fill_rows(fit, cells, error, grid.rows);
  }
  if (32 * refused > cells) return {};
  if (unit != 1) {
    for (double& number : grid.rows) number *= unit;
  }

  const auto count = static_cast<double>(cells);
  PeriodicView::Grid& view = grid.view;
  view.last_cell = cells - 1;
  view.width = fit.domain().period / count;
  view.width_low = fit.domain().period_low / count;
  view.per_width = 1 / view.width;
  view.near_limit = 0x1p44 * view.width;
  view.area = grid.rows[cells * grid_row_length + Row::before] / count;
  view.area_low = grid.rows[cells * grid_row_length + Row::before_low] / count;
  view.least = facts.negative_at ? -HUGE_VAL : 0;
  if (fit.has_inverse(0) && view.area > 0x1p-900) {
    view.per_area = 1 / view.area;
    // The area of a sixty-fourth of a cell must exceed the margin of a deadline. The error of the
    // fit must not decide the sign of f, either.
    const double largest = fit.largest(0) * unit;
    view.faint_per_x = 64 * view.per_width * 0x1p-48 * largest;
    view.faint = 64 * view.per_width * (8 * fit.view().grain + 2 * fit.view().blur) * largest +
                 4 * facts.error;
    grid.guesses = make_guesses(view, grid.rows);
  }
  grid.rows.resize(cells * grid_row_length);
  return grid;
}

}  // namespace coscos::periodic
