#include "periodic/slopes.hpp"

namespace coscos::periodic {
namespace {

// Replaces each x[k] by x[k] - factor[k] x[k - 1], for `count` elements in steps of Step. The first
// keeps its value. Two elements at a time halve the chain of operations that wait for each other.
template <int Step>
void carry_along(double* x, const double* factor, std::size_t count) {
  double carried = 0;
  for (; count >= 2; count -= 2, x += 2 * Step, factor += 2 * Step) {
    const double second = (x[Step] - factor[Step] * x[0]) + (factor[Step] * factor[0]) * carried;
    x[0] -= factor[0] * carried;
    x[Step] = carried = second;
  }
  if (count == 1) x[0] -= factor[0] * carried;
}

}  // namespace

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
  forward_.resize(count);
  backward_.resize(count);
  for (std::size_t i = 1; i < count; ++i) {
    forward_[i] = left_[i] * per_pivot_[i];
    backward_[i] = right_[i] * per_pivot_[i];
  }
  response_.resize(count);
  response_[1] -= left_[1];
  response_.back() -= right_.back();
  solve_inner(response_);
}

// The slope is a weighted harmonic mean of the two chords, or 0 at an extremum. See Fritsch and
// Butland, SIAM J. Sci. Stat. Comput. 5 (1984), 300.
void Slopes::of_pchip(std::span<const double> chords, std::span<double> slopes) const {
  for (std::size_t i = 0; i < slopes.size(); ++i) {
    const double before = chords[i];
    const double after = chords[i + 1];
    // 3 / slope = (1 + left) / before + (1 + right) / after
    const double mean = 3 * before * (after / ((1 + left_[i]) * after + (1 + right_[i]) * before));
    const bool is_monotonic = std::min(before, after) > 0 || std::max(before, after) < 0;
    slopes[i] = is_monotonic ? mean : 0;
  }
}

// With slopes m and chords c, the second derivative is continuous at knot i if
//
//     left m[i - 1] + 2 m[i] + right m[i + 1] = 3 (left c[i] + right c[i + 1]).
//
// The system is cyclic. Its diagonal dominates, so elimination needs no pivoting.
void Slopes::of_spline(std::span<const double> chords, std::span<double> slopes) const {
  for (std::size_t i = 0; i < slopes.size(); ++i)
    slopes[i] = 3 * (left_[i] * chords[i] + right_[i] * chords[i + 1]);
  if (slopes.size() == 1) return;  // The only chord is level.

  solve_inner(slopes);
  const double first = (slopes[0] - left_[0] * slopes.back() - right_[0] * slopes[1]) /
                       (2 + left_[0] * response_.back() + right_[0] * response_[1]);
  slopes[0] = first;
  for (std::size_t i = 1; i < slopes.size(); ++i) slopes[i] += first * response_[i];
}

void Slopes::solve_inner(std::span<double> sides) const {
  const std::size_t inner = sides.size() - 1;
  for (std::size_t i = 1; i <= inner; ++i) sides[i] *= per_pivot_[i];
  carry_along<1>(&sides[1], &forward_[1], inner);
  carry_along<-1>(&sides[inner], &backward_[inner], inner);
}

}  // namespace coscos::periodic
