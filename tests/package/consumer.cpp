#include <coscos/coscos.hpp>
#include <coscos/cuda.hpp>

#include <array>
#include <cmath>

#if defined(_OPENMP) || defined(XSIMD_VERSION_MAJOR) || defined(CUDART_VERSION)
#error "a dependency of coscos has reached its user"
#endif

int main() {
  const std::array<double, 1> lower{2};
  std::array<double, 1> upper{1};
  coscos::integrate(lower, upper, upper);
  if (std::abs(upper[0] + 0.95880244337406454) > 1e-15) return 1;

  // Its own exception must be catchable across the library's boundary.
  const bool has_neon = unavailable_reason(coscos::Backend::neon).empty();
  try {
    coscos::derivative(upper, upper,
                       {.backend = has_neon ? coscos::Backend::avx2 : coscos::Backend::neon});
  } catch (const coscos::BackendError&) {
    return coscos::cuda::compiled() || coscos::cuda::devices().empty() ? 0 : 1;
  }
  return 1;
}
