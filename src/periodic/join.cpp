// Joins the points of a table by steps, straight lines or cubics.
#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "periodic/cubics.hpp"
#include "periodic/line_rows.hpp"
#include "periodic/points.hpp"

namespace coscos::periodic {
namespace {

using kernel::periodic::cubic_terms;
using kernel::periodic::line_terms;

// Longer functions are written one at a time, because a group of them would need too much memory.
constexpr std::size_t most_pieces_in_a_group = 1 << 16;

Facts join_by_lines(Joint joint, const Knots& knots, const Ordinates& y, const RowWriter& writer,
                    double* rows) {
  const bool is_level = joint == Joint::steps;
  const bool is_plain = !knots.has_jumps() && y.values().stride == 1;
  std::size_t piece = writer.write_lines({is_level, is_plain ? knots.pieces() - 1 : 0,
                                          knots.starts().data(), y.values().data, y.scale(), rows});
  for (; piece < knots.pieces(); ++piece) {
    const std::size_t row = knots.first_row(piece);
    write_line<One>(&rows, piece * line_row_length, is_level, y[row], y[y.row_after(row)],
                    knots.length(piece));
  }
  const double error = rounding_error * y.largest();
  return {y.exponent(), error, negative_point(joint, knots, y, error)};
}

}  // namespace

Pieces join(Joint joint, Strided<double> x, Strided<double> values,
            std::optional<std::size_t> count, double period, const RowWriter& widest) {
  const std::size_t rows = rows_of(joint, x.size, values.size, count);
  const Knots knots(joint, x, rows, period);
  if (count > max_rows_in_all / knots.pieces()) {
    throw std::invalid_argument(std::to_string(*count) + " functions of " +
                                std::to_string(knots.pieces()) +
                                " pieces are too many; an array holds at most " +
                                std::to_string(max_rows_in_all) + " pieces, so split it");
  }
  const std::size_t functions = count.value_or(1);
  const auto writer_for = [&](std::size_t left) -> const RowWriter& {
    const bool is_wide =
        std::cmp_greater_equal(left, widest.lanes) && knots.pieces() <= most_pieces_in_a_group;
    return is_wide ? widest : writer_of_one();
  };
  std::optional<Cubics> cubics;
  if (joint == Joint::spline || joint == Joint::pchip)
    cubics.emplace(joint, knots, writer_for(functions).lanes);

  Pieces made(knots.domain(), cubics ? cubic_terms : line_terms, knots.starts(), functions);
  std::array<Ordinates, most_lanes> y;
  std::array<Facts, most_lanes> facts;
  for (std::size_t first = 0; first < functions;) {
    const RowWriter& writer = writer_for(functions - first);
    for (int lane = 0; lane < writer.lanes; ++lane) {
      const std::size_t which = first + lane;
      const double* own = values.data + static_cast<std::ptrdiff_t>(which * rows) * values.stride;
      y[lane] = Ordinates({own, rows, values.stride}, count ? std::optional(which) : std::nullopt,
                          widest);
      if (!cubics) facts[lane] = join_by_lines(joint, knots, y[lane], widest, made.row(which, 0));
    }
    if (cubics) cubics->write(writer, y.data(), made, first, facts.data());
    made.finish(writer, first, facts.data());
    first += writer.lanes;
  }
  return made;
}

}  // namespace coscos::periodic
