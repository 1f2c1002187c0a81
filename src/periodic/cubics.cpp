#include "periodic/cubics.hpp"

#include <algorithm>
#include <stdexcept>

namespace coscos::periodic {
namespace {

constexpr std::size_t row_length = kernel::periodic::Row::g + kernel::periodic::cubic_terms;

// Its pointers promise no overlap, so that the compiler can vectorise the loop.
void write_pieces(std::size_t count, const double* y, const double* slopes, const double* chords,
                  const double* lengths, const double* per_length, double weight_of_neighbours,
                  double* __restrict first, double* __restrict sizes, double* __restrict lows) {
  for (std::size_t i = 0; i < count; ++i) {
    // With t = offset / length, f = y + length (slope t + square t^2 + cube t^3).
    const double slope = slopes[i];
    const double chord = chords[i + 1];
    const double cube = (slope - chord) + (slopes[i + 1] - chord);
    const double square = (chord - slope) - cube;
    double* g = first + i * row_length;
    g[0] = y[i];
    g[1] = slope / 2;
    g[2] = square * per_length[i] * (1.0 / 3);
    g[3] = cube * per_length[i] * per_length[i] / 4;
  }
  for (std::size_t i = 0; i < count; ++i) {
    const double slope = slopes[i];
    const double chord = chords[i + 1];
    const double cube = (slope - chord) + (slopes[i + 1] - chord);
    const double square = (chord - slope) - cube;
    const double nearby = weight_of_neighbours * (std::abs(chords[i]) + std::abs(chords[i + 2]));
    sizes[i] = std::abs(y[i]) +
               lengths[i] * (std::abs(slope) + std::abs(square) + std::abs(cube) + nearby);
    // The piece stays above its Bezier points.
    const double third = lengths[i] * (1.0 / 3);
    lows[i] = std::min(y[i] + third * slope, y[i + 1] - third * slopes[i + 1]);
  }
}

}  // namespace

Cubics::Cubics(Joint joint, const Knots& knots)
    : joint_(joint),
      knots_(knots),
      slopes_of_(joint, knots),
      lengths_(knots.pieces()),
      per_length_(knots.pieces()),
      values_(knots.pieces() + 1),
      slopes_(knots.pieces() + 1),
      chords_(knots.pieces() + 2),
      sizes_(knots.pieces()),
      lows_(knots.pieces()) {
  for (std::size_t i = 0; i < knots.pieces(); ++i) {
    lengths_[i] = knots.length(i);
    per_length_[i] = 1 / lengths_[i];
  }
}

void Cubics::find_slopes(const Ordinates& y) {
  const std::size_t count = knots_.pieces();
  for (std::size_t i = 0; i < count; ++i) values_[i] = y[i];
  values_[count] = values_[0];
  for (std::size_t i = 0; i < count; ++i)
    chords_[i + 1] = (values_[i + 1] - values_[i]) * per_length_[i];
  chords_[0] = chords_[count];
  chords_[count + 1] = chords_[1];
  slopes_of_(std::span(chords_).first(count + 1), std::span(slopes_).first(count));
  slopes_[count] = slopes_[0];
}

Facts Cubics::write(const Ordinates& y, double* first) {
  find_slopes(y);
  if (knots_.closes()) check_closing_value(y);
  // A spline's slopes also carry the rounding of the neighbouring chords.
  const bool is_spline = joint_ == Joint::spline;
  write_pieces(knots_.pieces(), values_.data(), slopes_.data(), chords_.data(), lengths_.data(),
               per_length_.data(), is_spline ? 1 : 0, first, sizes_.data(), lows_.data());

  double size = 0;
  double lowest = 0;
  for (std::size_t i = 0; i < sizes_.size(); ++i) {
    size = std::max(size, sizes_[i]);
    lowest = std::min(lowest, lows_[i]);
  }
  Facts facts{y.exponent(), std::min(times_two_to(y.exponent(), rounding_error * size),
                                     std::numeric_limits<double>::max())};
  facts.negative_at = negative_point(joint_, knots_, y, facts.error);
  if (!facts.negative_at && is_spline && lowest < 0)
    facts.negative_at = find_dip(first, rounding_error * size);
  return facts;
}

// The last value may differ from the first by its own rounding, and by that of its x.
void Cubics::check_closing_value(const Ordinates& y) const {
  const Domain& domain = knots_.domain();
  const std::size_t last = y.size() - 1;
  const double miss = std::abs(domain.scaled(knots_.x()[last]) - domain.end) + 4 * domain.grain;
  bool are_floats = y.largest() <= std::numeric_limits<float>::max();
  for (std::size_t i = 0; i <= last && are_floats && y[last] != y[0]; ++i)
    are_floats = static_cast<float>(y.given(i)) == y.given(i);
  const double rounding =
      times_two_to(-y.exponent(), y.largest()) * (are_floats ? 0x1p-21 : 64 * eps);
  const double slope = std::max(std::abs(chords_[0]), std::abs(chords_[1]));
  if (std::abs(y[last] - y[0]) <= rounding + 4 * miss * slope) return;
  throw std::invalid_argument(y.describe(last) + " but " + y.describe(0) +
                              "; the last x closes the period, so its value must be the first "
                              "one. Leave the last row out or, for a jump, use linear");
}

// Returns the first minimum within a piece that is below -error.
std::optional<double> Cubics::find_dip(const double* g, double error) const {
  for (std::size_t i = 0; i < knots_.pieces(); ++i, g += row_length) {
    if (lows_[i] >= 0) continue;
    // With t = offset / length, f = g[0] + a t + b t^2 + c t^3.
    const double length = lengths_[i];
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
