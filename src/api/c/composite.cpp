// The C functions for composites.
#include "api/c/composite.hpp"

namespace coscos::c {
namespace {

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

}  // namespace
}  // namespace coscos::c

using namespace coscos;
using namespace coscos::c;
using Complex = std::complex<double>;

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
