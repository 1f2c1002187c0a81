// An independent quadrature, with which to check the library's results. It takes no value from the
// kernels. `verify` gives a verdict on a batch, and `check` only measures its errors.
//
// For cos(cos x) and the composites, it samples the integrand with libm, and uses no Bessel value
// and no periodicity. `gauss` is Gauss-Legendre quadrature, whose panels and order follow from a
// bound on the error. `simpson` is the adaptive Simpson rule, as in Costa's paper, and is far
// slower. For a user's function, the rule is adaptive and uses the period.
#pragma once

#include "coscos/needs_cxx20.hpp"

#include <complex>
#include <cstddef>
#include <iosfwd>
#include <span>

#include "coscos/composite.hpp"
#include "coscos/export.h"
#include "coscos/periodic.hpp"

namespace coscos::reference {

/// The most evaluations of the integrand that one integral may take.
inline constexpr std::size_t max_evaluations = std::size_t{1} << 27;

struct Estimate {
  double value;  ///< It is NaN unless `converged` is true.
  double error;  ///< A bound on the error of `value`, rounding included.
  std::size_t evaluations;
  /// It is true only if `value` is within the tolerance. It is false if a limit or parameter is not
  /// finite, if rounding errors would exceed the tolerance, or if the work would exceed
  /// max_evaluations.
  bool converged;
};

struct Report {
  /// These cover the elements for which the quadrature converged. A value that is NaN counts as an
  /// infinite error.
  double mean_error, max_error;
  std::size_t worst_index;  ///< The first element with max_error.
  std::size_t unconverged;
};

struct Verdict {
  bool passed;  ///< Nothing failed, and nothing is unconverged.
  std::size_t failed, unconverged;
  /// The element that uses the largest share of its bound. It is 0 if none could be checked.
  std::size_t worst_index;
  double error, bound;  ///< Of that element. They are NaN if none could be checked.

  explicit operator bool() const noexcept { return passed; }
};

/// Prints one line, with no line break at its end.
COSCOS_API std::ostream& operator<<(std::ostream& out, const Verdict& verdict);

/// What `verify` found for one element. It has failed if `error` exceeds `bound`.
struct Finding {
  double error, bound;  ///< They have no meaning unless `converged` is true.
  bool converged;
};

/// The finer controls of `verify`, which few programs need.
struct VerifyOptions {
  /// If this is set, the quadrature gets this absolute tolerance, and it is added to each bound.
  std::optional<double> tolerance = std::nullopt;
  bool simpson = false;              ///< Whether to use `simpson` in place of `gauss`.
  std::span<Finding> findings = {};  ///< Unless it is empty, it receives one for each element.
};

// `verify` holds each integral in `values` to the error bound of Options::method, plus the error of
// the quadrature. It chooses the quadrature's tolerance from that bound. An element that it cannot
// check counts as unconverged, and never passes. Of the options it reads `method` and `threads`.

COSCOS_VERSIONED_API Verdict verify(BasicValues<double> lower, BasicValues<double> upper,
                                    BasicValues<double> values, const Options& options = {},
                                    const VerifyOptions& controls = {});
COSCOS_VERSIONED_API Verdict verify(BasicValues<float> lower, BasicValues<float> upper,
                                    BasicValues<float> values, const Options& options = {},
                                    const VerifyOptions& controls = {});
COSCOS_VERSIONED_API Verdict verify(const Composite& f, Values lower, Values upper, Values values,
                                    const Options& options = {},
                                    const VerifyOptions& controls = {});
COSCOS_VERSIONED_API Verdict verify(const Composite& f, Values lower, Values upper,
                                    BasicValues<std::complex<double>> values,
                                    const Options& options = {},
                                    const VerifyOptions& controls = {});

/// Verifies integrals of f against `function`, which f was fitted to with `fit_options`. It calls
/// `function` from several threads, and lets its exceptions through.
COSCOS_PERIODIC_API Verdict verify(const Periodic& f, const std::function<double(double)>& function,
                                   const FitOptions& fit_options, Values lower, Values upper,
                                   Values values, const Options& options = {});

// The tolerance is absolute. `threads` is as in Options; results do not depend on it. Unequal
// sizes and negative thread counts throw std::invalid_argument.

COSCOS_API Estimate gauss(double lower, double upper, double tolerance = 1e-10);
COSCOS_API void gauss(std::span<const double> lower, std::span<const double> upper,
                      std::span<Estimate> out, double tolerance = 1e-10, int threads = 0);
COSCOS_API Estimate simpson(double lower, double upper, double tolerance = 1e-10);
COSCOS_API void simpson(std::span<const double> lower, std::span<const double> upper,
                        std::span<Estimate> out, double tolerance = 1e-10, int threads = 0);
COSCOS_API Report check(std::span<const double> lower, std::span<const double> upper,
                        std::span<const double> values, double tolerance = 1e-10, int threads = 0);

// These overloads take a Strided for any input, and a single number for a limit. They are templates
// only so that overload resolution prefers the functions above. The check of float results computes
// in double, so its report includes the rounding of the results to float.

template <class = void>
COSCOS_VERSIONED_API void gauss(Values lower, Values upper, std::span<Estimate> out,
                                double tolerance = 1e-10, int threads = 0);
template <class = void>
COSCOS_VERSIONED_API void simpson(Values lower, Values upper, std::span<Estimate> out,
                                  double tolerance = 1e-10, int threads = 0);
template <class = void>
COSCOS_VERSIONED_API Report check(Values lower, Values upper, Values values,
                                  double tolerance = 1e-10, int threads = 0);
template <class = void>
COSCOS_VERSIONED_API Report check(BasicValues<float> lower, BasicValues<float> upper,
                                  BasicValues<float> values, double tolerance = 1e-10,
                                  int threads = 0);

// An Estimate is real, so of these functions only `check` takes Outer::expi. Its error is the
// larger of the two parts' errors.

COSCOS_VERSIONED_API Estimate gauss(const Composite& f, double lower, double upper,
                                    double tolerance = 1e-10);
COSCOS_VERSIONED_API void gauss(const Composite& f, Values lower, Values upper,
                                std::span<Estimate> out, double tolerance = 1e-10, int threads = 0);
COSCOS_VERSIONED_API Estimate simpson(const Composite& f, double lower, double upper,
                                      double tolerance = 1e-10);
COSCOS_VERSIONED_API void simpson(const Composite& f, Values lower, Values upper,
                                  std::span<Estimate> out, double tolerance = 1e-10,
                                  int threads = 0);
COSCOS_VERSIONED_API Report check(const Composite& f, Values lower, Values upper,
                                  std::span<const double> values, double tolerance = 1e-10,
                                  int threads = 0);
COSCOS_VERSIONED_API Report check(const Composite& f, Values lower, Values upper,
                                  std::span<const std::complex<double>> values,
                                  double tolerance = 1e-10, int threads = 0);
template <class = void>
COSCOS_VERSIONED_API Report check(const Composite& f, Values lower, Values upper,
                                  Strided<double> values, double tolerance = 1e-10,
                                  int threads = 0);
template <class = void>
COSCOS_VERSIONED_API Report check(const Composite& f, Values lower, Values upper,
                                  Strided<std::complex<double>> values, double tolerance = 1e-10,
                                  int threads = 0);

/// Checks integrals of a Periodic against the function that it was fitted to, by an adaptive rule.
/// It calls f from several threads, and lets its exceptions through. It finds every feature that a
/// fit with these options finds.
COSCOS_PERIODIC_API Report check(const std::function<double(double)>& f, double period,
                                 const FitOptions& options, Values lower, Values upper,
                                 Values values, double tolerance = 1e-10, int threads = 0);

/// This overload takes as `values` a dense array of another library, such as Eigen.
template <class Array>
requires detail::DenseInput<Array, double> || detail::DenseInput<Array, std::complex<double>> Report
check(const Composite& f, Values lower, Values upper, const Array& values, double tolerance = 1e-10,
      int threads = 0) {
  return check(f, lower, upper, Strided{values.data(), values.size(), detail::stride_of(values)},
               tolerance, threads);
}

}  // namespace coscos::reference
