#include "by_hand.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace bench::by_hand {
namespace {

template <class Integral>
void for_each_pair(const double* __restrict lower, const double* __restrict upper,
                   double* __restrict out, std::size_t count, Integral integral) {
  for (std::size_t i = 0; i < count; ++i) out[i] = integral(lower[i], upper[i]);
}

// Returns J_n(1), from its power series.
long double bessel_at_one(int order) {
  long double term = 1;
  for (int k = 1; k <= order; ++k) term /= 2 * k;
  long double sum = 0;
  for (int k = 1; k < 12; term /= -4 * k * (k + order), ++k) sum += term;
  return sum;
}

}  // namespace

// It interpolates P(r) / r, as a polynomial in r^2, at Chebyshev points.
template <int Terms>
Polynomial<Terms>::Polynomial() : average_(static_cast<double>(bessel_at_one(0))) {
  constexpr long double pi = std::numbers::pi_v<long double>;
  long double x[Terms];
  long double y[Terms] = {};
  for (int i = 0; i < Terms; ++i) {
    x[i] = (1 + std::cos(pi * (i + 0.5L) / Terms)) * pi * pi / 8;
    const long double r = std::sqrt(x[i]);
    for (int k = 1; k < 12; ++k)
      y[i] += (k % 2 == 1 ? -1 : 1) * bessel_at_one(2 * k) * std::sin(2 * k * r) / (k * r);
  }
  // These are Newton's divided differences, and then their expansion into powers.
  for (int k = 1; k < Terms; ++k) {
    for (int i = Terms - 1; i >= k; --i) y[i] = (y[i] - y[i - 1]) / (x[i] - x[i - k]);
  }
  for (int k = Terms - 2; k >= 0; --k) {
    for (int i = k; i < Terms - 1; ++i) y[i] -= x[k] * y[i + 1];
  }
  std::copy_n(y, Terms, coefficients_);
}

template <int Terms>
void Polynomial<Terms>::integrate(Limits lower, Limits upper, std::span<double> out) const {
  const auto periodic_part = [*this](double x) {
    constexpr double pi_low = 1.2246467991473532e-16;
    const double turns = (x * std::numbers::inv_pi + 0x1.8p52) - 0x1.8p52;
    const double r = std::fma(-turns, pi_low, std::fma(-turns, std::numbers::pi, x));
    double value = coefficients_[Terms - 1];
#pragma GCC unroll 20
    for (int i = Terms - 2; i >= 0; --i) value = std::fma(value, r * r, coefficients_[i]);
    return r * value;
  };
  for_each_pair(lower.data(), upper.data(), out.data(), out.size(),
                [=, average = average_](double a, double b) {
                  return average * (b - a) + (periodic_part(b) - periodic_part(a));
                });
}

template class Polynomial<7>;
template class Polynomial<14>;

Hermite::Hermite(Limits values, Limits antiderivative, double period)
    : average_(antiderivative[cells] / period), cells_per_x_(cells / period) {
  const double step = period / cells;
  for (int j = 0; j < cells; ++j) {
    const double rise = antiderivative[j + 1] - antiderivative[j] - average_ * step;
    const double left = (values[j] - average_) * step;
    const double right = (values[j + 1] - average_) * step;
    rows_.insert(rows_.end(), {antiderivative[j] - average_ * j * step, left,
                               3 * rise - 2 * left - right, left + right - 2 * rise});
  }
}

inline double Hermite::periodic_part(double x) const {
  const double cell = std::floor(x * cells_per_x_);
  const double t = x * cells_per_x_ - cell;
  const double* row = &rows_[4 * (static_cast<long>(cell) & (cells - 1))];
  return row[0] + t * (row[1] + t * (row[2] + t * row[3]));
}

[[gnu::flatten]] double Hermite::integrate(double lower, double upper) const {
  return average_ * (upper - lower) + periodic_part(upper) - periodic_part(lower);
}

[[gnu::flatten]] void Hermite::integrate(Limits lower, Limits upper, std::span<double> out) const {
  for_each_pair(lower.data(), upper.data(), out.data(), out.size(),
                [this](double a, double b) { return integrate(a, b); });
}

Lines::Lines(Limits values, std::size_t functions, double period)
    : pieces_(static_cast<int>(values.size() / functions)),
      period_(period),
      step_(period / pieces_),
      per_period_(1 / period),
      per_step_(1 / step_),
      rows_(3 * values.size()),
      totals_(functions) {
  const double step = step_;
  double* row = rows_.data();
  for (const double* y = values.data(); double& whole : totals_) {
    double total = 0;
    for (int j = 0; j < pieces_; ++j, row += 3) {
      const double next = y[j + 1 < pieces_ ? j + 1 : 0];
      row[0] = total;
      row[1] = y[j];
      row[2] = (next - y[j]) * (0.5 / step);
      total += (y[j] + next) * (0.5 * step);
    }
    whole = total;
    y += pieces_;
  }
}

inline double Lines::antiderivative(std::size_t which, double x) const {
  const double turns = std::floor(x * per_period_);
  const double rest = x - turns * period_;
  const int j = std::clamp(static_cast<int>(rest * per_step_), 0, pieces_ - 1);
  const double d = rest - j * step_;
  const double* row = &rows_[3 * (which * pieces_ + j)];
  return turns * totals_[which] + row[0] + d * (row[1] + d * row[2]);
}

[[gnu::flatten]] double Lines::integrate(double lower, double upper) const {
  return antiderivative(0, upper) - antiderivative(0, lower);
}

[[gnu::flatten]] void Lines::integrate(Limits lower, Limits upper, std::span<double> out) const {
  for_each_pair(lower.data(), upper.data(), out.data(), out.size(),
                [this](double a, double b) { return integrate(a, b); });
}

[[gnu::flatten]] void Lines::integrate(std::span<const std::int32_t> which, Limits lower,
                                       Limits upper, std::span<double> out) const {
  double* __restrict results = out.data();
  for (std::size_t i = 0; i < out.size(); ++i)
    results[i] = antiderivative(which[i], upper[i]) - antiderivative(which[i], lower[i]);
}

double latest_arrival(const Roads& roads) {
  return roads.latest_arrival([&](std::size_t road, double time, double length) {
    const double* speeds = &roads.speeds[road * Roads::hours];
    for (auto hour = static_cast<long>(time);; time = static_cast<double>(++hour)) {
      const double speed = speeds[hour % Roads::hours];
      const double reach = (static_cast<double>(hour + 1) - time) * speed;
      if (length <= reach) return time + length / speed;
      length -= reach;
    }
  });
}

}  // namespace bench::by_hand
