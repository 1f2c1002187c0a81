// The expectation of a composite f(X), where X is a random angle.
//
// eps is 2^-52. An argument outside the domain gives NaN in its element, except as listed below.
#pragma once

#include "coscos/needs_cxx20.hpp"

#include <complex>
#include <span>
#include <string_view>

#include "coscos/composite.hpp"
#include "coscos/export.h"

namespace coscos {

struct Spread {
  Density density = Density::normal;
  Values centre = 0.0;
  Values deviation = 1.0;  ///< The standard deviation, for every density.
};

// These functions throw std::invalid_argument before they write anything if:
// - |depth| is above max_depth;
// - the result is real for Outer::expi, or complex for another outer function;
// - the sizes differ, or `out` overlaps an input without being the same array;
// - the density is unknown, or the method is c1 or c2.
// The scalar call allocates nothing and takes no lock, unless it throws.

/// Returns the mean of f(X). A deviation of 0 gives f(centre).
/// Domain: |depth| <= max_depth and deviation >= 0. The arguments must be finite, and so must the
///         products of both rates with the centre and the deviation.
/// Error: 16 eps |amplitude| (1 + |depth|).
COSCOS_VERSIONED_API double expectation(const Composite& f, const Spread& spread);
COSCOS_VERSIONED_API Backend expectation(const Composite& f, const Spread& spread,
                                         std::span<double> out, const Options& options = {});
COSCOS_VERSIONED_API Backend expectation(const Composite& f, const Spread& spread,
                                         std::span<std::complex<double>> out,
                                         const Options& options = {});

// These overloads take as `out` a dense array of another library, such as Eigen.

inline Backend expectation(const Composite& f, const Spread& spread, DenseOut<double> out,
                           const Options& options = {}) {
  return expectation(f, spread, out.span, options);
}
inline Backend expectation(const Composite& f, const Spread& spread,
                           DenseOut<std::complex<double>> out, const Options& options = {}) {
  return expectation(f, spread, out.span, options);
}

COSCOS_API std::string_view name(Density density);
COSCOS_API Density parse_density(std::string_view text);

}  // namespace coscos
