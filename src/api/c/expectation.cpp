// The C functions for the expectations of composites.
#include "coscos/expectation.hpp"

#include "api/c/composite.hpp"

namespace coscos::c {
namespace {

Spread spread_of(const coscos_spread* given) {
  check_pointer("spread", given, 1);
  const Spread spread;
  return {static_cast<Density>(given->density), values_of("centre", given->centre, spread.centre),
          values_of("deviation", given->deviation, spread.deviation)};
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

coscos_status coscos_expectation_f64(const coscos_composite* f, const coscos_spread* spread,
                                     double* out, size_t count, const coscos_options* options) {
  return of_spread<double>(f, spread, out, count, options);
}
coscos_status coscos_expectation_c128(const coscos_composite* f, const coscos_spread* spread,
                                      double* out, size_t count, const coscos_options* options) {
  return of_spread<Complex>(f, spread, out, count, options);
}
