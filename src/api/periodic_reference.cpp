// The entry point of the reference for a user's periodic function.
#include <atomic>
#include <exception>

#include "api/arguments.hpp"
#include "api/comparison.hpp"
#include "periodic/pieces.hpp"
#include "platform/arithmetic.hpp"
#include "reference/callable.hpp"

namespace coscos::reference {
namespace {

struct Limits {
  using Real = double;
  template <class V>
  struct Inputs {
    V lower, upper;
  };
  static constexpr Inputs<const char*> names{"lower", "upper"};
};

}  // namespace

Report check(const std::function<double(double)>& f, double period, const FitOptions& options,
             Values lower, Values upper, Values values, double tolerance, int threads) {
  const platform::UsualArithmetic usual;
  const Strided<double> results = results_in<double>(values);
  check_threads(threads);
  check_sizes<Limits>({lower, upper}, "values", results.size);
  check_view("values", results.data, results.size, results.stride, sizeof(double));
  periodic::check_options(period, options);

  // The error of one whole period recurs in each period of the widest interval.
  double turns = 1;
  for (std::size_t i = 0; i < results.size; ++i) {
    const double periods = std::abs(upper[i] - lower[i]) / period;
    if (std::isfinite(periods)) turns = std::max(turns, periods);
  }
  const PeriodicQuadrature quadrature(f, period, options, tolerance / 4 / turns);

  // An exception must not leave a thread, so the first one is kept for the caller.
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const Report report = report_on(results.size, threads, [&](std::size_t i) -> Difference {
    try {
      if (!failed)
        return difference(quadrature.integral(lower[i], upper[i], tolerance), results[i]);
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
    return {};
  });
  if (failure) std::rethrow_exception(failure);
  return report;
}

}  // namespace coscos::reference
