#include "periodic/piece.hpp"

namespace coscos::periodic {
namespace {

constexpr int degree = nodes - 1;
using kernel::periodic::fit_terms;

// Returns cos(pi k / 16). Literals keep a fit's bits from depending on libm.
constexpr double cosine(int k) {
  constexpr double quadrant[] = {1,
                                 0x1.f6297cff75cb0p-1,
                                 0x1.d906bcf328d46p-1,
                                 0x1.a9b66290ea1a3p-1,
                                 0x1.6a09e667f3bcdp-1,
                                 0x1.1c73b39ae68c9p-1,
                                 0x1.87de2a6aea964p-2,
                                 0x1.8f8b83c69a60dp-3,
                                 0};
  const int folded = k % 32 > 16 ? 32 - k % 32 : k % 32;
  return folded > 8 ? -quadrant[16 - folded] : quadrant[folded];
}

// The t of each node.
constexpr double node_t(int i) { return (1 - cosine(i)) / 2; }

// Row i is what sample i adds to each coefficient of the series. That is a discrete cosine
// transform.
constexpr auto to_series = [] {
  std::array<std::array<double, nodes>, nodes> weights{};
  for (int i = 0; i < nodes; ++i) {
    for (int k = 0; k < nodes; ++k) {
      const double halvings = (i % degree == 0 ? 0.5 : 1) * (k % degree == 0 ? 0.5 : 1);
      weights[i][k] = cosine((degree - i) * k) * halvings * 2 / degree;
    }
  }
  return weights;
}();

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
  std::array<double, nodes> series{};
  for (int i = 0; i < nodes; ++i) {
    for (int k = 0; k < nodes; ++k) series[k] += (y[i] - middle) * to_series[i][k];
  }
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
