// The slopes at the knots of a periodic cubic, from the slopes of the chords between them.
#pragma once

#include <span>
#include <vector>

#include "periodic/points.hpp"

namespace coscos::periodic {

// It does once the work that depends on the knots alone. `chords` starts with the one that ends at the
// first knot, so knot i lies between chords i and i + 1.
class Slopes {
 public:
  Slopes(Joint joint, const Knots& knots);

  void operator()(std::span<const double> chords, std::span<double> slopes) const {
    is_spline_ ? of_spline(chords, slopes) : of_pchip(chords, slopes);
  }

 private:
  void of_pchip(std::span<const double> chords, std::span<double> slopes) const;
  void of_spline(std::span<const double> chords, std::span<double> slopes) const;
  // Solves the spline's equations at all knots but the first, as if the slope there were 0.
  void solve_inner(std::span<double> sides) const;

  bool is_spline_;
  std::vector<double> left_, right_;        // the weights of the two chords at each knot
  std::vector<double> per_pivot_;           // of Gaussian elimination
  std::vector<double> forward_, backward_;  // the factors of its two recurrences
  std::vector<double> response_;            // of the other slopes to the first one
};

}  // namespace coscos::periodic
