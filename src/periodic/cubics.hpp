// The coefficients of the cubic pieces between the points of a table.
#pragma once

#include <vector>

#include "periodic/points.hpp"
#include "periodic/slopes.hpp"

namespace coscos::periodic {

// One object serves all the functions on the same knots.
class Cubics {
 public:
  Cubics(Joint joint, const Knots& knots);

  // `first` is the place for the first piece's coefficients.
  Facts write(const Ordinates& y, double* first);

 private:
  void find_slopes(const Ordinates& y);
  void check_closing_value(const Ordinates& y) const;
  [[nodiscard]] std::optional<double> find_dip(const double* g, double error) const;

  Joint joint_;
  const Knots& knots_;
  Slopes slopes_of_;
  std::vector<double> lengths_, per_length_;
  // The values and the slopes repeat their first element at the end. Chord i is at place i + 1,
  // between the last chord and the first. So the loops need no test for the wrap.
  std::vector<double> values_, slopes_, chords_;
  std::vector<double> sizes_, lows_;  // For each piece, a bound on |f| and a lower bound on f.
};

}  // namespace coscos::periodic
