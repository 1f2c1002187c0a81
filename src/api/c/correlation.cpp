// The C functions for correlation matrices.
#include <algorithm>

#include "api/c/boundary.hpp"
#include "coscos/correlation.hpp"

namespace coscos::c {
namespace {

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

}  // namespace
}  // namespace coscos::c

using namespace coscos;
using namespace coscos::c;
using Complex = std::complex<double>;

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
