// The C functions for composites and their expectations.
#include "api/c/boundary.hpp"
#include "coscos/expectation.hpp"

namespace coscos::c {
namespace {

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

coscos_status coscos_expectation_f64(const coscos_composite* f, const coscos_spread* spread,
                                     double* out, size_t count, const coscos_options* options) {
  return of_spread<double>(f, spread, out, count, options);
}
coscos_status coscos_expectation_c128(const coscos_composite* f, const coscos_spread* spread,
                                      double* out, size_t count, const coscos_options* options) {
  return of_spread<Complex>(f, spread, out, count, options);
}
