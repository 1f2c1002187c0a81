#include "periodic/slopes.hpp"

namespace coscos::periodic {

Slopes::Slopes(Joint joint, const Knots& knots)
    : is_spline_(joint == Joint::spline), left_(knots.pieces()), right_(knots.pieces()) {
  const std::size_t count = knots.pieces();
  for (std::size_t i = 0; i < count; ++i) {
    const double before = knots.length(i > 0 ? i - 1 : count - 1);
    const double after = knots.length(i);
    left_[i] = after / (before + after);
    right_[i] = before / (before + after);
  }
  if (!is_spline_ || count == 1) return;

  per_pivot_.assign(count, 0.5);
  for (std::size_t i = 2; i < count; ++i)
    per_pivot_[i] = 1 / (2 - left_[i] * right_[i - 1] * per_pivot_[i - 1]);
  response_.resize(count);
  response_[1] -= left_[1];
  response_.back() -= right_.back();
  solve_inner(response_);
}

// The slope is a weighted harmonic mean of the two chords, or 0 at an extremum. See Fritsch and
// Butland, SIAM J. Sci. Stat. Comput. 5 (1984), 300.
void Slopes::of_pchip(std::span<const double> chords, std::span<double> slopes) const {
  double before = chords.back();
  for (std::size_t i = 0; i < chords.size(); ++i) {
    const double after = chords[i];
    // 3 / slope = (1 + left) / before + (1 + right) / after
    const double mean = 3 * before * (after / ((1 + left_[i]) * after + (1 + right_[i]) * before));
    const bool is_monotonic = std::min(before, after) > 0 || std::max(before, after) < 0;
    slopes[i] = is_monotonic ? mean : 0;
    before = after;
  }
}

// With slopes m and chords c, the second derivative is continuous at knot i if
//
//     left m[i - 1] + 2 m[i] + right m[i + 1] = 3 (left c[i - 1] + right c[i]).
//
// The system is cyclic. Its diagonal dominates, so elimination needs no pivoting.
void Slopes::of_spline(std::span<const double> chords, std::span<double> slopes) const {
  double before = chords.back();
  for (std::size_t i = 0; i < chords.size(); ++i) {
    slopes[i] = 3 * (left_[i] * before + right_[i] * chords[i]);
    before = chords[i];
  }
  if (chords.size() == 1) return;  // The only chord is level.

  solve_inner(slopes);
  const double first = (slopes[0] - left_[0] * slopes.back() - right_[0] * slopes[1]) /
                       (2 + left_[0] * response_.back() + right_[0] * response_[1]);
  slopes[0] = first;
  for (std::size_t i = 1; i < slopes.size(); ++i) slopes[i] += first * response_[i];
}

void Slopes::solve_inner(std::span<double> sides) const {
  double carried = 0;
  for (std::size_t i = 1; i < sides.size(); ++i)
    sides[i] = carried = sides[i] * per_pivot_[i] - (left_[i] * per_pivot_[i]) * carried;
  for (std::size_t i = sides.size() - 2; i > 0; --i)
    sides[i] = carried = sides[i] - (right_[i] * per_pivot_[i]) * carried;
}

}  // namespace coscos::periodic
