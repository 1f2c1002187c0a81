// The C functions for the inverse of the integral of cos(cos x).
#include "api/c/boundary.hpp"

namespace coscos::c {
namespace {

template <class T>
coscos_status of_areas(const T* lower, const T* area, T* out, std::size_t count,
                       const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return upper_limit(array("lower", lower, count), array("area", area, count),
                       array("out", out, count), o);
  });
}

}  // namespace
}  // namespace coscos::c

coscos_status coscos_upper_limit_f64(const double* lower, const double* area, double* out,
                                     size_t count, const coscos_options* options) {
  return coscos::c::of_areas(lower, area, out, count, options);
}
coscos_status coscos_upper_limit_f32(const float* lower, const float* area, float* out,
                                     size_t count, const coscos_options* options) {
  return coscos::c::of_areas(lower, area, out, count, options);
}
