// The C boundary: pointers to spans on the way in, and exceptions to codes on the way out.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <new>
#include <string>

#include "api/arguments.hpp"
#include "coscos/coscos.h"
#include "coscos/coscos.hpp"
#include "coscos/cuda.hpp"

namespace coscos {
namespace {

static_assert(COSCOS_METHOD_C2 == static_cast<int>(Method::c2) &&
              COSCOS_BACKEND_CUDA == static_cast<int>(Backend::cuda) &&
              COSCOS_OUTER_EXPI == static_cast<int>(Outer::expi) &&
              COSCOS_INNER_SIN == static_cast<int>(Inner::sin) &&
              COSCOS_DENSITY_UNIFORM == static_cast<int>(Density::uniform));

// Of a fixed size, so that reporting an error cannot fail.
thread_local char last_error[512];
thread_local Backend last_backend;

coscos_status report(coscos_status status, const char* message) {
  std::snprintf(last_error, sizeof last_error, "%s", message);
  return status;
}

template <class Call>
coscos_status barrier(Call call) noexcept {
  try {
    call();
    last_error[0] = '\0';
    return COSCOS_OK;
  } catch (const std::invalid_argument& error) {
    return report(COSCOS_INVALID_ARGUMENT, error.what());
  } catch (const BackendError& error) {
    return report(COSCOS_BACKEND_ERROR, error.what());
  } catch (const std::bad_alloc&) {
    return report(COSCOS_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return report(COSCOS_INTERNAL_ERROR, error.what());
  } catch (...) {
    return report(COSCOS_INTERNAL_ERROR, "an unknown exception");
  }
}

template <class T>
std::span<T> array(std::string_view name, T* data, std::size_t count) {
  check_pointer(name, data, count);
  if (count > PTRDIFF_MAX / sizeof(T)) {
    throw std::invalid_argument("the count of " + std::string(name) +
                                " is larger than any array; was it negative?");
  }
  return {data, count};
}

// Where a stream lies in `reserved`. The mark tells it from a struct that was never zeroed.
struct StreamField {
  static constexpr int first = 8, mark = 0x5354524d;  // the mark, and then the pointer
  static constexpr int size = 1 + sizeof(cuda::Stream) / sizeof(int);
};

Options options_of(const coscos_options* given) {
  if (given == nullptr) return {};
  Options options{static_cast<Method>(given->method), static_cast<Backend>(given->backend),
                  given->threads, given->fallback != 0};
  coscos_options rest = *given;
  if (int* field = rest.reserved + StreamField::first; *field == StreamField::mark) {
    std::memcpy(&options.stream.emplace(), field + 1, sizeof(cuda::Stream));
    std::fill_n(field, StreamField::size, 0);
  }
  if (std::ranges::any_of(rest.reserved, [](int field) { return field != 0; })) {
    throw std::invalid_argument(
        "options.reserved is not zero; start from {0}, or use the later coscos that the program "
        "was built for");
  }
  return options;
}

Values values_of(std::string_view name, const coscos_values& given, Values by_default) {
  if (given.data == nullptr && given.count == 0) return by_default;
  const std::span<const double> all = array(name, given.data, given.count);
  return all.size() == 1 ? Values(all[0]) : Values(all);
}

Composite composite_of(const coscos_composite* given) {
  check_pointer("f", given, 1);
  const Composite f;
  return {static_cast<Outer>(given->outer),
          static_cast<Inner>(given->inner),
          values_of("amplitude", given->amplitude, f.amplitude),
          values_of("depth", given->depth, f.depth),
          values_of("frequency", given->frequency, f.frequency),
          values_of("phase", given->phase, f.phase),
          values_of("carrier", given->carrier, f.carrier),
          values_of("offset", given->offset, f.offset)};
}

Spread spread_of(const coscos_spread* given) {
  check_pointer("spread", given, 1);
  const Spread spread;
  return {static_cast<Density>(given->density), values_of("centre", given->centre, spread.centre),
          values_of("deviation", given->deviation, spread.deviation)};
}

Scattering scattering_of(const coscos_scattering* given) {
  check_pointer("scattering", given, 1);
  const Scattering s;
  return {static_cast<Density>(given->density),
          values_of("azimuth", given->azimuth, s.azimuth),
          values_of("azimuth_deviation", given->azimuth_deviation, s.azimuth_deviation),
          values_of("elevation", given->elevation, s.elevation),
          values_of("elevation_deviation", given->elevation_deviation, s.elevation_deviation),
          values_of("power", given->power, s.power),
          std::max<std::size_t>(given->clusters, 1)};
}

// A product that overflows becomes a count that array() refuses.
std::size_t saturated_product(std::size_t a, std::size_t b) {
  std::size_t product = 0;
  return __builtin_mul_overflow(a, b, &product) ? SIZE_MAX : product;
}

template <class Call>
coscos_status batch(const coscos_options* options, Call call) {
  last_backend = Backend::automatic;
  return barrier([&] { last_backend = call(options_of(options)); });
}

template <class T>
coscos_status of_intervals(const T* lower, const T* upper, T* out, std::size_t count,
                           const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return integrate(array("lower", lower, count), array("upper", upper, count),
                     array("out", out, count), o);
  });
}

template <class T>
coscos_status of_points(Backend (*function)(std::span<const T>, std::span<T>, const Options&),
                        const T* x, T* out, std::size_t count, const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return function(array("x", x, count), array("out", out, count), o);
  });
}

template <class Out>
coscos_status of_composite(Backend (*function)(const Composite&, Values, Values, std::span<Out>,
                                               const Options&),
                           const coscos_composite* f, const double* lower, const double* upper,
                           double* out, std::size_t count, const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return function(composite_of(f), array("lower", lower, count), array("upper", upper, count),
                    array("out", reinterpret_cast<Out*>(out), count), o);
  });
}

template <class Out>
coscos_status of_spread(const coscos_composite* f, const coscos_spread* spread, double* out,
                        std::size_t count, const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return expectation(composite_of(f), spread_of(spread),
                       array("out", reinterpret_cast<Out*>(out), count), o);
  });
}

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
}  // namespace coscos

using namespace coscos;
using Complex = std::complex<double>;

const char* coscos_last_error() { return last_error; }
int coscos_last_backend() { return static_cast<int>(last_backend); }
const char* coscos_version() { return COSCOS_VERSION; }
double coscos_error_bound(int method) { return error_bound(static_cast<Method>(method)); }

coscos_status coscos_check_backend(int backend) {
  return barrier(
      [&] { derivative({}, std::span<double>(), {.backend = static_cast<Backend>(backend)}); });
}

coscos_status coscos_options_set_stream(coscos_options* options, void* stream) {
  return barrier([&] {
    check_pointer("options", options, 1);
    options->reserved[StreamField::first] = StreamField::mark;
    std::memcpy(options->reserved + StreamField::first + 1, &stream, sizeof stream);
  });
}

coscos_status coscos_cuda_release_buffers() { return barrier(cuda::release_buffers); }

double coscos_integrate_one(double lower, double upper, int method) {
  return integrate(lower, upper, static_cast<Method>(method));
}

coscos_status coscos_integrate_f64(const double* lower, const double* upper, double* out,
                                   size_t count, const coscos_options* options) {
  return of_intervals(lower, upper, out, count, options);
}
coscos_status coscos_integrate_f32(const float* lower, const float* upper, float* out, size_t count,
                                   const coscos_options* options) {
  return of_intervals(lower, upper, out, count, options);
}
coscos_status coscos_antiderivative_f64(const double* x, double* out, size_t count,
                                        const coscos_options* options) {
  return of_points<double>(antiderivative, x, out, count, options);
}
coscos_status coscos_antiderivative_f32(const float* x, float* out, size_t count,
                                        const coscos_options* options) {
  return of_points<float>(antiderivative, x, out, count, options);
}
coscos_status coscos_derivative_f64(const double* x, double* out, size_t count,
                                    const coscos_options* options) {
  return of_points<double>(derivative, x, out, count, options);
}
coscos_status coscos_derivative_f32(const float* x, float* out, size_t count,
                                    const coscos_options* options) {
  return of_points<float>(derivative, x, out, count, options);
}

coscos_status coscos_composite_integrate_f64(const coscos_composite* f, const double* lower,
                                             const double* upper, double* out, size_t count,
                                             const coscos_options* options) {
  return of_composite<double>(integrate, f, lower, upper, out, count, options);
}
coscos_status coscos_composite_integrate_c128(const coscos_composite* f, const double* lower,
                                              const double* upper, double* out, size_t count,
                                              const coscos_options* options) {
  return of_composite<Complex>(integrate, f, lower, upper, out, count, options);
}
coscos_status coscos_composite_mean_f64(const coscos_composite* f, const double* lower,
                                        const double* upper, double* out, size_t count,
                                        const coscos_options* options) {
  return of_composite<double>(mean, f, lower, upper, out, count, options);
}
coscos_status coscos_composite_mean_c128(const coscos_composite* f, const double* lower,
                                         const double* upper, double* out, size_t count,
                                         const coscos_options* options) {
  return of_composite<Complex>(mean, f, lower, upper, out, count, options);
}

coscos_status coscos_expectation_f64(const coscos_composite* f, const coscos_spread* spread,
                                     double* out, size_t count, const coscos_options* options) {
  return of_spread<double>(f, spread, out, count, options);
}
coscos_status coscos_expectation_c128(const coscos_composite* f, const coscos_spread* spread,
                                      double* out, size_t count, const coscos_options* options) {
  return of_spread<Complex>(f, spread, out, count, options);
}

coscos_status coscos_correlation_c128(const coscos_antenna_array* antennas,
                                      const coscos_scattering* scattering, double* out,
                                      size_t count, const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    check_pointer("array", antennas, 1);
    const std::size_t side = saturated_product(antennas->columns, antennas->rows);
    const std::size_t entries = saturated_product(saturated_product(side, side), count);
    return correlation(
        {antennas->columns, antennas->rows, antennas->column_spacing, antennas->row_spacing},
        scattering_of(scattering), array("out", reinterpret_cast<Complex*>(out), entries), o);
  });
}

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
