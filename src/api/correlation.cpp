// The entry point for correlation matrices, and its checks.
#include "coscos/correlation.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>

#include "api/arguments.hpp"
#include "correlation/run.hpp"
#include "dispatch/dispatch.hpp"
#include "dispatch/memory.hpp"
#include "operations/expectation.hpp"
#include "platform/arithmetic.hpp"

namespace coscos {
namespace {

using Matrices = std::span<std::complex<double>>;
using std::to_string;

constexpr double radians_per_wavelength = 2 * std::numbers::pi;

[[noreturn]] void refuse_matrices(const std::string& why) { throw std::invalid_argument(why); }

matrices::Side side_of(const char* name, std::size_t antennas, double spacing) {
  if (antennas == 0) {
    refuse_matrices(std::string("the array has no antennas: ") + name +
                    "s is 0; expected 1 or more");
  }
  if (!std::isfinite(spacing)) {
    refuse_matrices(std::string(name) + "_spacing is " + digits_of(spacing) +
                    "; expected a finite number of wavelengths");
  }
  if (antennas == 1 || spacing == 0) return {antennas, 1, 0, false};
  return {antennas, antennas, radians_per_wavelength * std::abs(spacing), spacing < 0};
}

// Returns the longest distance between two antennas, in wavelengths.
double aperture_of(const AntennaArray& array) {
  const double h = static_cast<double>(array.columns - 1) * array.column_spacing;
  const double v = static_cast<double>(array.rows - 1) * array.row_spacing;
  return std::sqrt(h * h + v * v);
}

std::size_t count_matrices(const AntennaArray& array, Matrices out) {
  // The size of a matrix in bytes then fits in a ptrdiff_t.
  constexpr std::size_t most = std::size_t{1} << 29;
  if (array.columns > most || array.rows > most || array.columns * array.rows > most) {
    refuse_matrices("the matrix of " + to_string(array.columns) + " by " + to_string(array.rows) +
                    " antennas is larger than any array; was a count negative?");
  }
  const std::size_t side = array.columns * array.rows;
  if (out.size() % (side * side) != 0) {
    refuse_matrices("out has " + to_string(out.size()) + " elements, which is no whole number of " +
                    to_string(side) + " by " + to_string(side) + " matrices");
  }
  return out.size() / (side * side);
}

void check_clusters(std::size_t clusters, std::size_t count) {
  if (clusters == 0) refuse_matrices("clusters is 0; a matrix needs 1 or more");
  if (clusters > PTRDIFF_MAX / sizeof(double) / std::max<std::size_t>(count, 1)) {
    refuse_matrices("clusters is " + to_string(clusters) + ", which for " + to_string(count) +
                    " matrices is more than any array holds; was it negative?");
  }
}

void require_on_host(const char* name, const void* array) {
  if (ready_on_host(array)) return;
  refuse_matrices(std::string(name) + " is in device memory, and correlation runs on the CPU");
}

Operand operand_of(const char* name, const Values& values, const matrices::Plan& plan,
                   Matrices out) {
  const Argument in(values);
  if (!in.per_element) return in.operand;
  if (in.size != plan.matrices * plan.clusters) {
    refuse_matrices(std::string(name) + " has " + to_string(in.size) + " elements but out has " +
                    to_string(plan.matrices) + " matrices, and clusters is " +
                    to_string(plan.clusters) + "; expected one for each cluster of each matrix");
  }
  if (in.size == 0) return {};
  check_view(name, in.operand.data, in.size, in.operand.stride, sizeof(double));
  if (overlaps(in.operand, in.size, sizeof(double), out.data(), out.size_bytes())) {
    refuse_matrices(std::string("out overlaps ") + name + "; it must be apart from every input");
  }
  require_on_host(name, in.operand.data);
  return in.operand;
}

// Finds whether any cluster has an elevation spread, and whether any has none. A deviation that is
// negative or not finite gives NaN, and counts as neither.
void find_paths(const Values& deviations, double aperture, matrices::Plan& plan) {
  const std::size_t count = deviations.per_element() ? deviations.strided().size : 1;
  bool any_without_spread = false;
  bool any_with_spread = false;
  for (std::size_t i = 0; i < count; ++i) {
    any_without_spread = any_without_spread || deviations[i] == 0;
    if (!(deviations[i] > 0 && std::isfinite(deviations[i]))) continue;
    any_with_spread = true;
    if (aperture <= max_aperture) continue;
    refuse_matrices("elevation_deviation" +
                    (deviations.per_element() ? '[' + to_string(i) + ']' : "") + " is " +
                    digits_of(deviations[i]) + ", but the array is " + digits_of(aperture) +
                    " wavelengths across; with an elevation spread it may be at most " +
                    digits_of(max_aperture));
  }
  choose_paths(plan, any_without_spread, any_with_spread);
}

const matrices::Kernel& matrix_kernel(Backend set) {
  static constexpr auto kernels =
      for_each_set([]<Backend Set>() { return &matrices::Compiled<Set>::kernel; });
  return kernels[index_of(set)]();
}

}  // namespace

Backend correlation(const AntennaArray& array, const Scattering& scattering, Matrices out,
                    const Options& options) {
  return correlation(array, scattering, out, options, {});
}

Backend correlation(const AntennaArray& array, const Scattering& scattering, Matrices out,
                    const Options& options, const std::function<void()>& poll) {
  const platform::UsualArithmetic usual;
  check_options(options);
  check_exact(options.method, "a correlation matrix");
  check_exists(scattering.density);

  matrices::Plan plan{};
  plan.columns = side_of("column", array.columns, array.column_spacing);
  plan.rows = side_of("row", array.rows, array.row_spacing);
  plan.density = scattering.density;
  plan.matrices = count_matrices(array, out);
  plan.clusters = scattering.clusters;
  check_clusters(plan.clusters, plan.matrices);
  const double aperture = aperture_of(array);
  if (radians_per_wavelength * aperture > max_depth) {
    refuse_matrices("the array is " + digits_of(aperture) +
                    " wavelengths across; 2 pi times that is the depth, which may be at most " +
                    to_string(static_cast<int>(max_depth)));
  }

  const Backend set = instruction_set(
      options,
      "correlation has no GPU kernel, since fetching a matrix takes longer than making it");
  plan.azimuth = operand_of("azimuth", scattering.azimuth, plan, out);
  plan.azimuth_deviation = operand_of("azimuth_deviation", scattering.azimuth_deviation, plan, out);
  plan.elevation = operand_of("elevation", scattering.elevation, plan, out);
  plan.elevation_deviation =
      operand_of("elevation_deviation", scattering.elevation_deviation, plan, out);
  plan.power = operand_of("power", scattering.power, plan, out);
  find_paths(scattering.elevation_deviation, aperture, plan);
  if (out.empty()) return set;
  require_on_host("out", out.data());

  plan.expectations = kernels_of<operations::Expectation<2>>.cpu[index_of(set)];
  matrices::run(matrix_kernel(set), plan, reinterpret_cast<double*>(out.data()), options.threads,
                poll);
  return set;
}

}  // namespace coscos
