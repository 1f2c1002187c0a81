// Gauss-Legendre quadrature on equal panels, with an error bound that is known before any sample is
// taken.
//
// Within a distance y of the real axis, the integrand divided by its amplitude is at most e^G in
// size, where G = |z| sinh(|m| y) + |nu| y. The Bernstein ellipse of a panel of half-width h fits
// in that strip for ln rho = asinh(y / h). The mean by n points then has an error of at most
//
//     (32/15) e^G rho^-2n / (1 - rho^-2),
//
// which is less than 8 e^G rho^-2n for rho >= 1.17. See Trefethen, "Is Gauss quadrature better than
// Clenshaw-Curtis?", SIAM Review 50 (2008).
#include <algorithm>
#include <array>
#include <span>

#include "reference/coefficients.hpp"
#include "reference/rules.hpp"

namespace coscos::reference {
namespace {

// A double-double: the unrounded sum high + low.
struct Wide {
  double high, low = 0;

  friend Wide operator*(Wide a, Wide b) {
    const double product = a.high * b.high;
    return {product, std::fma(a.high, b.high, -product) + (a.high * b.low + a.low * b.high)};
  }
  friend Wide operator/(Wide a, double b) {
    const double quotient = a.high / b;
    return {quotient, (std::fma(-quotient, b, a.high) + a.low) / b};
  }
  static Wide difference(double a, double b) {
    const double high = a - b;
    const double b_part = a - high;
    return {high, (a - (high + b_part)) + (b_part - b)};
  }
};

// The value e^(i angle). Its error is 1.1 eps, or 2.5 eps for a huge angle. Each product adds 1
// eps.
struct Phasor {
  double cos = 1, sin = 0;

  static Phasor of(double angle) { return {std::cos(angle), std::sin(angle)}; }
  static Phasor of(Wide angle) {
    const Phasor most = of(angle.high);
    const double rest = angle.low;
    if (!(std::abs(rest) < 0x1p-19)) return most * of(rest);
    return {most.cos - rest * (most.sin + most.cos * rest / 2),
            most.sin + rest * (most.cos - most.sin * rest / 2)};
  }
  friend Phasor operator*(Phasor a, Phasor b) {
    return {std::fma(a.cos, b.cos, -a.sin * b.sin), std::fma(a.sin, b.cos, a.cos * b.sin)};
  }
};

struct Plan {
  std::span<const Node> nodes;
  double panels = HUGE_VAL;
  double height = 0, growth = 0;  // These are y, in units of the width, and G.

  [[nodiscard]] double order() const { return 2 * static_cast<double>(nodes.size()); }
  // Preparing the nodes costs about as much as a panel.
  [[nodiscard]] double cost() const { return order() * (panels + 1); }
  [[nodiscard]] double error() const {
    return 8 * std::exp(growth - 2 * order() * std::asinh(2 * panels * height));
  }
};

// Returns the cheapest of a few strips and orders. Every one of them gives a valid bound.
Plan plan_for(const Integrand& f, double width, double allowed) {
  const double z = std::max(std::abs(f.depth), 1e-300);
  const double inner = std::abs(f.frequency) * width;
  const double outer = std::abs(f.carrier) * width;
  const double digits = std::log(8 / allowed);
  constexpr double least_log_rho = 0.158;
  Plan best{gauss_64};
  for (const double aim : {3.0, 10.0, 30.0, 90.0}) {
    const double height = std::min({std::asinh(aim / z) / inner, aim / (z * inner + outer), 1e3});
    const double growth = z * std::sinh(inner * height) + outer * height;
    for (const auto nodes :
         std::array<std::span<const Node>, 4>{gauss_8, gauss_16, gauss_32, gauss_64}) {
      Plan plan{nodes, 0, height, growth};
      const double log_rho = std::max((digits + growth) / (2 * plan.order()), least_log_rho);
      plan.panels = 1 + std::floor(std::sinh(log_rho) / (2 * height));
      if (plan.cost() < best.cost()) best = plan;
    }
  }
  return best;
}

// One of the two phases, rate * x + shift, at the nodes. Far from 0 the doubles are too sparse to
// serve as nodes, so we never form a node. Its phasor is the product of the panel's phasor and that
// of its offset in the panel.
class Phase {
 public:
  Phase(double rate, double shift, double start, Wide half_width, std::span<const Node> nodes)
      : step_(Wide{rate} * half_width),
        start_(Phasor::of(Wide{rate} * Wide{start}) * Phasor::of(shift)),
        centre_(start_) {
    for (std::size_t k = 0; k < nodes.size() && rate != 0; ++k) {
      places_[k] = Phasor::of(step_ * Wide{nodes[k].high, nodes[k].low});
    }
  }

  void move_to(std::size_t panel) {
    if (step_.high != 0)
      centre_ = start_ * Phasor::of(step_ * Wide{static_cast<double>(2 * panel + 1)});
  }

  // This uses no FMA, which might be a library call. The error is 0.75 eps in each part.
  [[nodiscard]] Phasor at(std::size_t node, double side) const {
    const Phasor place{places_[node].cos, side * places_[node].sin};
    return {centre_.cos * place.cos - centre_.sin * place.sin,
            centre_.sin * place.cos + centre_.cos * place.sin};
  }

 private:
  Wide step_;
  Phasor start_, centre_;
  std::array<Phasor, std::size(gauss_64)> places_;
};

// Returns the mean divided by the amplitude. It uses Kahan's compensated summation.
double mean_by(const Plan& plan, const Integrand& f, double lower, double upper) {
  const Wide half_width = Wide::difference(upper, lower) / (2 * plan.panels);
  Phase inner(f.frequency, f.phase, lower, half_width, plan.nodes);
  Phase outer(f.carrier, f.offset, lower, half_width, plan.nodes);
  const bool shifted = f.carrier != 0 || f.offset != 0;
  const auto sample = [&](std::size_t node, double side) {
    const Phasor x = inner.at(node, side);
    const double angle = f.depth * (f.inner == Inner::cos ? x.cos : x.sin);
    if (!shifted) return f.outer == Outer::cos ? std::cos(angle) : std::sin(angle);
    const Phasor value = Phasor::of(angle) * outer.at(node, side);
    return f.outer == Outer::cos ? value.cos : value.sin;
  };

  double sum = 0;
  double lost = 0;
  for (std::size_t panel = 0; panel < static_cast<std::size_t>(plan.panels); ++panel) {
    inner.move_to(panel);
    outer.move_to(panel);
    for (std::size_t k = 0; k < plan.nodes.size(); ++k) {
      const double term = plan.nodes[k].weight * (sample(k, -1) + sample(k, 1)) - lost;
      const double total = sum + term;
      lost = (total - sum) - term;
      sum = total;
    }
  }
  return sum / plan.panels;
}

}  // namespace

Estimate by_gauss(const Integrand& f, double lower, double upper, double tolerance) {
  // The errors are per unit of width and of amplitude. If libm is accurate to one ULP, each phase
  // has an error of at most 8.5 eps at a sample. The sample itself and the sum add 7 eps.
  const double scale = std::abs(f.amplitude) * (upper - lower);
  const double rounding = std::numeric_limits<double>::epsilon() *
                          (8.9 * std::abs(f.depth) + (f.carrier != 0 ? 16 : 8));
  const double allowed = std::min(0.999 * tolerance / scale - rounding, 1.0);
  const Plan plan = allowed > 0 ? plan_for(f, upper - lower, allowed) : Plan{gauss_64};
  const double evaluations = plan.order() * plan.panels;
  // Simpson's rule may still succeed. It has slightly smaller rounding errors with a carrier, and
  // needs fewer samples if the tolerance is as large as the integral. In other cases it fails at
  // once too.
  if (!(evaluations <= max_evaluations)) return by_simpson(f, lower, upper, tolerance);

  const double value = f.amplitude * (mean_by(plan, f, lower, upper) * (upper - lower));
  if (!std::isfinite(value)) return failure();  // A phase has overflowed.
  return {value, scale * (plan.error() + rounding), static_cast<std::size_t>(evaluations), true};
}

}  // namespace coscos::reference
