// Joins the points of a table by steps, straight lines or cubics.
#include <algorithm>
#include <stdexcept>

#include "periodic/points.hpp"
#include "periodic/slopes.hpp"
#include "platform/digits.hpp"

namespace coscos::periodic {
namespace {

using kernel::periodic::cubic_terms;
using kernel::periodic::line_terms;

// The first row follows the last.
std::size_t row_after(std::size_t row, const Ordinates& y) {
  return row + 1 < y.size() ? row + 1 : 0;
}

// Returns the first x that belongs to a piece and whose value is below -error.
std::optional<double> negative_point(Joint joint, const Knots& knots, const Ordinates& y,
                                     double error) {
  for (std::size_t piece = 0; piece < knots.pieces() && y.least() < -error; ++piece) {
    const std::size_t first = knots.first_row(piece);
    for (const std::size_t row : {first, joint == Joint::linear ? row_after(first, y) : first}) {
      if (y.given(row) < -error) return knots.x()[row];
    }
  }
  return std::nullopt;
}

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
    write(piece, y[row], y[row_after(row, y)], knots.length(piece));
  }
  const double error = rounding_error * y.largest();
  return {y.exponent(), error, negative_point(joint, knots, y, error)};
}

class Cubics {
 public:
  Cubics(Joint joint, const Knots& knots)
      : joint_(joint),
        knots_(knots),
        slopes_of_(joint, knots),
        chords_(knots.pieces()),
        slopes_(knots.pieces()) {
    for (std::size_t i = 0; i < knots.pieces(); ++i) per_length_.push_back(1 / knots.length(i));
  }

  // `first` is the place for the first piece's coefficients.
  Facts write(const Ordinates y, double* first) {
    const std::size_t count = knots_.pieces();
    for (std::size_t i = 0; i < count; ++i) chords_[i] = (y[next(i)] - y[i]) * per_length_[i];
    if (knots_.closes()) check_closing_value(y);
    slopes_of_(chords_, slopes_);

    double size = 0;
    double lowest = 0;
    double before = chords_.back();
    for (std::size_t i = 0; i < count; ++i) {
      // With t = offset / length, f = y + length (slope t + square t^2 + cube t^3).
      const double slope = slopes_[i];
      const double cube = (slope - chords_[i]) + (slopes_[next(i)] - chords_[i]);
      const double square = (chords_[i] - slope) - cube;
      double* g = first + i * row_length;
      g[0] = y[i];
      g[1] = slope / 2;
      g[2] = square * per_length_[i] * (1.0 / 3);
      g[3] = cube * per_length_[i] * per_length_[i] / 4;
      // A spline's slopes also carry the rounding of the neighbouring chords.
      const double nearby =
          joint_ == Joint::spline ? std::abs(before) + std::abs(chords_[next(i)]) : 0;
      const double length = knots_.length(i);
      size = std::max(size, std::abs(y[i]) + length * (std::abs(slope) + std::abs(square) +
                                                       std::abs(cube) + nearby));
      // The piece stays above its Bezier points.
      lowest = std::min(lowest, std::min(y[i] + length * slope * (1.0 / 3),
                                         y[next(i)] - length * slopes_[next(i)] * (1.0 / 3)));
      before = chords_[i];
    }

    Facts facts{y.exponent(), std::min(times_two_to(y.exponent(), rounding_error * size),
                                       std::numeric_limits<double>::max())};
    facts.negative_at = negative_point(joint_, knots_, y, facts.error);
    if (!facts.negative_at && joint_ == Joint::spline && lowest < 0)
      facts.negative_at = find_dip(first, rounding_error * size);
    return facts;
  }

 private:
  static constexpr std::size_t row_length = kernel::periodic::Row::g + cubic_terms;

  [[nodiscard]] std::size_t next(std::size_t i) const { return i + 1 < chords_.size() ? i + 1 : 0; }

  // The last value may differ from the first by its own rounding, and by that of its x.
  void check_closing_value(const Ordinates& y) const {
    const Domain& domain = knots_.domain();
    const std::size_t last = y.size() - 1;
    const double miss = std::abs(domain.scaled(knots_.x()[last]) - domain.end) + 4 * domain.grain;
    bool are_floats = y.largest() <= std::numeric_limits<float>::max();
    for (std::size_t i = 0; i <= last && are_floats && y[last] != y[0]; ++i)
      are_floats = static_cast<float>(y.given(i)) == y.given(i);
    const double rounding =
        times_two_to(-y.exponent(), y.largest()) * (are_floats ? 0x1p-21 : 64 * eps);
    const double slope = std::max(std::abs(chords_.front()), std::abs(chords_.back()));
    if (std::abs(y[last] - y[0]) <= rounding + 4 * miss * slope) return;
    throw std::invalid_argument(y.describe(last) + " but " + y.describe(0) +
                                "; the last x closes the period, so its value must be the first "
                                "one. Leave the last row out or, for a jump, use linear");
  }

  // Returns the first minimum within a piece that is below -error.
  [[nodiscard]] std::optional<double> find_dip(const double* g, double error) const {
    for (std::size_t i = 0; i < knots_.pieces(); ++i, g += row_length) {
      // With t = offset / length, f = g[0] + a t + b t^2 + c t^3.
      const double length = knots_.length(i);
      const double a = 2 * g[1] * length;
      const double b = 3 * g[2] * length * length;
      const double c = 4 * g[3] * length * length * length;
      // The minimum is the root of a + 2 b t + 3 c t^2 at which that rises.
      const double root = std::sqrt(std::max(b * b - 3 * a * c, 0.0));
      const double t = b > 0 ? -a / (b + root) : (root - b) / (3 * c);
      if (t > 0 && t < 1 && g[0] + t * (a + t * (b + t * c)) < -error)
        return knots_.domain().given(knots_.starts()[i] + t * length);
    }
    return std::nullopt;
  }

  Joint joint_;
  const Knots& knots_;
  Slopes slopes_of_;
  std::vector<double> chords_, slopes_, per_length_;
};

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
