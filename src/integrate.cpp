// The entry points for cos(cos x).
#include "coscos/integrate.hpp"

#include <algorithm>
#include <limits>

#include "arguments.hpp"
#include "cpu/kernels.hpp"
#include "dispatch.hpp"

namespace coscos {
namespace {

template <class T>
const cpu::Entries<T>& best_entries() noexcept {
  return *cpu::best().kernels;
}

// By reference, to spare a scalar call the copy. The last is what table_of gives for no method.
template <class T>
const kernel::MethodTable<T>& table(Method method) noexcept {
  constexpr auto at = [](int index) { return kernel::table_of<T>(static_cast<Method>(index)); };
  static constexpr kernel::MethodTable<T> tables[] = {at(0), at(1), at(2), at(3)};
  return tables[std::min(static_cast<unsigned>(method), 3U)];
}

template <class T>
Backend run(Operation operation, std::span<const T> first, const T* second, std::span<T> out,
            const Options& options) {
  check_options(options);
  const Job<T> job =
      core_job(operation, options.method, first.data(), second, out.data(), out.size());
  return dispatch(job, core_operations * static_cast<double>(job.count), options);
}

template <class T>
Backend run_on_intervals(std::span<const T> lower, std::span<const T> upper, std::span<T> out,
                         const Options& options) {
  check_input("lower", lower, out);
  check_input("upper", upper, out);
  return run(Operation::integrate, lower, upper.data(), out, options);
}

template <class T>
Backend run_on_points(Operation operation, std::span<const T> x, std::span<T> out,
                      const Options& options) {
  check_input("x", x, out);
  return run<T>(operation, x, nullptr, out, options);
}

}  // namespace

double integrate(double lower, double upper, Method method) noexcept {
  return best_entries<double>().integrate(lower, upper, table<double>(method));
}
float integrate(float lower, float upper, Method method) noexcept {
  return best_entries<float>().integrate(lower, upper, table<float>(method));
}

double antiderivative(double x, Method method) noexcept {
  return best_entries<double>().antiderivative(x, table<double>(method));
}
float antiderivative(float x, Method method) noexcept {
  return best_entries<float>().antiderivative(x, table<float>(method));
}

double derivative(double x, Method method) noexcept {
  return best_entries<double>().derivative(x, table<double>(method));
}
float derivative(float x, Method method) noexcept {
  return best_entries<float>().derivative(x, table<float>(method));
}

double error_bound(Method method) noexcept {
  switch (method) {
    case Method::exact: return 0;
    case Method::c1: return 4.8918e-4;
    case Method::c2: return 9.11902e-6;
  }
  return std::numeric_limits<double>::quiet_NaN();
}

Backend integrate(std::span<const double> lower, std::span<const double> upper,
                  std::span<double> out, const Options& options) {
  return run_on_intervals(lower, upper, out, options);
}
Backend integrate(std::span<const float> lower, std::span<const float> upper, std::span<float> out,
                  const Options& options) {
  return run_on_intervals(lower, upper, out, options);
}

Backend antiderivative(std::span<const double> x, std::span<double> out, const Options& options) {
  return run_on_points(Operation::antiderivative, x, out, options);
}
Backend antiderivative(std::span<const float> x, std::span<float> out, const Options& options) {
  return run_on_points(Operation::antiderivative, x, out, options);
}

Backend derivative(std::span<const double> x, std::span<double> out, const Options& options) {
  return run_on_points(Operation::derivative, x, out, options);
}
Backend derivative(std::span<const float> x, std::span<float> out, const Options& options) {
  return run_on_points(Operation::derivative, x, out, options);
}

}  // namespace coscos
