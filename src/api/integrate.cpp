// The entry points for cos(cos x).
#include "coscos/integrate.hpp"

#include "api/arguments.hpp"
#include "api/methods.hpp"
#include "dispatch/dispatch.hpp"
#include "platform/arithmetic.hpp"

namespace coscos {
namespace {

using operations::Antiderivative;
using operations::Derivative;
using operations::Integral;

template <class Op, class T = typename Op::Real>
[[gnu::noinline]] T one_under_other_modes(typename Op::template Inputs<T> inputs,
                                          Method method) noexcept {
  const platform::UsualArithmetic usual;
  return evaluate_method<Op>(inputs, method);
}

// If the floating-point modes need no change, there is nothing to restore, and this ends in a tail
// call.
template <class Op, class T = typename Op::Real>
T one(typename Op::template Inputs<T> inputs, Method method) noexcept {
  if (!platform::UsualArithmetic::holds()) return one_under_other_modes<Op>(inputs, method);
  return evaluate_method<Op>(inputs, method);
}

template <template <class> class Op, class T>
Backend batch(const Arguments<Op<T>>& arguments, std::span<T> out, const Options& options) {
  const platform::UsualArithmetic usual;
  Job job = make_job<Op<T>>(arguments, out, options);
  return dispatch_method<Op<T>>(job, options);
}

}  // namespace

double integrate(double lower, double upper, Method method) noexcept {
  return one<Integral<double>>({lower, upper}, method);
}
float integrate(float lower, float upper, Method method) noexcept {
  return one<Integral<float>>({lower, upper}, method);
}

double antiderivative(double x, Method method) noexcept {
  return one<Antiderivative<double>>({x}, method);
}
float antiderivative(float x, Method method) noexcept {
  return one<Antiderivative<float>>({x}, method);
}

double derivative(double x, Method method) noexcept { return one<Derivative<double>>({x}, method); }
float derivative(float x, Method method) noexcept { return one<Derivative<float>>({x}, method); }

Backend integrate(std::span<const double> lower, std::span<const double> upper,
                  std::span<double> out, const Options& options) {
  return batch<Integral>({lower, upper}, out, options);
}
Backend integrate(std::span<const float> lower, std::span<const float> upper, std::span<float> out,
                  const Options& options) {
  return batch<Integral>({lower, upper}, out, options);
}

Backend antiderivative(std::span<const double> x, std::span<double> out, const Options& options) {
  return batch<Antiderivative>({x}, out, options);
}
Backend antiderivative(std::span<const float> x, std::span<float> out, const Options& options) {
  return batch<Antiderivative>({x}, out, options);
}

Backend derivative(std::span<const double> x, std::span<double> out, const Options& options) {
  return batch<Derivative>({x}, out, options);
}
Backend derivative(std::span<const float> x, std::span<float> out, const Options& options) {
  return batch<Derivative>({x}, out, options);
}

template <class>
Backend integrate(BasicValues<double> lower, BasicValues<double> upper, std::span<double> out,
                  const Options& options) {
  return batch<Integral>({lower, upper}, out, options);
}
template Backend integrate<>(BasicValues<double>, BasicValues<double>, std::span<double>,
                             const Options&);

template <class>
Backend integrate(BasicValues<float> lower, BasicValues<float> upper, std::span<float> out,
                  const Options& options) {
  return batch<Integral>({lower, upper}, out, options);
}
template Backend integrate<>(BasicValues<float>, BasicValues<float>, std::span<float>,
                             const Options&);

template <class>
Backend antiderivative(BasicValues<double> x, std::span<double> out, const Options& options) {
  return batch<Antiderivative>({x}, out, options);
}
template Backend antiderivative<>(BasicValues<double>, std::span<double>, const Options&);

template <class>
Backend antiderivative(BasicValues<float> x, std::span<float> out, const Options& options) {
  return batch<Antiderivative>({x}, out, options);
}
template Backend antiderivative<>(BasicValues<float>, std::span<float>, const Options&);

template <class>
Backend derivative(BasicValues<double> x, std::span<double> out, const Options& options) {
  return batch<Derivative>({x}, out, options);
}
template Backend derivative<>(BasicValues<double>, std::span<double>, const Options&);

template <class>
Backend derivative(BasicValues<float> x, std::span<float> out, const Options& options) {
  return batch<Derivative>({x}, out, options);
}
template Backend derivative<>(BasicValues<float>, std::span<float>, const Options&);

}  // namespace coscos
