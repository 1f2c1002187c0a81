// Fits one piece of degree 7, from a Chebyshev series of degree 16.
//
// The terms past degree 7 show how far the piece is from f. The nodes include both ends, so no jump
// or kink can hide between a node and an end.
#pragma once

#include <array>

#include "coscos/kernel/periodic/layout.hpp"
#include "periodic/samples.hpp"

namespace coscos::periodic {

constexpr int nodes = 17;

// Appends the nodes of [a, b], from a to b.
void append_nodes(std::vector<double>& x, double a, double b, double grain);

// Returns how far the first and the last node lie inside [a, b]. A jump that misses an end only by
// rounding is then not sampled.
inline double inset(double a, double b, double grain) { return std::min(3 * grain, (b - a) / 4); }

struct Piece {
  // x and y are the nodes of [from, to] and the samples there.
  Piece(double from, double to, const double* x, const double* y);

  // Returns the fit at t = (x - a) / (b - a).
  [[nodiscard]] double at(double t) const;
  // Returns the t of the fit's minimum, to about 5 digits.
  [[nodiscard]] double lowest_t() const;
  // Replaces the fit by its mean.
  void flatten() { powers = {mean}; }

  double a, b;
  std::array<double, kernel::periodic::fit_terms> powers{};  // the fit, in powers of t
  double mean = 0;                                           // of the whole series
  double miss = 0;                                           // an estimate of the fit's error
  double least, most, first, last;                           // among the samples
  Point worst{};                                             // the sample farthest from the fit
};

}  // namespace coscos::periodic
