// The C functions for cos(cos x).
#include "api/c/boundary.hpp"

namespace coscos::c {
namespace {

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

template <class T>
coscos_status of_strided(const T* lower, std::ptrdiff_t lower_stride, const T* upper,
                         std::ptrdiff_t upper_stride, T* out, std::size_t count,
                         const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return integrate(Strided{lower, count, lower_stride}, Strided{upper, count, upper_stride},
                     array("out", out, count), o);
  });
}

}  // namespace
}  // namespace coscos::c

using namespace coscos;
using namespace coscos::c;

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
coscos_status coscos_integrate_strided_f64(const double* lower, ptrdiff_t lower_stride,
                                           const double* upper, ptrdiff_t upper_stride, double* out,
                                           size_t count, const coscos_options* options) {
  return of_strided(lower, lower_stride, upper, upper_stride, out, count, options);
}
coscos_status coscos_integrate_strided_f32(const float* lower, ptrdiff_t lower_stride,
                                           const float* upper, ptrdiff_t upper_stride, float* out,
                                           size_t count, const coscos_options* options) {
  return of_strided(lower, lower_stride, upper, upper_stride, out, count, options);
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
