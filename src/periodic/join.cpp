// Joins the points of a table by steps, straight lines or cubics.
#include <algorithm>
#include <stdexcept>

#include "periodic/cubics.hpp"
#include "periodic/points.hpp"

namespace coscos::periodic {
namespace {

using kernel::periodic::cubic_terms;
using kernel::periodic::line_terms;

// `g` is the place for the first piece's coefficients.
Facts write_lines(Joint joint, const Knots& knots, const Ordinates y, double* g) {
  const auto write = [&](std::size_t piece, double first, double last, double length) {
    const double slope = joint == Joint::steps ? 0 : (last - first) / length;
    double* to = g + piece * (kernel::periodic::Row::g + line_terms);
    to[0] = first;
    // The slope of a piece that is far shorter than the grain could overflow.
    to[1] = std::abs(slope) < 0x1p900 ? slope / 2 : 0;
  };
  // The first loop is the usual case of the second, and is several times faster.
  const std::span<const double> starts = knots.starts();
  const std::size_t plain = knots.has_jumps() ? 0 : starts.size() - 1;
  for (std::size_t i = 0; i < plain; ++i) write(i, y[i], y[i + 1], starts[i + 1] - starts[i]);
  for (std::size_t piece = plain; piece < starts.size(); ++piece) {
    const std::size_t row = knots.first_row(piece);
    write(piece, y[row], y[y.row_after(row)], knots.length(piece));
  }
  const double error = rounding_error * y.largest();
  return {y.exponent(), error, negative_point(joint, knots, y, error)};
}

}  // namespace

Pieces join(Joint joint, Strided<double> x, Strided<double> values,
            std::optional<std::size_t> count, double period) {
  const std::size_t rows = rows_of(joint, x.size, values.size, count);
  const Knots knots(joint, x, rows, period);
  if (count > max_rows_in_all / knots.pieces()) {
    throw std::invalid_argument(std::to_string(*count) + " functions of " +
                                std::to_string(knots.pieces()) +
                                " pieces are too many; an array holds at most " +
                                std::to_string(max_rows_in_all) + " pieces, so split it");
  }
  std::optional<Cubics> cubics;
  if (joint == Joint::spline || joint == Joint::pchip) cubics.emplace(joint, knots);

  Pieces made(knots.domain(), cubics ? cubic_terms : line_terms, knots.starts(), count.value_or(1));
  for (std::size_t which = 0; which < made.count(); ++which) {
    const double* first = values.data + static_cast<std::ptrdiff_t>(which * rows) * values.stride;
    const Ordinates y({first, rows, values.stride}, count ? std::optional(which) : std::nullopt);
    double* g = made.coefficients(which, 0);
    made.finish(which, cubics ? cubics->write(y, g) : write_lines(joint, knots, y, g));
  }
  return made;
}

}  // namespace coscos::periodic
