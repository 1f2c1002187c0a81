#include "periodic/cubics.hpp"

#include <algorithm>
#include <stdexcept>

#include "periodic/slopes.hpp"

namespace coscos::periodic {

Cubics::Cubics(Joint joint, const Knots& knots, int lanes)
    : joint_(joint),
      knots_(knots),
      of_knots_((joint == Joint::spline ? 8 : 4) * knots.pieces()),
      of_group_((knots.pieces() + 2) * 4 * lanes) {
  const std::size_t count = knots.pieces();
  double* lengths = of_knots_.data();
  double* per_length = lengths + count;
  double* left = per_length + count;
  double* right = left + count;
  for (std::size_t i = 0; i < count; ++i) lengths[i] = knots.length(i);
  for (std::size_t i = 0; i < count; ++i) {
    const double before = lengths[i > 0 ? i - 1 : count - 1];
    per_length[i] = 1 / lengths[i];
    left[i] = lengths[i] / (before + lengths[i]);
    right[i] = before / (before + lengths[i]);
  }
  factors_ = {count, lengths, per_length, left, right};
  if (joint == Joint::spline && count > 1)
    factorise(right + count, right + 2 * count, right + 3 * count, right + 4 * count);
}

// Does the part of the spline's Gaussian elimination that depends on the knots alone.
void Cubics::factorise(double* per_pivot, double* forward, double* backward, double* response) {
  const std::size_t count = factors_.pieces;
  const double* left = factors_.left;
  const double* right = factors_.right;
  per_pivot[1] = 0.5;
  for (std::size_t i = 2; i < count; ++i)
    per_pivot[i] = 1 / (2 - left[i] * right[i - 1] * per_pivot[i - 1]);
  for (std::size_t i = 1; i < count; ++i) {
    forward[i] = left[i] * per_pivot[i];
    backward[i] = right[i] * per_pivot[i];
  }
  factors_.per_pivot = per_pivot;
  factors_.forward = forward;
  factors_.backward = backward;
  factors_.response = response;
  response[1] -= left[1];
  response[count - 1] -= right[count - 1];
  solve_inner(factors_, Interleaved<One>{response});
}

void Cubics::write(const RowWriter& writer, const Ordinates* y, const Pieces& made,
                   std::size_t first, Facts* facts) {
  const std::size_t count = knots_.pieces();
  const int lanes = writer.lanes;
  const std::size_t length = (count + 2) * lanes;
  double* values = of_group_.data();
  CubicGroup group{.is_spline = joint_ == Joint::spline,
                   .values = values,
                   .chords = values + length,
                   .slopes = values + 2 * length,
                   .lows = values + 3 * length};
  for (int lane = 0; lane < lanes; ++lane) {
    const Ordinates own = y[lane];  // The compiler can keep a copy in registers.
    for (std::size_t i = 0; i < count; ++i) values[i * lanes + lane] = own[i];
    values[count * lanes + lane] = own[0];
    group.rows[lane] = made.row(first + lane, 0);
  }
  writer.write_cubics(factors_, group);

  for (int lane = 0; lane < lanes; ++lane) {
    if (knots_.closes())
      check_closing_value(
          y[lane], std::max(std::abs(group.chords[lane]), std::abs(group.chords[lanes + lane])));
    const int exponent = y[lane].exponent();
    const double error = rounding_error * group.size[lane];
    Facts& found = facts[lane];
    found = {exponent, std::min(times_two_to(exponent, error), std::numeric_limits<double>::max())};
    found.negative_at = negative_point(joint_, knots_, y[lane], found.error);
    if (!found.negative_at && group.is_spline && group.lowest[lane] < 0)
      found.negative_at =
          find_dip(group.rows[lane] + Row::g, {group.lows + lane, count, lanes}, error);
  }
}

// The last value may differ from the first by its own rounding, and by that of its x.
void Cubics::check_closing_value(const Ordinates& y, double slope) const {
  const Domain& domain = knots_.domain();
  const std::size_t last = y.size() - 1;
  const double miss = std::abs(domain.scaled(knots_.x()[last]) - domain.end) + 4 * domain.grain;
  bool are_floats = y.largest() <= std::numeric_limits<float>::max();
  for (std::size_t i = 0; i <= last && are_floats && y[last] != y[0]; ++i)
    are_floats = static_cast<float>(y.given(i)) == y.given(i);
  const double rounding =
      times_two_to(-y.exponent(), y.largest()) * (are_floats ? 0x1p-21 : 64 * eps);
  if (std::abs(y[last] - y[0]) <= rounding + 4 * miss * slope) return;
  throw std::invalid_argument(y.describe(last) + " but " + y.describe(0) +
                              "; the last x closes the period, so its value must be the first "
                              "one. Leave the last row out or, for a jump, use linear");
}

// Returns the first minimum within a piece that is below -error.
std::optional<double> Cubics::find_dip(const double* g, Strided<double> lows, double error) const {
  for (std::size_t i = 0; i < knots_.pieces(); ++i, g += Row::g + kernel::periodic::cubic_terms) {
    if (lows[i] >= 0) continue;
    // With t = offset / length, f = g[0] + a t + b t^2 + c t^3.
    const double length = factors_.lengths[i];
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

}  // namespace coscos::periodic
