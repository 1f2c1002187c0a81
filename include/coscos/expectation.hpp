// The mean of a composite f(X), where X is spread around a centre.
//
// The error is at most 16 eps |amplitude| (1 + |depth|), with eps = 2^-52. A deviation of 0 gives
// f(centre). A negative one, or an argument that is not finite, gives NaN in that element.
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

// These throw std::invalid_argument, before anything is written, for: a depth past max_depth;
// Outer::expi with a real result, or another outer function with a complex one; unequal sizes or
// partial overlap; an unknown density; and the methods c1 and c2.

/// Allocates nothing and takes no lock, unless it throws.
COSCOS_VERSIONED_API double expectation(const Composite& f, const Spread& spread);
COSCOS_VERSIONED_API Backend expectation(const Composite& f, const Spread& spread,
                                         std::span<double> out, const Options& options = {});
COSCOS_VERSIONED_API Backend expectation(const Composite& f, const Spread& spread,
                                         std::span<std::complex<double>> out,
                                         const Options& options = {});

COSCOS_API std::string_view name(Density density);
COSCOS_API Density parse_density(std::string_view text);

}  // namespace coscos
