// The entry points for expectations.
#include "coscos/expectation.hpp"

#include "api/composite_arguments.hpp"
#include "dispatch/dispatch.hpp"
#include "operations/expectation.hpp"
#include "platform/arithmetic.hpp"

namespace coscos {
namespace {

template <class Op>
Arguments<Op> spread_arguments(const Composite& f, const Spread& spread) {
  return {spread.centre, spread.deviation, f.amplitude, f.depth,
          f.frequency,   f.phase,          f.carrier,   f.offset};
}

kernel::ExpectationConstants checked_constants(const Composite& f, const Spread& spread,
                                               bool complex_result, std::size_t count) {
  check_shape(f, complex_result);
  check_exists(spread.density);
  kernel::ExpectationConstants constants;
  constants.outer = f.outer;
  constants.inner = f.inner;
  constants.density = spread.density;
  tabulate_shared_depth(f, count, constants.bessel);
  return constants;
}

// The series ends near the depth. For a normal spread it may end sooner, where its weights do.
double last_needed_order(const Composite& f, const Spread& spread) {
  const double depth = size_if_known(f.depth, max_depth);
  if (spread.density != Density::normal) return depth;
  const double deviation = size_if_known(spread.deviation, 0);
  const double per_order = size_if_known(f.frequency, 0) * deviation;
  return std::fmin(
      depth, operations::normal_orders(per_order, size_if_known(f.carrier, HUGE_VAL) * deviation));
}

template <class Out>
Backend expectations(const Composite& f, const Spread& spread, std::span<Out> out,
                     const Options& options) {
  using Op = operations::Expectation<sizeof(Out) / sizeof(double)>;
  const platform::UsualArithmetic usual;
  Job job = make_job<Op>(spread_arguments<Op>(f, spread), out, options);
  check_exact(options.method, "an expectation");
  const auto constants = checked_constants(f, spread, Op::outputs == 2, job.count);
  check_values(f, Method::exact, call_of(options));
  return dispatch_up_to<Op>(last_needed_order(f, spread), job, constants, options);
}

}  // namespace

double expectation(const Composite& f, const Spread& spread) {
  using Op = operations::Expectation<1>;
  const platform::UsualArithmetic usual;
  const auto inputs = given_once<Op>(spread_arguments<Op>(f, spread));
  const auto constants = checked_constants(f, spread, false, 1);
  check_values(f, Method::exact, Call::scalar);
  return evaluate_one<Op>(inputs, constants);
}
Backend expectation(const Composite& f, const Spread& spread, std::span<double> out,
                    const Options& options) {
  return expectations(f, spread, out, options);
}
Backend expectation(const Composite& f, const Spread& spread, std::span<std::complex<double>> out,
                    const Options& options) {
  return expectations(f, spread, out, options);
}

}  // namespace coscos
