// The family  amplitude * outer(depth * inner(frequency * x + phase) + carrier * x + offset).
//
// The error is at most 16 eps |amplitude| (1 + |depth|) |upper - lower|, with eps = 2^-52, while
// |frequency * x| and |carrier * x| stay below 2^50. A parameter or limit that is not finite
// gives NaN in that element.
#pragma once

#include "coscos/needs_cxx20.hpp"

#include <complex>
#include <cstddef>
#include <span>
#include <string_view>

#include "coscos/export.h"
#include "coscos/integrate.hpp"
#include "coscos/options.hpp"
#include "coscos/values.hpp"  // IWYU pragma: export

namespace coscos {

/// The defaults give cos(cos x).
struct Composite {
  Outer outer = Outer::cos;
  Inner inner = Inner::cos;
  Values amplitude = 1.0;
  Values depth = 1.0;
  Values frequency = 1.0;
  Values phase = 0.0;
  Values carrier = 0.0;
  Values offset = 0.0;
};

// All of these throw std::invalid_argument, before anything is written, for: a depth past
// max_depth; Outer::expi with a real result, or another outer function with a complex one;
// unequal sizes or partial overlap; c1 or c2 unless outer is cos, |depth| = 1 and
// carrier = offset = 0.

/// Allocates nothing and takes no lock, unless it throws.
COSCOS_VERSIONED_API double integrate(const Composite& f, double lower, double upper,
                                      Method method = Method::exact);
COSCOS_VERSIONED_API Backend integrate(const Composite& f, Values lower, Values upper,
                                       std::span<double> out, const Options& options = {});
COSCOS_VERSIONED_API Backend integrate(const Composite& f, Values lower, Values upper,
                                       std::span<std::complex<double>> out,
                                       const Options& options = {});

/// The integral over upper - lower, and f(lower) where the limits are equal.
COSCOS_VERSIONED_API double mean(const Composite& f, double lower, double upper,
                                 Method method = Method::exact);
COSCOS_VERSIONED_API Backend mean(const Composite& f, Values lower, Values upper,
                                  std::span<double> out, const Options& options = {});
COSCOS_VERSIONED_API Backend mean(const Composite& f, Values lower, Values upper,
                                  std::span<std::complex<double>> out, const Options& options = {});

/// Throws what those calls would throw for `count` elements of `f`, and computes nothing.
COSCOS_VERSIONED_API void validate(const Composite& f, std::size_t count,
                                   Method method = Method::exact);

COSCOS_API std::string_view name(Outer outer);
COSCOS_API std::string_view name(Inner inner);
COSCOS_API Outer parse_outer(std::string_view text);
COSCOS_API Inner parse_inner(std::string_view text);

}  // namespace coscos
