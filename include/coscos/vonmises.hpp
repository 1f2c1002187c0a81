// The von Mises distribution, whose density is exp(kappa cos(x - loc)) / (2 pi I0(kappa)).
//
// In the error bounds, eps is 2^-52, and E(p) is the relative error 4 eps (8 + |ln p|). Every
// function needs finite arguments and 0 <= kappa <= max_kappa, and gives NaN outside its domain.
// The scalar calls allocate nothing and take no lock.
#pragma once

#include "coscos/needs_cxx20.hpp"

#include <span>

#include "coscos/export.h"
#include "coscos/options.hpp"
#include "coscos/values.hpp"

namespace coscos::vonmises {

/// These return the density, and its logarithm.
/// Domain: all x.
/// Error: E(p) for a density p > 1e-300. logpdf is the logarithm of such a value, however small.
COSCOS_API double pdf(double x, double kappa, double loc = 0) noexcept;
COSCOS_API double logpdf(double x, double kappa, double loc = 0) noexcept;

/// The cdf is 0 at loc - pi, and gains 1 with each turn. sf is 1 - cdf.
/// Domain: all x.
/// Error: E(p) for a result p > 1e-300.
COSCOS_API double cdf(double x, double kappa, double loc = 0) noexcept;
COSCOS_API double sf(double x, double kappa, double loc = 0) noexcept;

/// These stay finite where the probability p underflows.
/// Domain: all x at which p is not negative.
/// Error: they are the logarithm of a value within E(p).
COSCOS_API double logcdf(double x, double kappa, double loc = 0) noexcept;
COSCOS_API double logsf(double x, double kappa, double loc = 0) noexcept;

/// These are the inverses of cdf and sf. Their results lie between loc - pi and loc + pi.
/// Domain: 0 <= p <= 1.
/// Error: 2 ULP from an x whose nearer tail q is within E(q).
COSCOS_API double ppf(double p, double kappa, double loc = 0) noexcept;
COSCOS_API double isf(double p, double kappa, double loc = 0) noexcept;

/// Returns cdf(upper) - cdf(lower), without the cancellation of that subtraction.
/// Domain: all limits.
/// Error: E(p) for a result p > 1e-300.
COSCOS_API double probability(double lower, double upper, double kappa, double loc = 0) noexcept;

/// These return the derivative in kappa of cdf(x), and that of the quantile which lies at x. The
/// second is minus the first divided by the density, and never underflows.
/// Domain: all x.
/// Error: 4 E(p) p (1 / (1 + kappa) + sin^2((x - loc) / 2)), where p is the smaller tail. For
///        ppf_dkappa, divide that by the density.
COSCOS_API double cdf_dkappa(double x, double kappa, double loc = 0) noexcept;
COSCOS_API double ppf_dkappa(double x, double kappa, double loc = 0) noexcept;

/// With A = I1(kappa) / I0(kappa), these return 1 - A, A, and the derivative of A.
/// Domain: all kappa.
/// Error: a relative 32 eps.
COSCOS_API double circular_variance(double kappa) noexcept;
COSCOS_API double resultant(double kappa) noexcept;
COSCOS_API double resultant_dkappa(double kappa) noexcept;

/// Returns the entropy, in nats.
/// Domain: all kappa.
/// Error: 32 eps (1 + |entropy|).
COSCOS_API double entropy(double kappa) noexcept;

// The batch calls throw std::invalid_argument before they write anything if the sizes differ, if
// `out` overlaps an input without being the same array, or if the method is c1 or c2.

COSCOS_VERSIONED_API Backend pdf(Values x, Values kappa, Values loc, std::span<double> out,
                                 const Options& options = {});
COSCOS_VERSIONED_API Backend logpdf(Values x, Values kappa, Values loc, std::span<double> out,
                                    const Options& options = {});
COSCOS_VERSIONED_API Backend cdf(Values x, Values kappa, Values loc, std::span<double> out,
                                 const Options& options = {});
COSCOS_VERSIONED_API Backend sf(Values x, Values kappa, Values loc, std::span<double> out,
                                const Options& options = {});
COSCOS_VERSIONED_API Backend logcdf(Values x, Values kappa, Values loc, std::span<double> out,
                                    const Options& options = {});
COSCOS_VERSIONED_API Backend logsf(Values x, Values kappa, Values loc, std::span<double> out,
                                   const Options& options = {});
COSCOS_VERSIONED_API Backend ppf(Values p, Values kappa, Values loc, std::span<double> out,
                                 const Options& options = {});
COSCOS_VERSIONED_API Backend isf(Values p, Values kappa, Values loc, std::span<double> out,
                                 const Options& options = {});
COSCOS_VERSIONED_API Backend probability(Values lower, Values upper, Values kappa, Values loc,
                                         std::span<double> out, const Options& options = {});
COSCOS_VERSIONED_API Backend cdf_dkappa(Values x, Values kappa, Values loc, std::span<double> out,
                                        const Options& options = {});
COSCOS_VERSIONED_API Backend ppf_dkappa(Values x, Values kappa, Values loc, std::span<double> out,
                                        const Options& options = {});
COSCOS_VERSIONED_API Backend circular_variance(Values kappa, std::span<double> out,
                                               const Options& options = {});
COSCOS_VERSIONED_API Backend resultant(Values kappa, std::span<double> out,
                                       const Options& options = {});
COSCOS_VERSIONED_API Backend resultant_dkappa(Values kappa, std::span<double> out,
                                              const Options& options = {});
COSCOS_VERSIONED_API Backend entropy(Values kappa, std::span<double> out,
                                     const Options& options = {});

// These overloads take as `out` a dense array of another library, such as Eigen.

inline Backend pdf(Values x, Values kappa, Values loc, DenseOut<double> out,
                   const Options& options = {}) {
  return pdf(x, kappa, loc, out.span, options);
}
inline Backend logpdf(Values x, Values kappa, Values loc, DenseOut<double> out,
                      const Options& options = {}) {
  return logpdf(x, kappa, loc, out.span, options);
}
inline Backend cdf(Values x, Values kappa, Values loc, DenseOut<double> out,
                   const Options& options = {}) {
  return cdf(x, kappa, loc, out.span, options);
}
inline Backend sf(Values x, Values kappa, Values loc, DenseOut<double> out,
                  const Options& options = {}) {
  return sf(x, kappa, loc, out.span, options);
}
inline Backend logcdf(Values x, Values kappa, Values loc, DenseOut<double> out,
                      const Options& options = {}) {
  return logcdf(x, kappa, loc, out.span, options);
}
inline Backend logsf(Values x, Values kappa, Values loc, DenseOut<double> out,
                     const Options& options = {}) {
  return logsf(x, kappa, loc, out.span, options);
}
inline Backend ppf(Values p, Values kappa, Values loc, DenseOut<double> out,
                   const Options& options = {}) {
  return ppf(p, kappa, loc, out.span, options);
}
inline Backend isf(Values p, Values kappa, Values loc, DenseOut<double> out,
                   const Options& options = {}) {
  return isf(p, kappa, loc, out.span, options);
}
inline Backend cdf_dkappa(Values x, Values kappa, Values loc, DenseOut<double> out,
                          const Options& options = {}) {
  return cdf_dkappa(x, kappa, loc, out.span, options);
}
inline Backend ppf_dkappa(Values x, Values kappa, Values loc, DenseOut<double> out,
                          const Options& options = {}) {
  return ppf_dkappa(x, kappa, loc, out.span, options);
}
inline Backend probability(Values lower, Values upper, Values kappa, Values loc,
                           DenseOut<double> out, const Options& options = {}) {
  return probability(lower, upper, kappa, loc, out.span, options);
}
inline Backend circular_variance(Values kappa, DenseOut<double> out, const Options& options = {}) {
  return circular_variance(kappa, out.span, options);
}
inline Backend resultant(Values kappa, DenseOut<double> out, const Options& options = {}) {
  return resultant(kappa, out.span, options);
}
inline Backend resultant_dkappa(Values kappa, DenseOut<double> out, const Options& options = {}) {
  return resultant_dkappa(kappa, out.span, options);
}
inline Backend entropy(Values kappa, DenseOut<double> out, const Options& options = {}) {
  return entropy(kappa, out.span, options);
}

}  // namespace coscos::vonmises
