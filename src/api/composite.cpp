// The entry points for the composite family.
#include "coscos/composite.hpp"

#include "api/composite_arguments.hpp"
#include "api/methods.hpp"
#include "dispatch/dispatch.hpp"
#include "platform/arithmetic.hpp"

namespace coscos {
namespace {

enum class Quantity { integral, mean };

bool is_once(const Values& values, double value) {
  return !values.per_element() && values[0] == value;
}

bool is_plain(const Composite& f) {
  return f.outer == Outer::cos && f.inner == Inner::cos && is_once(f.depth, 1) &&
         is_once(f.frequency, 1) && is_once(f.phase, 0) && is_once(f.carrier, 0) &&
         is_once(f.offset, 0);
}

kernel::CompositeConstants constants_for(const Composite& f, Quantity quantity, Method method,
                                         std::size_t count) {
  kernel::CompositeConstants constants;
  constants.shape = {f.outer, f.inner, quantity == Quantity::mean, method};
  constants.method = coefficients<double>(method);
  tabulate_shared_depth(f, count, constants.bessel);
  return constants;
}

double one(const Composite& f, double lower, double upper, Quantity quantity, Method method) {
  const platform::UsualArithmetic usual;
  const auto inputs = given_once<RealIntegral>(arguments_of(f, lower, upper));
  check_shape(f, false);
  check_values(f, method, Call::scalar);
  if (quantity == Quantity::integral && is_plain(f)) {
    return evaluate_method<operations::ScaledIntegral>({lower, upper, inputs.amplitude}, method);
  }
  return evaluate_one<RealIntegral>(inputs, constants_for(f, quantity, method, 1));
}

template <class Out>
Backend batch(const Composite& f, Values lower, Values upper, Quantity quantity, std::span<Out> out,
              const Options& options) {
  using Op = operations::CompositeIntegral<sizeof(Out) / sizeof(double)>;
  const platform::UsualArithmetic usual;
  check_shape(f, Op::outputs == 2);
  if constexpr (Op::outputs == 1) {
    if (quantity == Quantity::integral && is_plain(f)) {
      using Plain = operations::ScaledIntegral;
      Job job = make_job<Plain>({lower, upper, f.amplitude}, out, options);
      return dispatch_method<Plain>(job, options);
    }
  }
  Job job = make_job<Op>(arguments_of(f, lower, upper), out, options);
  check_values(f, options.method, call_of(options));
  return dispatch_up_to<Op>(size_if_known(f.depth, max_depth), job,
                            constants_for(f, quantity, options.method, job.count), options);
}

}  // namespace

double integrate(const Composite& f, double lower, double upper, Method method) {
  return one(f, lower, upper, Quantity::integral, method);
}
Backend integrate(const Composite& f, Values lower, Values upper, std::span<double> out,
                  const Options& options) {
  return batch(f, lower, upper, Quantity::integral, out, options);
}
Backend integrate(const Composite& f, Values lower, Values upper,
                  std::span<std::complex<double>> out, const Options& options) {
  return batch(f, lower, upper, Quantity::integral, out, options);
}

double mean(const Composite& f, double lower, double upper, Method method) {
  return one(f, lower, upper, Quantity::mean, method);
}
Backend mean(const Composite& f, Values lower, Values upper, std::span<double> out,
             const Options& options) {
  return batch(f, lower, upper, Quantity::mean, out, options);
}
Backend mean(const Composite& f, Values lower, Values upper, std::span<std::complex<double>> out,
             const Options& options) {
  return batch(f, lower, upper, Quantity::mean, out, options);
}

}  // namespace coscos
