// The period of a function, and the units in which its pieces are kept. Everything in this folder
// throws std::invalid_argument for what it refuses.
#pragma once

#include <cmath>
#include <limits>

namespace coscos::periodic {

constexpr double eps = std::numeric_limits<double>::epsilon();

// The error of evaluating any piece, relative to the size of its terms.
constexpr double rounding_error = 8 * eps;

// Returns the power of two by which numbers of this size are divided, so that the coefficients of a
// piece cannot overflow. It is even, and it is 0 for an ordinary size.
int unit_exponent(double size);

// Returns x 2^exponent. Nearly every exponent here is 0, and ldexp() is slow.
inline double times_two_to(int exponent, double x) {
  return exponent == 0 ? x : std::ldexp(x, exponent);
}

// The period that the pieces cover. Unless it says "given", a position is in units of 2^exponent.
struct Domain {
  Domain(double given_origin, double given_period);

  [[nodiscard]] double scaled(double given) const { return times_two_to(-exponent, given); }
  [[nodiscard]] double given(double x) const { return times_two_to(exponent, x); }

  double given_origin, given_period;
  int exponent;
  double origin, period, end;
  double period_low;  // What the period lacks of pi 2^k, if it stands for that, and otherwise 0.
  double end_low;     // What `end` has lost to rounding.
  double grain;       // It is at least an ULP of any position.
};

}  // namespace coscos::periodic
