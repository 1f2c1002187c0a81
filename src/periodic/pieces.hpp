// A periodic function as polynomial pieces. A fit and the tables produce this form, and it is what
// is stored. Every function here throws std::invalid_argument for what it refuses.
#pragma once

#include <cmath>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "coscos/periodic.hpp"

namespace coscos::periodic {

constexpr double eps = std::numeric_limits<double>::epsilon();

// The error of evaluating any piece, relative to the largest |f|.
constexpr double rounding_error = 8 * eps;

constexpr std::size_t max_rows = std::size_t{1} << 22;

// Returns the power of two by which numbers of this size are divided, so that the coefficients of a
// piece cannot overflow. It is even, and it is 0 for an ordinary size.
int unit_exponent(double size);

// The period that the pieces cover. Unless it says "given", a position is in units of 2^exponent.
struct Domain {
  Domain(double given_origin, double given_period);

  [[nodiscard]] double scaled(double given) const { return std::ldexp(given, -exponent); }
  [[nodiscard]] double given(double x) const { return std::ldexp(x, exponent); }

  double given_origin, given_period;
  int exponent;
  double origin, period, end;
  double period_low;  // What the period lacks of pi 2^k, if it stands for that, and otherwise 0.
  double end_low;     // What `end` has lost to rounding.
  double grain;       // It is at least an ULP of any position.
};

struct Pieces {
  Domain domain;
  int terms;
  int value_exponent = 0;  // The coefficients are in units of 2^value_exponent.
  double error = 0;
  std::optional<double> negative_at = {};  // a given position where f is below -error
  // For each piece, its start and then its coefficients g, as kernel/periodic/rows.hpp defines
  // them.
  std::vector<double> numbers = {};

  [[nodiscard]] std::size_t size() const { return numbers.size() / (1 + terms); }
};

// Refuses what fit() would refuse before its first sample.
void check_options(double period, const FitOptions& options);

Pieces fit(const Periodic::Sampler& sampler, double period, const FitOptions& options);
Pieces steps(Strided<double> x, Strided<double> values, double period);
Pieces lines(Strided<double> x, Strided<double> values, double period);

std::vector<std::byte> encode(const Pieces& pieces);
Pieces decode(std::span<const std::byte> bytes);

}  // namespace coscos::periodic
