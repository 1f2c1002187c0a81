// The C functions for the von Mises distribution.
#include "coscos/vonmises.hpp"
#include "api/c/boundary.hpp"

namespace coscos::c {
namespace {

Values kappa_of(const coscos_values& kappa, std::size_t count) {
  check_pointer("kappa", kappa.data, count);
  return values_of("kappa", kappa, 0);
}

coscos_status of_von_mises(Backend (*function)(Values, Values, Values, std::span<double>,
                                               const Options&),
                           std::string_view name, const double* x, const coscos_values& kappa,
                           const coscos_values& loc, double* out, std::size_t count,
                           const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return function(array(name, x, count), kappa_of(kappa, count), values_of("loc", loc, 0),
                    array("out", out, count), o);
  });
}

coscos_status of_kappa(Backend (*function)(Values, std::span<double>, const Options&),
                       const double* kappa, double* out, std::size_t count,
                       const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return function(array("kappa", kappa, count), array("out", out, count), o);
  });
}

}  // namespace
}  // namespace coscos::c

using namespace coscos;
using namespace coscos::c;

coscos_status coscos_vonmises_pdf_f64(const double* x, coscos_values kappa, coscos_values loc,
                                      double* out, size_t count, const coscos_options* options) {
  return of_von_mises(vonmises::pdf, "x", x, kappa, loc, out, count, options);
}
coscos_status coscos_vonmises_logpdf_f64(const double* x, coscos_values kappa, coscos_values loc,
                                         double* out, size_t count, const coscos_options* options) {
  return of_von_mises(vonmises::logpdf, "x", x, kappa, loc, out, count, options);
}
coscos_status coscos_vonmises_cdf_f64(const double* x, coscos_values kappa, coscos_values loc,
                                      double* out, size_t count, const coscos_options* options) {
  return of_von_mises(vonmises::cdf, "x", x, kappa, loc, out, count, options);
}
coscos_status coscos_vonmises_sf_f64(const double* x, coscos_values kappa, coscos_values loc,
                                     double* out, size_t count, const coscos_options* options) {
  return of_von_mises(vonmises::sf, "x", x, kappa, loc, out, count, options);
}
coscos_status coscos_vonmises_logcdf_f64(const double* x, coscos_values kappa, coscos_values loc,
                                         double* out, size_t count, const coscos_options* options) {
  return of_von_mises(vonmises::logcdf, "x", x, kappa, loc, out, count, options);
}
coscos_status coscos_vonmises_logsf_f64(const double* x, coscos_values kappa, coscos_values loc,
                                        double* out, size_t count, const coscos_options* options) {
  return of_von_mises(vonmises::logsf, "x", x, kappa, loc, out, count, options);
}
coscos_status coscos_vonmises_ppf_f64(const double* p, coscos_values kappa, coscos_values loc,
                                      double* out, size_t count, const coscos_options* options) {
  return of_von_mises(vonmises::ppf, "p", p, kappa, loc, out, count, options);
}
coscos_status coscos_vonmises_isf_f64(const double* p, coscos_values kappa, coscos_values loc,
                                      double* out, size_t count, const coscos_options* options) {
  return of_von_mises(vonmises::isf, "p", p, kappa, loc, out, count, options);
}
coscos_status coscos_vonmises_probability_f64(const double* lower, const double* upper,
                                              coscos_values kappa, coscos_values loc, double* out,
                                              size_t count, const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return vonmises::probability(array("lower", lower, count), array("upper", upper, count),
                                 kappa_of(kappa, count), values_of("loc", loc, 0),
                                 array("out", out, count), o);
  });
}
coscos_status coscos_vonmises_cdf_dkappa_f64(const double* x, coscos_values kappa,
                                             coscos_values loc, double* out, size_t count,
                                             const coscos_options* options) {
  return of_von_mises(vonmises::cdf_dkappa, "x", x, kappa, loc, out, count, options);
}
coscos_status coscos_vonmises_ppf_dkappa_f64(const double* x, coscos_values kappa,
                                             coscos_values loc, double* out, size_t count,
                                             const coscos_options* options) {
  return of_von_mises(vonmises::ppf_dkappa, "x", x, kappa, loc, out, count, options);
}
coscos_status coscos_vonmises_circular_variance_f64(const double* kappa, double* out, size_t count,
                                                    const coscos_options* options) {
  return of_kappa(vonmises::circular_variance, kappa, out, count, options);
}
coscos_status coscos_vonmises_resultant_f64(const double* kappa, double* out, size_t count,
                                            const coscos_options* options) {
  return of_kappa(vonmises::resultant, kappa, out, count, options);
}
coscos_status coscos_vonmises_resultant_dkappa_f64(const double* kappa, double* out, size_t count,
                                                   const coscos_options* options) {
  return of_kappa(vonmises::resultant_dkappa, kappa, out, count, options);
}
coscos_status coscos_vonmises_entropy_f64(const double* kappa, double* out, size_t count,
                                          const coscos_options* options) {
  return of_kappa(vonmises::entropy, kappa, out, count, options);
}
