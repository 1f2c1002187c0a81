// The library's functions, to be inlined into your own CUDA kernel. This header needs only C++17,
// and there is nothing to link.
//
// The results have the library's bits, with any setting of --fmad. With --ftz=true, which
// --use_fast_math implies, subnormal floats count as zero.
#pragma once

#include <cuda_runtime.h>

#include <type_traits>

// X11, <windows.h> and <complex.h> define these names as macros, and the kernels use them too.
#pragma push_macro("Complex")
#pragma push_macro("complex")
#pragma push_macro("far")
#pragma push_macro("max")
#pragma push_macro("min")
#pragma push_macro("near")
#pragma push_macro("small")
#undef Complex
#undef complex
#undef far
#undef max
#undef min
#undef near
#undef small

#include "coscos/kernel/composite/admission.hpp"
#include "coscos/kernel/composite/composite.hpp"
#include "coscos/kernel/core/inverse.hpp"
#include "coscos/kernel/expectation/expectation.hpp"
#include "coscos/kernel/periodic/periodic.hpp"
#include "coscos/kernel/vonmises/gradient.hpp"
#include "coscos/kernel/vonmises/quantile.hpp"

namespace coscos::device {

template <class A, class B>
using Precision =
    std::conditional_t<std::is_same_v<A, float> && std::is_same_v<B, float>, float, double>;

/// These two compute in float if both arguments are floats, and otherwise in double. If the method
/// is a compile-time constant, choosing it costs nothing.
template <class Lower, class Upper, class T = Precision<Lower, Upper>>
__device__ __forceinline__ T integrate(Lower lower, Upper upper, Method method = Method::exact) {
  using Lane = kernel::Scalar<T, struct DeviceThread>;
  const Lane from = static_cast<T>(lower);
  const Lane to = static_cast<T>(upper);
  if constexpr (std::is_same_v<T, double>) {
    if (method == Method::fast)
      return kernel::fast_integrate(from, to, kernel::Coefficients<T>::exact()).value;
  }
  return kernel::integrate(from, to, kernel::polynomials_of<T>(method)).value;
}

template <class Lower, class Area, class T = Precision<Lower, Area>>
__device__ __forceinline__ T upper_limit(Lower lower, Area area, Method method = Method::exact) {
  using Lane = kernel::Scalar<T, struct DeviceThread>;
  return kernel::upper_limit<Lane>(static_cast<T>(lower), static_cast<T>(area),
                                   kernel::inverse_polynomials_of<T>(method))
      .value;
}

/// One element of a coscos::Composite. Parameters that the library would refuse give NaN here.
struct Composite {
  Outer outer = Outer::cos;
  Inner inner = Inner::cos;
  double amplitude = 1, depth = 1, frequency = 1, phase = 0, carrier = 0, offset = 0;
};

/// One element of a coscos::Spread.
struct Spread {
  Density density = Density::normal;
  double centre = 0, deviation = 1;
};

namespace detail {

using Lane = kernel::Scalar<double, struct DeviceThread>;

__device__ __forceinline__ double2 composite(const Composite& f, double lower, double upper,
                                             bool mean, bool complex, Method method) {
  kernel::Parameters<Lane> p{lower,       upper,   f.amplitude, f.depth,
                             f.frequency, f.phase, f.carrier,   f.offset};
  p.depth = kernel::admitted_depth(p, f.outer, method);
  if (complex != (f.outer == Outer::expi)) {
    return {kernel::Limits<double>::nan, kernel::Limits<double>::nan};
  }
  kernel::CompositeConstants constants;
  constants.shape = {f.outer, f.inner, mean, method};
  constants.method = kernel::polynomials_of<double>(method);
  const kernel::Complex<Lane> result = kernel::composite(p, constants);
  return {kernel::outer_part<1>(result, f.outer).value, result.im.value};
}

__device__ __forceinline__ double2 expectation(const Composite& f, const Spread& spread,
                                               bool complex) {
  kernel::SpreadParameters<Lane> p{spread.centre, spread.deviation, f.amplitude, f.depth,
                                   f.frequency,   f.phase,          f.carrier,   f.offset};
  p.depth = kernel::admitted_depth(p, f.outer, Method::exact);
  if (complex != (f.outer == Outer::expi)) {
    return {kernel::Limits<double>::nan, kernel::Limits<double>::nan};
  }
  kernel::ExpectationConstants constants;
  constants.outer = f.outer;
  constants.inner = f.inner;
  constants.density = spread.density;
  const kernel::Complex<Lane> result = kernel::expectation(p, constants);
  return {kernel::outer_part<1>(result, f.outer).value, result.im.value};
}

}  // namespace detail

// Some of the next functions are templates, so that a first argument in braces is a Composite.
template <class View, class Wanted = PeriodicView>
using IfView = std::enable_if_t<std::is_same_v<View, Wanted>, int>;

/// These functions take the view that cuda::load() returns. A mean between equal limits is the
/// value of f. If f has no inverse, upper_limit gives NaN.
template <class View, IfView<View> = 0>
__device__ __forceinline__ double integrate(const View& f, double lower, double upper) {
  return kernel::periodic::integrate<detail::Lane>(f, 0, lower, upper, false).value;
}
template <class View, IfView<View> = 0>
__device__ __forceinline__ double mean(const View& f, double lower, double upper) {
  return kernel::periodic::integrate<detail::Lane>(f, 0, lower, upper, true).value;
}
__device__ __forceinline__ double antiderivative(const PeriodicView& f, double x) {
  return kernel::periodic::antiderivative<detail::Lane>(f, 0, x).value;
}
__device__ __forceinline__ double upper_limit(const PeriodicView& f, double lower, double area) {
  return kernel::periodic::upper_limit<detail::Lane>(f, 0, lower, area).value;
}

namespace detail {
// The index of a function of an array, and the first argument of a call of it.
struct Admitted {
  Lane which, argument;
  __device__ __forceinline__ Admitted(const PeriodicArrayView& f, std::size_t i, double x)
      : which(static_cast<double>(i)), argument(x) {
    kernel::periodic::admit(f.all, which, argument);
  }
};
}  // namespace detail

/// The same for function i of an array. An index that is out of range gives NaN.
template <class View, IfView<View, PeriodicArrayView> = 0>
__device__ __forceinline__ double integrate(const View& f, std::size_t i, double lower,
                                            double upper) {
  const detail::Admitted in(f, i, lower);
  return kernel::periodic::integrate<detail::Lane>(f.all, in.which, in.argument, upper, false)
      .value;
}
template <class View, IfView<View, PeriodicArrayView> = 0>
__device__ __forceinline__ double mean(const View& f, std::size_t i, double lower, double upper) {
  const detail::Admitted in(f, i, lower);
  return kernel::periodic::integrate<detail::Lane>(f.all, in.which, in.argument, upper, true).value;
}
__device__ __forceinline__ double antiderivative(const PeriodicArrayView& f, std::size_t i,
                                                 double x) {
  const detail::Admitted in(f, i, x);
  return kernel::periodic::antiderivative(f.all, in.which, in.argument).value;
}
__device__ __forceinline__ double upper_limit(const PeriodicArrayView& f, std::size_t i,
                                              double lower, double area) {
  const detail::Admitted in(f, i, lower);
  return kernel::periodic::upper_limit<detail::Lane>(f.all, in.which, in.argument, area).value;
}

/// These functions take Outer::cos or Outer::sin.
__device__ __forceinline__ double integrate(const Composite& f, double lower, double upper,
                                            Method method = Method::exact) {
  return detail::composite(f, lower, upper, false, false, method).x;
}
__device__ __forceinline__ double mean(const Composite& f, double lower, double upper,
                                       Method method = Method::exact) {
  return detail::composite(f, lower, upper, true, false, method).x;
}
__device__ __forceinline__ double expectation(const Composite& f, const Spread& spread) {
  return detail::expectation(f, spread, false).x;
}

/// These functions take Outer::expi. A double2 is the same type as a cuDoubleComplex.
__device__ __forceinline__ double2 integrate_expi(const Composite& f, double lower, double upper) {
  return detail::composite(f, lower, upper, false, true, Method::exact);
}
__device__ __forceinline__ double2 mean_expi(const Composite& f, double lower, double upper) {
  return detail::composite(f, lower, upper, true, true, Method::exact);
}
__device__ __forceinline__ double2 expectation_expi(const Composite& f, const Spread& spread) {
  return detail::expectation(f, spread, true);
}

/// <coscos/vonmises.hpp> describes these functions.
namespace vonmises {

__device__ __forceinline__ double pdf(double x, double kappa, double loc = 0) {
  return kernel::vonmises::pdf<detail::Lane>(x, kappa, loc, {false, false}).value;
}
__device__ __forceinline__ double logpdf(double x, double kappa, double loc = 0) {
  return kernel::vonmises::pdf<detail::Lane>(x, kappa, loc, {false, true}).value;
}
__device__ __forceinline__ double cdf(double x, double kappa, double loc = 0) {
  return kernel::vonmises::cdf<detail::Lane>(x, kappa, loc, {false, false}).value;
}
__device__ __forceinline__ double sf(double x, double kappa, double loc = 0) {
  return kernel::vonmises::cdf<detail::Lane>(x, kappa, loc, {true, false}).value;
}
__device__ __forceinline__ double logcdf(double x, double kappa, double loc = 0) {
  return kernel::vonmises::cdf<detail::Lane>(x, kappa, loc, {false, true}).value;
}
__device__ __forceinline__ double logsf(double x, double kappa, double loc = 0) {
  return kernel::vonmises::cdf<detail::Lane>(x, kappa, loc, {true, true}).value;
}
__device__ __forceinline__ double ppf(double p, double kappa, double loc = 0) {
  return kernel::vonmises::ppf<detail::Lane>(p, kappa, loc, {false, false}).value;
}
__device__ __forceinline__ double isf(double p, double kappa, double loc = 0) {
  return kernel::vonmises::ppf<detail::Lane>(p, kappa, loc, {true, false}).value;
}
__device__ __forceinline__ double probability(double lower, double upper, double kappa,
                                              double loc = 0) {
  return kernel::vonmises::probability<detail::Lane>(lower, upper, kappa, loc).value;
}
__device__ __forceinline__ double cdf_dkappa(double x, double kappa, double loc = 0) {
  return kernel::vonmises::dkappa<detail::Lane>(x, kappa, loc, kernel::vonmises::Gradient::of_cdf)
      .value;
}
__device__ __forceinline__ double ppf_dkappa(double x, double kappa, double loc = 0) {
  return kernel::vonmises::dkappa<detail::Lane>(x, kappa, loc, kernel::vonmises::Gradient::of_ppf)
      .value;
}
__device__ __forceinline__ double circular_variance(double kappa) {
  return kernel::vonmises::moment<detail::Lane>(kappa, kernel::vonmises::Moment::circular_variance)
      .value;
}
__device__ __forceinline__ double resultant(double kappa) {
  return kernel::vonmises::moment<detail::Lane>(kappa, kernel::vonmises::Moment::resultant).value;
}
__device__ __forceinline__ double resultant_dkappa(double kappa) {
  return kernel::vonmises::moment<detail::Lane>(kappa, kernel::vonmises::Moment::resultant_dkappa)
      .value;
}
__device__ __forceinline__ double entropy(double kappa) {
  return kernel::vonmises::moment<detail::Lane>(kappa, kernel::vonmises::Moment::entropy).value;
}

}  // namespace vonmises
}  // namespace coscos::device

#pragma pop_macro("Complex")
#pragma pop_macro("complex")
#pragma pop_macro("far")
#pragma pop_macro("max")
#pragma pop_macro("min")
#pragma pop_macro("near")
#pragma pop_macro("small")
