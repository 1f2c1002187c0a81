// An adaptive Simpson rule that cannot converge by accident.
//
// The textbook rule stops when two estimates agree. They can agree by accident, if the samples
// alias a period, or where the fourth derivative crosses zero. But the value it then returns,
// extrapolated from both, is that of Boole's rule, whose error on a panel of width w is at most
// (8/945) (w/4)^7 max|f^(6)|. So we first cut the interval into panels for which that bound meets
// the tolerance, whatever the samples show, and then refine each in the usual way.
#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <limits>

#include "reference/rules.hpp"

namespace coscos::reference {
namespace {

using Unit = std::complex<double>;

// Returns e^(i rate x), without rounding the product.
Unit unit(double rate, double x) {
  const double high = rate * x;
  const double low = std::fma(rate, x, -high);
  return Unit(std::cos(high), std::sin(high)) * Unit(std::cos(low), std::sin(low));
}

// Evaluates the integrand, divided by its amplitude, at an offset from an anchor. Far from 0 the
// doubles are too sparse to serve as nodes, but small offsets are dense everywhere.
class Sampler {
 public:
  Sampler(const Integrand& f, double start)
      : f_(f),
        inner_at_start_(unit(f.frequency, start) * unit(1, f.phase)),
        outer_at_start_(unit(f.carrier, start) * unit(1, f.offset)) {
    anchor_at(0);
  }

  void anchor_at(double past_start) {
    inner_ = std::arg(inner_at_start_ * unit(f_.frequency, past_start));
    outer_ = std::arg(outer_at_start_ * unit(f_.carrier, past_start));
  }

  double operator()(double offset) {
    ++evaluations_;
    const double x = inner_ + f_.frequency * offset;
    const double wave = f_.inner == Inner::cos ? std::cos(x) : std::sin(x);
    const double angle = f_.depth * wave + (outer_ + f_.carrier * offset);
    return f_.outer == Outer::cos ? std::cos(angle) : std::sin(angle);
  }

  [[nodiscard]] std::size_t evaluations() const { return evaluations_; }

 private:
  Integrand f_;
  Unit inner_at_start_, outer_at_start_;
  double inner_ = 0, outer_ = 0;
  std::size_t evaluations_ = 0;
};

// Bounds the sixth derivative of the integrand divided by its amplitude, with x in units of
// `width`. By Faa di Bruno's formula it is a Bell polynomial in bounds on the outer argument's
// derivatives.
double sixth_derivative_bound(const Integrand& f, double width) {
  std::array<double, 6> argument{};
  double power = std::abs(f.depth);
  for (double& derivative : argument) derivative = power *= std::abs(f.frequency) * width;
  argument[0] += std::abs(f.carrier) * width;

  std::array<double, 7> bell{1};
  for (int n = 0; n < 6; ++n) {
    double binomial = 1;
    for (int k = 0; k <= n; ++k) {
      bell[n + 1] += binomial * bell[n - k] * argument[k];
      binomial = binomial * (n - k) / (k + 1);
    }
  }
  return bell[6];
}

struct Panel {
  double offset, width;
  double left, middle, right;  // These are samples of the integrand.
};

// Adds up the panels by Kahan's compensated summation, and adds up their estimated errors.
class Refiner {
 public:
  Refiner(Sampler& sample, double error_per_width)
      : sample_(sample), error_per_width_(error_per_width) {}

  // Returns false if the panel would need to be halved more than `halvings` times.
  bool add(const Panel& p, int halvings) {  // NOLINT(misc-no-recursion): at most 25 deep
    const double first = sample_(p.offset + p.width / 4);
    const double third = sample_(p.offset + 3 * p.width / 4);
    const double coarse = (p.left + 4 * p.middle + p.right) / 6;
    const double fine = (p.left + 4 * (first + third) + 2 * p.middle + p.right) / 12;
    const double correction = (fine - coarse) / 15;
    if (std::abs(correction) <= error_per_width_) {
      const double term = (fine + correction) * p.width - lost_;
      const double total = sum_ + term;
      lost_ = (total - sum_) - term;
      sum_ = total;
      error_ += std::abs(correction) * p.width;
      return true;
    }
    const double half = p.width / 2;
    return halvings > 0 && add({p.offset, half, p.left, first, p.middle}, halvings - 1) &&
           add({p.offset + half, half, p.middle, third, p.right}, halvings - 1);
  }

  [[nodiscard]] double sum() const { return sum_; }
  [[nodiscard]] double error() const { return error_; }

 private:
  Sampler& sample_;
  double error_per_width_;
  double sum_ = 0, lost_ = 0, error_ = 0;
};

}  // namespace

Estimate by_simpson(const Integrand& f, double lower, double upper, double tolerance) {
  const double width = upper - lower;
  // From here on, the errors are per unit of width and of amplitude.
  const double scale = std::abs(f.amplitude) * width;
  const double rounding = 8 * std::numeric_limits<double>::epsilon() * (1 + std::abs(f.depth));
  const double allowed = std::min(0.999 * tolerance / scale - rounding, 1.0);
  // Rounding noise alone could fail Simpson's test.
  if (!(allowed > rounding / 8)) return failure();

  // No panel spans more than a radian of either phase, which keeps the rounding bound true.
  const double rate = std::abs(f.frequency) + std::abs(f.carrier);
  const double boole_on_whole = 8.0 / 945 / 16384 * sixth_derivative_bound(f, width);
  const double panels =
      1 + std::floor(std::max(std::pow(boole_on_whole / allowed, 1.0 / 6), rate * width));
  // Each panel gets an equal share of the evaluations, so a hopeless case fails in its first
  // panels.
  const double room = (max_evaluations - 1) / (4 * panels);
  if (!(room >= 1)) return failure();

  Sampler sample(f, lower);
  Refiner refiner(sample, allowed);
  double anchor = 0;
  double from = 0;
  double left = sample(0);
  for (std::size_t i = 1; i <= static_cast<std::size_t>(panels); ++i) {
    const double to = static_cast<double>(i) / panels * width;
    if (rate * (to - anchor) > 1) sample.anchor_at(anchor = from);
    const double offset = from - anchor;
    const Panel panel{offset, to - from, left, sample(offset + (to - from) / 2),
                      sample(to - anchor)};
    if (!refiner.add(panel, std::ilogb(room))) return failure(sample.evaluations());
    left = panel.right;
    from = to;
  }
  const double truncation = std::max(refiner.error() / width, boole_on_whole / std::pow(panels, 6));
  return {f.amplitude * refiner.sum(), scale * (truncation + rounding), sample.evaluations(), true};
}

}  // namespace coscos::reference
