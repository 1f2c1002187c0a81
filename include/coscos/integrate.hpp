// The integral of cos(cos x), its inverse, its antiderivative F, and the derivative of F.
//
// The bits of a result depend only on the arguments, the method and the precision. eps is 2^-52 in
// double, and 2^-23 in float.
#pragma once

#include "coscos/needs_cxx20.hpp"

#include <span>

#include "coscos/export.h"
#include "coscos/options.hpp"
#include "coscos/strided.hpp"  // IWYU pragma: export

namespace coscos {

/// Returns F(upper) - F(lower).
/// Domain: all limits. A NaN, or the same infinity twice, gives NaN.
/// Error: 4 ULP from the method's formula, which is within error_bound() of the true integral.
COSCOS_API double integrate(double lower, double upper, Method method = Method::exact) noexcept;
COSCOS_API float integrate(float lower, float upper, Method method = Method::exact) noexcept;

/// Returns the u for which integrate(lower, u) is `area`.
/// Domain: all finite arguments.
/// Error: eps (|u| + 16 |u - lower|) from the root of the method's formula.
COSCOS_API double upper_limit(double lower, double area, Method method = Method::exact) noexcept;
COSCOS_API float upper_limit(float lower, float area, Method method = Method::exact) noexcept;

/// Returns F(x), where F(0) = 0.
/// Domain: all x.
/// Error: as for integrate(0, x).
COSCOS_API double antiderivative(double x, Method method = Method::exact) noexcept;
COSCOS_API float antiderivative(float x, Method method = Method::exact) noexcept;

/// Returns F'(x) for that method. For `exact` it is cos(cos x) itself.
/// Domain: all finite x.
/// Error: 4 ULP from the derivative of the method's formula.
COSCOS_API double derivative(double x, Method method = Method::exact) noexcept;
COSCOS_API float derivative(float x, Method method = Method::exact) noexcept;

/// Returns the largest distance between the method's formula and the true integral, over all
/// limits.
COSCOS_API double error_bound(Method method) noexcept;

// Integer arguments, and arguments of mixed types, are computed in double.

template <Number Lower, Number Upper>
double integrate(Lower lower, Upper upper, Method method = Method::exact) noexcept {
  return integrate(static_cast<double>(lower), static_cast<double>(upper), method);
}
template <Number Lower, Number Area>
double upper_limit(Lower lower, Area area, Method method = Method::exact) noexcept {
  return upper_limit(static_cast<double>(lower), static_cast<double>(area), method);
}
template <Number X>
double antiderivative(X x, Method method = Method::exact) noexcept {
  return antiderivative(static_cast<double>(x), method);
}
template <Number X>
double derivative(X x, Method method = Method::exact) noexcept {
  return derivative(static_cast<double>(x), method);
}

// A batch call returns the back end that ran. `out` may be exactly one of the inputs. Unequal
// sizes, any other overlap or bad options throw std::invalid_argument before anything is written.
// An unavailable back end throws BackendError.

COSCOS_VERSIONED_API Backend integrate(std::span<const double> lower, std::span<const double> upper,
                                       std::span<double> out, const Options& options = {});
COSCOS_VERSIONED_API Backend integrate(std::span<const float> lower, std::span<const float> upper,
                                       std::span<float> out, const Options& options = {});

COSCOS_VERSIONED_API Backend upper_limit(std::span<const double> lower,
                                         std::span<const double> area, std::span<double> out,
                                         const Options& options = {});
COSCOS_VERSIONED_API Backend upper_limit(std::span<const float> lower, std::span<const float> area,
                                         std::span<float> out, const Options& options = {});

COSCOS_VERSIONED_API Backend antiderivative(std::span<const double> x, std::span<double> out,
                                            const Options& options = {});
COSCOS_VERSIONED_API Backend antiderivative(std::span<const float> x, std::span<float> out,
                                            const Options& options = {});

COSCOS_VERSIONED_API Backend derivative(std::span<const double> x, std::span<double> out,
                                        const Options& options = {});
COSCOS_VERSIONED_API Backend derivative(std::span<const float> x, std::span<float> out,
                                        const Options& options = {});

// These overloads take a Strided or a single number for any input. `out` must not overlap a view
// whose stride is not 1. They are templates only so that overload resolution prefers the functions
// above, and a call with plain arrays is not ambiguous.

template <class = void>
COSCOS_VERSIONED_API Backend integrate(BasicValues<double> lower, BasicValues<double> upper,
                                       std::span<double> out, const Options& options = {});
template <class = void>
COSCOS_VERSIONED_API Backend integrate(BasicValues<float> lower, BasicValues<float> upper,
                                       std::span<float> out, const Options& options = {});

template <class = void>
COSCOS_VERSIONED_API Backend upper_limit(BasicValues<double> lower, BasicValues<double> area,
                                         std::span<double> out, const Options& options = {});
template <class = void>
COSCOS_VERSIONED_API Backend upper_limit(BasicValues<float> lower, BasicValues<float> area,
                                         std::span<float> out, const Options& options = {});

template <class = void>
COSCOS_VERSIONED_API Backend antiderivative(BasicValues<double> x, std::span<double> out,
                                            const Options& options = {});
template <class = void>
COSCOS_VERSIONED_API Backend antiderivative(BasicValues<float> x, std::span<float> out,
                                            const Options& options = {});

template <class = void>
COSCOS_VERSIONED_API Backend derivative(BasicValues<double> x, std::span<double> out,
                                        const Options& options = {});
template <class = void>
COSCOS_VERSIONED_API Backend derivative(BasicValues<float> x, std::span<float> out,
                                        const Options& options = {});

// These overloads take as `out` a dense array of another library, such as Eigen.

inline Backend integrate(BasicValues<double> lower, BasicValues<double> upper, DenseOut<double> out,
                         const Options& options = {}) {
  return integrate(lower, upper, out.span, options);
}
inline Backend integrate(BasicValues<float> lower, BasicValues<float> upper, DenseOut<float> out,
                         const Options& options = {}) {
  return integrate(lower, upper, out.span, options);
}
inline Backend upper_limit(BasicValues<double> lower, BasicValues<double> area,
                           DenseOut<double> out, const Options& options = {}) {
  return upper_limit(lower, area, out.span, options);
}
inline Backend upper_limit(BasicValues<float> lower, BasicValues<float> area, DenseOut<float> out,
                           const Options& options = {}) {
  return upper_limit(lower, area, out.span, options);
}
inline Backend antiderivative(BasicValues<double> x, DenseOut<double> out,
                              const Options& options = {}) {
  return antiderivative(x, out.span, options);
}
inline Backend antiderivative(BasicValues<float> x, DenseOut<float> out,
                              const Options& options = {}) {
  return antiderivative(x, out.span, options);
}
inline Backend derivative(BasicValues<double> x, DenseOut<double> out,
                          const Options& options = {}) {
  return derivative(x, out.span, options);
}
inline Backend derivative(BasicValues<float> x, DenseOut<float> out, const Options& options = {}) {
  return derivative(x, out.span, options);
}

}  // namespace coscos
