// Joins the points of tables by cubics, and finds what is known about each.
#pragma once

#include <vector>

#include "periodic/points.hpp"
#include "periodic/writer.hpp"

namespace coscos::periodic {

// One object serves all the functions on the same knots.
class Cubics {
 public:
  // No group may have more functions than `lanes`.
  Cubics(Joint joint, const Knots& knots, int lanes);

  // Writes the coefficients of the functions from `first` on, one for each lane of the writer.
  void write(const RowWriter& writer, const Ordinates* y, const Pieces& made, std::size_t first,
             Facts* facts);

 private:
  void factorise(double* per_pivot, double* forward, double* backward, double* response);
  void check_closing_value(const Ordinates& y, double slope) const;
  [[nodiscard]] std::optional<double> find_dip(const double* g, Strided<double> lows,
                                               double error) const;

  Joint joint_;
  const Knots& knots_;
  std::vector<double> of_knots_, of_group_;  // the arrays of a KnotFactors, and of a CubicGroup
  KnotFactors factors_{};
};

}  // namespace coscos::periodic
