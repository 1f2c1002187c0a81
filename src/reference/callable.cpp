// The quadrature is adaptive. A panel is accepted if three rules agree on it: Gauss-Legendre on its
// halves, Gauss-Legendre on the whole, and Gauss-Lobatto, which also samples its ends. At a kink,
// two rules can agree by accident, and an open rule cannot see a jump close to an end.
#include "reference/callable.hpp"

#include <algorithm>
#include <numbers>

#include "reference/rules.hpp"
#include "reference/tables.hpp"

namespace coscos::reference {
namespace {

constexpr double unit_roundoff = 0x1p-53;

// A noisy f never converges, so one integral gets at most this many samples.
constexpr std::size_t most_samples = std::size_t{1} << 22;

// At a jump, the error of a panel can be this many times the disagreement of its rules.
constexpr double safety = 8;

struct Judged {
  double mean, error;
  double rounding;  // what the rounding of f and of x can explain
};

// Returns the mean of f between two positions.
Judged judge_panel(const std::function<double(double)>& f, double a, double b, double resolution) {
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  const auto pair = [&](double centre, double distance) {
    const double left = f(std::clamp(centre - distance, a, b));
    const double right = f(std::clamp(centre + distance, a, b));
    least = std::min({least, left, right});
    most = std::max({most, left, right});
    return left / 2 + right / 2;
  };
  const auto gauss = [&](double centre, double half) {
    double sum = 0;
    for (const Node& node : gauss_8) sum += 2 * node.weight * pair(centre, half * node.high);
    return sum;
  };
  const double half = (b - a) / 2;
  const double centre = a + half;
  // The Gauss-Lobatto rule with 7 points: Abramowitz and Stegun, 25.4.32.
  const double root = std::sqrt(15.0);
  const double lobatto =
      pair(centre, half) / 21 + f(centre) * (128.0 / 525) +
      pair(centre, half * std::sqrt((15 + 2 * root) / 33)) * ((124 - 7 * root) / 350) +
      pair(centre, half * std::sqrt((15 - 2 * root) / 33)) * ((124 + 7 * root) / 350);
  const double mean =
      gauss(centre - half / 2, half / 2) / 2 + gauss(centre + half / 2, half / 2) / 2;
  const double error = std::max(std::abs(mean - lobatto), std::abs(mean - gauss(centre, half)));
  const double rounding = 8 * unit_roundoff * std::max(most, -least) +
                          (b > a ? (most - least) * std::min(resolution / (b - a), 1.0) : 0);
  return {mean + 0 * lobatto, error, rounding};  // A NaN in any rule must reach the mean.
}
constexpr std::size_t samples_per_panel = 31;

}  // namespace

PeriodicQuadrature::PeriodicQuadrature(const std::function<double(double)>& f, double period,
                                       const FitOptions& options, double whole_tolerance)
    : f_(f), origin_(options.origin), period_(period), whole_{} {
  int exponent = 0;
  const bool is_pi = std::frexp(period, &exponent) == std::numbers::pi / 4;
  // The sine of the double nearest to pi is the distance between them.
  pi_excess_ = is_pi ? std::sin(static_cast<long double>(std::numbers::pi)) / std::numbers::pi : 0;
  for (const double place : options.breaks) breaks_.push_back(offset_of(place));
  std::ranges::sort(breaks_);
  whole_ = between(0, period, whole_tolerance);
}

long double PeriodicQuadrature::offset_of(double x) const {
  const long double rest = std::fmod(x, period_);
  const long double from_origin = rest - (x - rest) * pi_excess_ - origin_;
  const long double offset = std::fmod(from_origin, period_ * (1 + pi_excess_));
  return offset < 0 ? offset + period_ : offset;
}

Estimate PeriodicQuadrature::between(long double from, long double to, double tolerance) const {
  // The first panels are no wider than 1/8 of the interval, or than 1/256 of the period.
  const auto count = static_cast<int>(std::max(8.0L, 256 * ((to - from) / period_)));
  std::vector<long double> cuts(std::ranges::upper_bound(breaks_, from),
                                std::ranges::upper_bound(breaks_, to));
  for (int i = 0; i < count; ++i) cuts.push_back(from + (to - from) * i / count);
  std::ranges::sort(cuts);

  const double resolution = 4 * unit_roundoff * (std::abs(origin_) + period_);
  const double last = std::nextafter(origin_ + period_, origin_);
  long double value = 0;
  long double error = 0;
  std::size_t samples = 0;
  // The last cut is the left end of the current panel.
  for (long double right = to; !cuts.empty();) {
    const long double left = cuts.back();
    const long double width = right - left;
    // f is sampled just inside the panel, so that a jump at a break is not.
    const long double margin = std::min<long double>(resolution, width / 4);
    const Judged panel =
        judge_panel(f_, std::min(static_cast<double>(origin_ + left + margin), last),
                    std::min(static_cast<double>(origin_ + right - margin), last), resolution);
    samples += samples_per_panel;
    if (!std::isfinite(panel.mean + panel.error) ||
        samples > most_samples + 64 * samples_per_panel * breaks_.size())
      return failure(samples);

    // Half the tolerance is shared by width. The rest is for a few hundred jumps, which no width
    // cures.
    const long double allowed =
        tolerance / (2 * safety) * std::max(width / (to - from), 1.0L / 1024);
    const bool is_rounding = panel.error <= panel.rounding || width <= 4 * resolution;
    if (!is_rounding && panel.error * width > allowed) {
      cuts.push_back(left + width / 2);
      continue;
    }
    value += panel.mean * width;
    error += (is_rounding ? 1 : safety) * panel.error * width;
    right = left;
    cuts.pop_back();
  }
  return {static_cast<double>(value), static_cast<double>(error), samples, true};
}

Estimate PeriodicQuadrature::integral(double lower, double upper, double tolerance) const {
  if (!std::isfinite(upper - lower) || !(tolerance >= 0)) return failure();
  const long double width = std::abs(static_cast<long double>(upper) - lower);
  const long double rest = std::fmod(width, period_);
  const long double turns = std::round((width - rest) / period_);
  // The offset of a distant limit is rounded, so the width alone gives the other end.
  const long double from = std::min<long double>(offset_of(std::min(lower, upper)), period_);
  const long double part = std::max(rest - turns * period_ * pi_excess_, 0.0L);
  const long double to = from + part;

  Estimate sum{0, 0, 0, true};
  const auto add = [&](const Estimate& piece, long double weight) {
    sum = {static_cast<double>(sum.value + weight * piece.value),
           static_cast<double>(sum.error + weight * piece.error),
           sum.evaluations + piece.evaluations, sum.converged && piece.converged};
  };
  const long double weight = to > from ? part / (to - from) : 0;
  if (to == from) add({f_(static_cast<double>(origin_ + from)), 0, 1, true}, part);
  if (to > from && from < period_)
    add(between(from, std::min<long double>(to, period_), tolerance / 4), weight);
  if (to > period_) add(between(0, to - period_, tolerance / 4), weight);
  if (turns > 0) add(whole_, turns);
  if (!sum.converged || !(sum.error + 2 * unit_roundoff * std::abs(sum.value) <= tolerance))
    return failure(sum.evaluations);
  if (upper < lower) sum.value = -sum.value;
  return sum;
}

}  // namespace coscos::reference
