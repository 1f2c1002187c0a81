// The quadrature is adaptive. A panel is accepted if three rules agree on it: Gauss-Legendre on its
// halves, Gauss-Legendre on the whole, and Gauss-Lobatto, which also samples its ends. At a kink,
// two rules can agree by accident, and an open rule cannot see a jump close to an end.
#include "reference/callable.hpp"

#include <algorithm>
#include <numbers>

#include "reference/coefficients.hpp"

namespace coscos::reference {
namespace {

constexpr double unit_roundoff = 0x1p-53;

// The samples of a panel are less than a tenth of its width apart. So a panel that is this many
// times wider than a feature has a sample on it.
constexpr double features_per_cell = 8;

// A narrow interval gets at least this many panels, so it may show what the cells have missed.
constexpr int least_panels = 8;

// A fine resolution makes millions of cells, so a wide interval takes them in runs of this many.
constexpr std::size_t cells_per_run = 1024;

struct Judged {
  double mean, error;
  double rounding;  // what the rounding of f and of x can explain
  double range;     // of the samples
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
  return {mean + 0 * lobatto, error, rounding,
          most - least};  // A NaN in any rule must reach the mean.
}

}  // namespace

PeriodicQuadrature::PeriodicQuadrature(const std::function<double(double)>& f, double period,
                                       const FitOptions& options, std::span<const double> hints,
                                       Allowance allowance)
    : f_(f),
      origin_(options.origin),
      period_(period),
      last_position_(std::nextafter(origin_ + period_, origin_)),
      rounding_of_x_(4 * unit_roundoff * (std::abs(origin_) + period_)) {
  int exponent = 0;
  const bool is_pi = std::frexp(period, &exponent) == std::numbers::pi / 4;
  // The sine of the double nearest to pi is the distance between them.
  pi_excess_ = is_pi ? std::sin(static_cast<long double>(std::numbers::pi)) / std::numbers::pi : 0;

  const double features =
      std::max(4096.0, options.resolution > 0 ? period / options.resolution : 0);
  const auto even_cells = static_cast<int>(std::ceil(features / features_per_cell));
  widest_cell_ = static_cast<long double>(period) / even_cells;
  for (int i = 0; i < even_cells; ++i) cuts_.push_back(widest_cell_ * i);
  for (const std::span<const double> places : {std::span<const double>(options.breaks), hints}) {
    for (const double place : places)
      cuts_.push_back(std::min<long double>(offset_of(place), period));
  }
  cuts_.push_back(period);
  std::ranges::sort(cuts_);
  cuts_.erase(std::unique(cuts_.begin(), cuts_.end()), cuts_.end());

  std::size_t panels_left = most_panels();
  for (std::size_t i = 0; i + 1 < cuts_.size(); ++i)
    cells_.push_back(refined(cuts_[i], cuts_[i + 1], allowance, panels_left));
  runs_.resize((cells_.size() + cells_per_run - 1) / cells_per_run);
  for (std::size_t i = 0; i < cells_.size(); ++i) runs_[i / cells_per_run].add(cells_[i]);
  for (const Sum& run : runs_) whole_.add(run);
}

// A noisy f never converges, so the work on one period has a limit. A jump takes about 90 panels.
std::size_t PeriodicQuadrature::most_panels() const { return (1 << 17) + 16 * cuts_.size(); }

long double PeriodicQuadrature::offset_of(double x) const {
  const long double rest = std::fmod(x, period_);
  const long double from_origin = rest - (x - rest) * pi_excess_ - origin_;
  const long double true_period = period_ * (1 + pi_excess_);
  const long double offset = std::fmod(from_origin, true_period);
  return offset < 0 ? offset + true_period : offset;
}

double PeriodicQuadrature::position_at(long double offset) const {
  return std::min(static_cast<double>(origin_ + offset), last_position_);
}

double PeriodicQuadrature::value_near(double x, double shift) const {
  const long double offset = offset_of(x) + shift;
  return f_(position_at(offset < 0         ? offset + period_
                        : offset < period_ ? offset
                                           : offset - period_));
}

Sum PeriodicQuadrature::refined(long double from, long double to, Allowance allowance,
                                std::size_t& panels_left) const {
  Sum sum;
  // The last of these is the right end of the current panel.
  std::vector<long double> ends{to};
  for (long double left = from; !ends.empty();) {
    if (panels_left == 0) return {.converged = false};
    --panels_left;
    const long double right = ends.back();
    const long double width = right - left;
    // f is sampled just inside the panel, so that a jump at a break is not.
    const long double margin = std::min<long double>(rounding_of_x_, width / 4);
    const Judged panel =
        judge_panel(f_, position_at(left + margin), position_at(right - margin), rounding_of_x_);
    if (!std::isfinite(panel.mean + panel.error)) return {.converged = false};

    const bool is_rounding = panel.error <= panel.rounding || width <= 4 * rounding_of_x_;
    if (!is_rounding && panel.error > allowance.per_width &&
        panel.error * width > allowance.least) {
      ends.push_back(left + width / 2);
      continue;
    }
    sum.add({panel.mean * width, (is_rounding ? 1 : safety) * panel.error * width, panel.range});
    left = right;
    ends.pop_back();
  }
  return sum;
}

Sum PeriodicQuadrature::between(long double from, long double to, Allowance allowance) const {
  const long double step = (to - from) / least_panels;
  std::size_t panels_left = most_panels();
  std::size_t cell = std::ranges::upper_bound(cuts_, from) - cuts_.begin() - 1;
  Sum sum;
  for (long double left = from; left < to && sum.converged;) {
    const std::size_t after_run = cell + cells_per_run;
    if (cell % cells_per_run == 0 && left == cuts_[cell] && step >= widest_cell_ &&
        after_run < cuts_.size() && cuts_[after_run] <= to &&
        runs_[cell / cells_per_run].converged) {
      sum.add(runs_[cell / cells_per_run]);
      left = cuts_[cell = after_run];
      continue;
    }
    long double right = std::min(cuts_[cell + 1], to);
    if (step < widest_cell_ && left + step > left) right = std::min(right, left + step);
    const bool is_whole = left == cuts_[cell] && right == cuts_[cell + 1];
    sum.add(is_whole && cells_[cell].converged ? cells_[cell]
                                               : refined(left, right, allowance, panels_left));
    if (right == cuts_[cell + 1]) ++cell;
    left = right;
  }
  return sum;
}

Sum PeriodicQuadrature::integral(double lower, double upper, Allowance allowance) const {
  if (!std::isfinite(upper - lower)) return {.converged = false};
  const long double width = std::abs(static_cast<long double>(upper) - lower);
  const long double rest = std::fmod(width, period_);
  const long double turns = std::round((width - rest) / period_);
  // The offset of a distant limit is rounded, so the width alone gives the other end.
  const long double from = std::min<long double>(offset_of(std::min(lower, upper)), period_);
  const long double part = std::max(rest - turns * period_ * pi_excess_, 0.0L);
  const long double to = from + part;

  Sum sum;
  const long double weight = to > from ? part / (to - from) : 0;
  if (to == from && part > 0) sum.add({f_(position_at(from))}, part);
  if (to > from && from < period_)
    sum.add(between(from, std::min<long double>(to, period_), allowance), weight);
  if (to > period_) sum.add(between(0, to - period_, allowance), weight);
  if (turns > 0) sum.add(whole_, turns);
  sum.converged = sum.converged && std::isfinite(static_cast<double>(sum.value));
  if (upper < lower) sum.value = -sum.value;
  return sum;
}

}  // namespace coscos::reference
