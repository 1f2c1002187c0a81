// The spatial correlation matrices of a line or a grid of antennas.
//
// Waves arrive from the azimuth X and the elevation Y, which are independent and each spread around
// a centre. With h and v the horizontal and vertical distances from antenna l to antenna m, signed
// and in wavelengths,
//
//     R[m, l] = sum over clusters of  power * E exp(2 pi i (h sin X cos Y + v sin Y)).
//
// The matrix of a line is Toeplitz, and that of a grid is block Toeplitz. That structure is exact,
// and each matrix is exactly Hermitian. Its diagonal is the sum of the powers.
#pragma once

#include "coscos/needs_cxx20.hpp"

#include <complex>
#include <cstddef>
#include <functional>
#include <span>

#include "coscos/export.h"
#include "coscos/options.hpp"
#include "coscos/values.hpp"

namespace coscos {

/// Antenna m stands in column m % columns and row m / columns.
struct AntennaArray {
  std::size_t columns = 1, rows = 1;
  double column_spacing = 0.5, row_spacing = 0.5;  ///< In wavelengths.
};

/// Angles are in radians, and deviations are standard deviations. A view has a value for each
/// cluster of each matrix. A negative deviation, or a value that is not finite, makes that one
/// matrix NaN.
struct Scattering {
  Density density = Density::normal;  ///< It applies to both angles, as in expectation().
  Values azimuth = 0.0, azimuth_deviation = 0.0, elevation = 0.0, elevation_deviation = 0.0,
         power = 1.0;
  std::size_t clusters = 1;  ///< This many consecutive values make one matrix.
};

/// The longest distance between two antennas, in wavelengths, that a call with an elevation spread
/// accepts.
inline constexpr double max_aperture = 1000;

/// Fills `out` with any number of M by M matrices in row-major order, where M = columns * rows.
/// Domain: z = 2 pi sqrt(h^2 + v^2) <= max_depth. An elevation spread also needs max_aperture.
/// Error: 16 eps (1 + z) sum |power| in each entry, where eps is 2^-52.
///
/// It throws std::invalid_argument before it writes anything if:
/// - there are no antennas or no clusters, or a spacing is not finite;
/// - the sizes do not match, or `out` overlaps an input;
/// - the method is c1 or c2;
/// - the array is outside the domain.
///
/// It runs only on the CPU, so Backend::cuda throws BackendError unless `fallback` is set.
COSCOS_VERSIONED_API Backend correlation(const AntennaArray& array, const Scattering& scattering,
                                         std::span<std::complex<double>> out,
                                         const Options& options = {});

/// The same, for a call that may have to be interrupted. It calls `poll` on the calling thread
/// several times a second. If `poll` throws, the call stops with `out` partly written, and the
/// exception reaches the caller.
COSCOS_VERSIONED_API Backend correlation(const AntennaArray& array, const Scattering& scattering,
                                         std::span<std::complex<double>> out,
                                         const Options& options, const std::function<void()>& poll);

/// This overload takes as `out` a dense array of another library, such as Eigen. A column-major
/// matrix of M rows gets its matrices in that order, side by side, so that out(m, l) is R[m, l].
inline Backend correlation(const AntennaArray& array, const Scattering& scattering,
                           DenseOut<std::complex<double>> out, const Options& options = {},
                           const std::function<void()>& poll = {}) {
  const Backend backend = poll ? correlation(array, scattering, out.span, options, poll)
                               : correlation(array, scattering, out.span, options);
  if (out.column_length == array.columns * array.rows) {
    // The transpose of a Hermitian matrix is its conjugate.
    for (std::complex<double>& entry : out.span) entry = {entry.real(), 0 - entry.imag()};
  }
  return backend;
}

}  // namespace coscos
