// The entry points for the composite family.
#include "coscos/composite.hpp"

#include <cmath>
#include <vector>

#include "arguments.hpp"
#include "composite_arguments.hpp"
#include "cpu/kernels.hpp"
#include "dispatch.hpp"

namespace coscos {
namespace {

enum class Quantity { integral, mean };

bool is_once(const Values& values, double value) {
  return !values.per_element() && values[0] == value;
}

Operation operation_for(const Composite& f, Quantity quantity) {
  if (f.outer == Outer::expi) return Operation::complex_composite;
  const bool plain = quantity == Quantity::integral && f.outer == Outer::cos &&
                     f.inner == Inner::cos && is_once(f.depth, 1) && is_once(f.frequency, 1) &&
                     is_once(f.phase, 0) && is_once(f.carrier, 0) && is_once(f.offset, 0);
  return plain ? Operation::plain_composite : Operation::real_composite;
}

Job<double> make_job(const Composite& f, const CompositeInputs& inputs, Quantity quantity,
                     Method method, double* out, std::size_t count) {
  Job<double> job =
      core_job<double>(operation_for(f, quantity), method, nullptr, nullptr, out, count);
  for (std::size_t k = 0; k < inputs.size(); ++k) {
    const Values& values = inputs[k].values;
    job.in[k] = {values.view().data(), values.per_element() ? 0 : values[0]};
  }
  job.outputs = f.outer == Outer::expi ? 2 : 1;
  job.shape = {f.outer, f.inner, quantity == Quantity::mean};
  return job;
}

double estimate_operations(const Composite& f, const Job<double>& job, double depth_sum) {
  const auto count = static_cast<double>(job.count);
  if (job.operation == Operation::plain_composite) return core_operations * count;
  const double per_order = is_once(f.carrier, 0) ? 12 : 50;
  return 200 * count + per_order * (depth_sum + 20 * count);
}

double evaluate_one(const Composite& given, double lower, double upper, Quantity quantity,
                    Method method) {
  const Composite f = given_once(given);
  check_shape(f, false);
  check_values(f, 1, method);
  double result = 0;
  cpu::best().kernels->run_one(
      make_job(f, inputs_of(f, lower, upper), quantity, method, &result, 1));
  return result;
}

template <class Out>
Backend evaluate(const Composite& f, Values lower, Values upper, Quantity quantity,
                 std::span<Out> out, const Options& options) {
  const CompositeInputs inputs = inputs_of(f, lower, upper);
  check_options(options);
  check_shape(f, sizeof(Out) > sizeof(double));
  for (const auto& [input, values] : inputs) {
    if (values.per_element()) check_input(input, values.view(), out);
  }
  const double depth_sum = check_values(f, out.size(), options.method);

  // A std::complex is, by the standard, an array of two numbers.
  Job<double> job = make_job(f, inputs, quantity, options.method,
                             reinterpret_cast<double*>(out.data()), out.size());

  // For just a few vectors, running the recurrence in each costs less than a table.
  constexpr std::size_t least_for_table = 64;
  std::vector<double> bessel_values;
  if (job.operation != Operation::plain_composite && job.count >= least_for_table &&
      !f.depth.per_element() && std::isfinite(f.depth[0])) {
    const auto tabulate = cpu::best().kernels->tabulate_bessel;
    bessel_values.resize(tabulate(f.depth[0], nullptr).top + 1);
    job.bessel = tabulate(f.depth[0], bessel_values.data());
  }
  return dispatch(job, estimate_operations(f, job, depth_sum), options);
}

}  // namespace

double integrate(const Composite& f, double lower, double upper, Method method) {
  return evaluate_one(f, lower, upper, Quantity::integral, method);
}
Backend integrate(const Composite& f, Values lower, Values upper, std::span<double> out,
                  const Options& options) {
  return evaluate(f, lower, upper, Quantity::integral, out, options);
}
Backend integrate(const Composite& f, Values lower, Values upper,
                  std::span<std::complex<double>> out, const Options& options) {
  return evaluate(f, lower, upper, Quantity::integral, out, options);
}

double mean(const Composite& f, double lower, double upper, Method method) {
  return evaluate_one(f, lower, upper, Quantity::mean, method);
}
Backend mean(const Composite& f, Values lower, Values upper, std::span<double> out,
             const Options& options) {
  return evaluate(f, lower, upper, Quantity::mean, out, options);
}
Backend mean(const Composite& f, Values lower, Values upper, std::span<std::complex<double>> out,
             const Options& options) {
  return evaluate(f, lower, upper, Quantity::mean, out, options);
}

}  // namespace coscos
