#include "periodic/piece.hpp"

#include "periodic/chebyshev.hpp"

namespace coscos::periodic {
namespace {

constexpr int degree = nodes - 1;
using kernel::periodic::fit_terms;

// The t of each node.
constexpr double node_t(int i) { return (1 + Chebyshev<nodes>::nodes[i]) / 2; }

// Row k is T_k(2t - 1) in powers of t, by the three-term recurrence.
constexpr auto to_powers = [] {
  std::array<std::array<double, fit_terms>, fit_terms> t{{{1}, {-1, 2}}};
  for (int k = 2; k < fit_terms; ++k) {
    for (int j = 0; j <= k; ++j)
      t[k][j] = (j > 0 ? 4 * t[k - 1][j - 1] : 0) - 2 * t[k - 1][j] - t[k - 2][j];
  }
  return t;
}();

}  // namespace

void append_nodes(std::vector<double>& x, double a, double b, double grain) {
  const double margin = inset(a, b, grain);
  // If a and b are neighbouring doubles, b itself must not be sampled.
  const double last = std::min(b - margin, std::nextafter(b, a));
  for (int i = 0; i < nodes; ++i)
    x.push_back(std::min(std::max(a + (b - a) * node_t(i), a + margin), last));
}

Piece::Piece(double from, double to, const double* x, const double* y)
    : a(from),
      b(to),
      least(*std::min_element(y, y + nodes)),
      most(*std::max_element(y, y + nodes)),
      first(y[0]),
      last(y[degree]) {
  // Subtracting one sample first makes the series of a constant exact.
  const double middle = y[degree / 2];
  const std::array<double, nodes> series = chebyshev_series<nodes>(y, middle);
  for (int k = fit_terms - 1; k >= 0; --k) {
    for (int j = 0; j < fit_terms; ++j) powers[j] += series[k] * to_powers[k][j];
  }
  for (int k = degree; k >= 0; k -= 2) mean += series[k] / (1 - k * k);
  for (int k = fit_terms; k < nodes; ++k) miss += std::abs(series[k]);
  // The terms of a piece that oscillates are far larger than their sum, and so is their rounding.
  for (const double power : powers) miss += eps * std::abs(power);
  powers[0] += middle;
  mean += middle;

  double farthest = -1;
  for (int i = 0; i < nodes; ++i) {
    const double distance = std::abs(at(node_t(i)) - y[i]);
    if (distance > farthest) farthest = distance, worst = {x[i], y[i]};
  }
}

double Piece::at(double t) const {
  double value = 0;
  for (int j = fit_terms - 1; j >= 0; --j) value = value * t + powers[j];
  return value;
}

// Each pass takes the lowest of nine points, and the next pass covers its two neighbours.
double Piece::lowest_t() const {
  double best = 0.5;
  double step = 0.125;
  for (int pass = 0; pass < 8; ++pass, step /= 4) {
    const double centre = best;
    for (int i = -4; i <= 4; ++i) {
      const double t = std::clamp(centre + i * step, 0.0, 1.0);
      if (at(t) < at(best)) best = t;
    }
  }
  return best;
}

}  // namespace coscos::periodic
