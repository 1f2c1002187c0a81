// The entry points for the inverse of the integral of cos(cos x).
#include "operations/inverse.hpp"
#include "api/arguments.hpp"
#include "api/methods.hpp"
#include "coscos/integrate.hpp"
#include "platform/arithmetic.hpp"

namespace coscos {
namespace {

using operations::UpperLimit;

template <class T>
T one_upper_limit(T lower, T area, Method method) noexcept {
  const platform::UsualArithmetic usual;
  return evaluate_one<UpperLimit<T>>({lower, area},
                                     polynomials_for<kernel::inverse_polynomials_of<T>>(method));
}

template <class T>
Backend upper_limits(const Arguments<UpperLimit<T>>& arguments, std::span<T> out,
                     const Options& options) {
  const platform::UsualArithmetic usual;
  Job job = make_job<UpperLimit<T>>(arguments, out, options);
  return dispatch<UpperLimit<T>>(
      job, polynomials_for<kernel::inverse_polynomials_of<T>>(options.method), options);
}

}  // namespace

double upper_limit(double lower, double area, Method method) noexcept {
  return one_upper_limit(lower, area, method);
}
float upper_limit(float lower, float area, Method method) noexcept {
  return one_upper_limit(lower, area, method);
}

Backend upper_limit(std::span<const double> lower, std::span<const double> area,
                    std::span<double> out, const Options& options) {
  return upper_limits<double>({lower, area}, out, options);
}
Backend upper_limit(std::span<const float> lower, std::span<const float> area, std::span<float> out,
                    const Options& options) {
  return upper_limits<float>({lower, area}, out, options);
}

template <class>
Backend upper_limit(BasicValues<double> lower, BasicValues<double> area, std::span<double> out,
                    const Options& options) {
  return upper_limits<double>({lower, area}, out, options);
}
template Backend upper_limit<>(BasicValues<double>, BasicValues<double>, std::span<double>,
                               const Options&);

template <class>
Backend upper_limit(BasicValues<float> lower, BasicValues<float> area, std::span<float> out,
                    const Options& options) {
  return upper_limits<float>({lower, area}, out, options);
}
template Backend upper_limit<>(BasicValues<float>, BasicValues<float>, std::span<float>,
                               const Options&);

}  // namespace coscos
