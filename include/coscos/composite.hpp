// Integrals and means of the composites
//
//     amplitude * outer(depth * inner(frequency * x + phase) + carrier * x + offset).
//
// eps is 2^-52. An argument that is not finite gives NaN in its element.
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

// All of these functions throw std::invalid_argument before they write anything if:
// - |depth| is above max_depth;
// - the result is real for Outer::expi, or complex for another outer function;
// - the sizes differ, or `out` overlaps an input without being the same array;
// - the method is c1 or c2, unless outer is cos, |depth| = 1 and carrier = offset = 0.
// The scalar calls allocate nothing and take no lock, unless they throw.

/// Returns the integral of f from `lower` to `upper`.
/// Domain: |depth| <= max_depth, and |frequency * x| and |carrier * x| below 2^50.
/// Error: 16 eps |amplitude| (1 + |depth|) |upper - lower|.
COSCOS_VERSIONED_API double integrate(const Composite& f, double lower, double upper,
                                      Method method = Method::exact);
COSCOS_VERSIONED_API Backend integrate(const Composite& f, Values lower, Values upper,
                                       std::span<double> out, const Options& options = {});
COSCOS_VERSIONED_API Backend integrate(const Composite& f, Values lower, Values upper,
                                       std::span<std::complex<double>> out,
                                       const Options& options = {});

/// Returns the integral divided by upper - lower, or f(lower) if the limits are equal.
/// Domain: as for integrate.
/// Error: 16 eps |amplitude| (1 + |depth|).
COSCOS_VERSIONED_API double mean(const Composite& f, double lower, double upper,
                                 Method method = Method::exact);
COSCOS_VERSIONED_API Backend mean(const Composite& f, Values lower, Values upper,
                                  std::span<double> out, const Options& options = {});
COSCOS_VERSIONED_API Backend mean(const Composite& f, Values lower, Values upper,
                                  std::span<std::complex<double>> out, const Options& options = {});

// These overloads take as `out` a dense array of another library, such as Eigen.

inline Backend integrate(const Composite& f, Values lower, Values upper, DenseOut<double> out,
                         const Options& options = {}) {
  return integrate(f, lower, upper, out.span, options);
}
inline Backend integrate(const Composite& f, Values lower, Values upper,
                         DenseOut<std::complex<double>> out, const Options& options = {}) {
  return integrate(f, lower, upper, out.span, options);
}
inline Backend mean(const Composite& f, Values lower, Values upper, DenseOut<double> out,
                    const Options& options = {}) {
  return mean(f, lower, upper, out.span, options);
}
inline Backend mean(const Composite& f, Values lower, Values upper,
                    DenseOut<std::complex<double>> out, const Options& options = {}) {
  return mean(f, lower, upper, out.span, options);
}

/// Throws what the calls above would throw for `count` elements of `f`, but computes nothing.
COSCOS_VERSIONED_API void validate(const Composite& f, std::size_t count,
                                   Method method = Method::exact);

COSCOS_API std::string_view name(Outer outer);
COSCOS_API std::string_view name(Inner inner);
COSCOS_API Outer parse_outer(std::string_view text);
COSCOS_API Inner parse_inner(std::string_view text);

}  // namespace coscos
