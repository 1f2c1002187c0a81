// The entry points of the reference for a user's periodic function.
#include <atomic>
#include <exception>

#include "api/arguments.hpp"
#include "api/comparison.hpp"
#include "periodic/make.hpp"
#include "platform/arithmetic.hpp"
#include "reference/callable.hpp"
#include "reference/rules.hpp"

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

using Function = std::function<double(double)>;

Strided<double> checked_results(const Values& lower, const Values& upper, const Values& values,
                                int threads) {
  const Strided<double> results = results_in<double>(values);
  check_threads(threads);
  check_sizes<Limits>({lower, upper}, "values", results.size);
  check_view("values", results.data, results.size, results.stride, sizeof(double));
  return results;
}

// Returns the places where the pieces start. They crowd around every feature that a fit has found.
std::vector<double> starts_of(const periodic::Pieces& f) {
  std::vector<double> starts;
  for (const double start : f.knots().first(f.pieces())) starts.push_back(f.domain().given(start));
  return starts;
}

// Returns the starts of the pieces of a fit of f, or none if the fit refuses f.
std::vector<double> hints_from_fit(const Function& f, double period, const FitOptions& options) {
  bool is_in_f = false;
  const auto sampler = [&](std::span<const double> x, std::span<double> y) {
    is_in_f = true;
    std::ranges::transform(x, y.begin(), std::cref(f));
    is_in_f = false;
  };
  // With the origin among the breaks, the fit calls f on one period only.
  FitOptions one_period = options;
  one_period.breaks.push_back(options.origin);
  try {
    return starts_of(periodic::fit(sampler, period, one_period));
  } catch (const std::invalid_argument&) {
    if (is_in_f) throw;
    return {};
  }
}

// An exception must not leave a thread, so this keeps the first one for the caller.
class FirstException {
 public:
  template <class Body>
  auto guarding(Body body) {
    return [this, body](std::size_t i) -> decltype(body(i)) {
      try {
        if (!failed_) return body(i);
      } catch (...) {
        if (!failed_.exchange(true)) exception_ = std::current_exception();
      }
      return {};
    };
  }

  void rethrow() const {
    if (exception_) std::rethrow_exception(exception_);
  }

 private:
  std::atomic<bool> failed_ = false;
  std::exception_ptr exception_;
};

// Half the tolerance is shared by width. The rest is for a few hundred jumps, which no width cures.
Allowance allowance_for(double tolerance, long double width) {
  const long double disagreement = tolerance / (2 * safety);
  return {disagreement / width, disagreement / 1024};
}

Estimate estimate_of(const Sum& sum) {
  if (!sum.converged) return failure();
  const auto value = static_cast<double>(sum.value);
  return {value, static_cast<double>(sum.error) + periodic::eps * std::abs(value), 0, true};
}

// Returns how much the integral may change if each limit is off by as much as docs/accuracy.md
// allows. A narrow interval keeps its width, so only the change of its mean counts.
double effect_of_limits(const PeriodicQuadrature& quadrature, const Periodic& f, double lower,
                        double upper, double integral) {
  const double shift = 64 * periodic::eps * (std::abs(f.origin()) + f.period());
  const double width = std::abs(upper - lower);
  if (width == 0) return 0;
  const double mean = integral / (upper - lower);
  const bool is_narrow = width < f.period() / 4096;
  double change = 0;
  for (const double limit : {lower, upper}) {
    double most = 0;
    for (const double by : {-shift, 0.0, shift}) {
      const double value = quadrature.value_near(limit, by);
      most = std::max({most, std::abs(value - mean), is_narrow ? 0 : std::abs(value)});
    }
    change += most;
  }
  // Three samples may miss the tip of a cusp, which the factor of 2 allows for.
  return 2 * std::min(shift, width) * change;
}

}  // namespace

Report check(const Function& f, double period, const FitOptions& options, Values lower,
             Values upper, Values values, double tolerance, int threads) {
  const platform::UsualArithmetic usual;
  const Strided<double> results = checked_results(lower, upper, values, threads);
  periodic::check_options(period, options);

  // The error of one whole period recurs in each period of the widest interval.
  double turns = 1;
  for (std::size_t i = 0; i < results.size; ++i) {
    const double periods = std::abs(upper[i] - lower[i]) / period;
    if (std::isfinite(periods)) turns = std::max(turns, periods);
  }
  const PeriodicQuadrature quadrature(f, period, options, hints_from_fit(f, period, options),
                                      allowance_for(tolerance / 4 / turns, period));
  FirstException first;
  const Report report = report_on(results.size, threads, first.guarding([&](std::size_t i) {
    const double width = std::min(std::abs(upper[i] - lower[i]), period);
    const Estimate right =
        estimate_of(quadrature.integral(lower[i], upper[i], allowance_for(tolerance / 4, width)));
    return difference(right.error <= tolerance ? right : failure(), results[i]);
  }));
  first.rethrow();
  return report;
}

Verdict verify(const Periodic& f, const Function& function, const FitOptions& fit_options,
               Values lower, Values upper, Values values, const Options& options) {
  const platform::UsualArithmetic usual;
  const Strided<double> results = checked_results(lower, upper, values, options.threads);
  check_exact(options.method, "a Periodic");
  periodic::check_options(f.period(), fit_options);
  FitOptions at_origin = fit_options;
  at_origin.origin = f.origin();

  // The error of a fit is about ten times the noise of its function, so noise can meet this.
  const Allowance allowance{f.error() / 4, 0};
  const PeriodicQuadrature quadrature(function, f.period(), at_origin, starts_of(pieces_behind(f)),
                                      allowance);
  FirstException first;
  const Verdict verdict =
      verdict_on(results.size, options.threads, first.guarding([&](std::size_t i) {
        const Sum sum = quadrature.integral(lower[i], upper[i], allowance);
        const Estimate right = estimate_of(sum);
        if (!right.converged) return Finding{NAN, NAN, false};
        const double width = std::abs(upper[i] - lower[i]);
        const double promise = f.error() * width +
                               effect_of_limits(quadrature, f, lower[i], upper[i], right.value) +
                               4 * std::numeric_limits<double>::denorm_min();
        const double of_samples = std::min(quadrature.rounding_of_x(), width) * sum.variation;
        return finding(right, results[i], promise + right.error + of_samples);
      }));
  first.rethrow();
  return verdict;
}

}  // namespace coscos::reference
