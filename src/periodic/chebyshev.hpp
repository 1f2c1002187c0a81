// Chebyshev series from samples at 9 or 17 points, which include both ends. See Trefethen,
// "Approximation Theory and Approximation Practice", chapters 3 and 4.
#pragma once

#include <array>

namespace coscos::periodic {

// Returns cos(pi k / 16). Literals keep a fit's bits from depending on libm.
constexpr double cosine_of_sixteenths(int k) {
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

// These are not variable templates, because GCC would export those from a shared library.
template <int Nodes>
struct Chebyshev {
  // They rise from -1 to 1.
  static constexpr auto nodes = [] {
    std::array<double, Nodes> all{};
    for (int i = 0; i < Nodes; ++i) all[i] = -cosine_of_sixteenths(i * (16 / (Nodes - 1)));
    return all;
  }();

  // Row i is what sample i adds to each coefficient. That is a discrete cosine transform.
  static constexpr auto weights = [] {
    constexpr int degree = Nodes - 1;
    std::array<std::array<double, Nodes>, Nodes> all{};
    for (int i = 0; i < Nodes; ++i) {
      for (int k = 0; k < Nodes; ++k) {
        const double halvings = (i % degree == 0 ? 0.5 : 1) * (k % degree == 0 ? 0.5 : 1);
        all[i][k] = cosine_of_sixteenths((degree - i) * k * (16 / degree)) * halvings * 2 / degree;
      }
    }
    return all;
  }();
};

// Returns the series of the samples less `level`.
template <int Nodes>
std::array<double, Nodes> chebyshev_series(const double* samples, double level) {
  std::array<double, Nodes> series{};
  for (int i = 0; i < Nodes; ++i) {
    for (int k = 0; k < Nodes; ++k)
      series[k] += (samples[i] - level) * Chebyshev<Nodes>::weights[i][k];
  }
  return series;
}

}  // namespace coscos::periodic
