// The verdict on integrals of cos(cos x) and of the composites.
#include <ostream>
#include <sstream>

#include "api/comparison.hpp"
#include "api/reference_batch.hpp"
#include "platform/arithmetic.hpp"
#include "reference/promises.hpp"

namespace coscos::reference {
namespace {

// The quadrature aims at this share of the bound, so that it loosens the bound only slightly.
constexpr double share_of_bound = 1.0 / 256;

// Returns a tolerance that both rules can meet in spite of their rounding errors, which are at most
// eps (16 + 8.9 |depth|) for each unit of width and amplitude.
double least_tolerance(const Integrand& f, double width) {
  const double rounding = std::numeric_limits<double>::epsilon() * (17 + 10 * std::abs(f.depth));
  return std::abs(f.amplitude) * width * rounding + 4 * ulp_of<double>(0);
}

// `promise` takes an integrand, its limits, and a bound on the size of its integral.
template <class T, class Value, class Promise>
Verdict verify_batch(const Composite& f, const BasicValues<T>& lower, const BasicValues<T>& upper,
                     Strided<Value> values, const Options& options, const VerifyOptions& controls,
                     Promise promise) {
  const platform::UsualArithmetic usual;
  const Batch<T> batch{
      controls.simpson ? by_simpson : by_gauss, f, lower, upper, 0, options.threads};
  check_exists(options.method);
  batch.check_arguments(values);
  if (!controls.findings.empty() && controls.findings.size() != values.size)
    refuse_size("findings", controls.findings.size(), "values", values.size);

  const auto judge = [&](std::size_t i, Outer outer, double value) {
    const Integrand part = batch.integrand(i, outer);
    const double a = lower[i];
    const double b = upper[i];
    const double width = std::abs(b - a);
    const double tolerance = controls.tolerance.value_or(
        std::max(share_of_bound * promise(part, a, b, width), least_tolerance(part, width)));
    const Estimate right = quadrature(batch.rule, part, a, b, tolerance);
    if (!right.converged) return Finding{NAN, NAN, false};
    const double slack = controls.tolerance.value_or(right.error);
    return finding(right, value, promise(part, a, b, std::abs(right.value) + right.error) + slack);
  };
  const auto finding_of = [&](std::size_t i) {
    if constexpr (std::is_floating_point_v<Value>) {
      return judge(i, f.outer, values[i]);
    } else {
      const Finding real = judge(i, Outer::cos, values[i].real());
      const Finding imaginary = judge(i, Outer::sin, values[i].imag());
      const bool real_is_worse = real.error / real.bound > imaginary.error / imaginary.bound;
      return !real.converged || real_is_worse ? real : imaginary;
    }
  };
  return verdict_on(values.size, options.threads, finding_of, controls.findings);
}

template <class T>
Verdict verify_plain(const BasicValues<T>& lower, const BasicValues<T>& upper,
                     const BasicValues<T>& values, const Options& options,
                     const VerifyOptions& controls) {
  return verify_batch(Composite{}, lower, upper, results_in(values), options, controls,
                      [&](const Integrand& /*f*/, double a, double b, double size) {
                        return plain_promise<T>(options.method, std::abs(b - a), size);
                      });
}

template <class Value>
Verdict verify_composite(const Composite& f, const Values& lower, const Values& upper,
                         const BasicValues<Value>& values, const Options& options,
                         const VerifyOptions& controls) {
  return verify_batch<double>(
      f, lower, upper, results_in(values), options, controls,
      [&](const Integrand& part, double a, double b, double /*size*/) {
        // `fast` has a cheaper path only for a real result.
        const bool is_exact = f.outer == Outer::expi && options.method == Method::fast;
        return composite_promise(part, is_exact ? Method::exact : options.method, a, b);
      });
}

}  // namespace

Verdict verify(BasicValues<double> lower, BasicValues<double> upper, BasicValues<double> values,
               const Options& options, const VerifyOptions& controls) {
  return verify_plain(lower, upper, values, options, controls);
}
Verdict verify(BasicValues<float> lower, BasicValues<float> upper, BasicValues<float> values,
               const Options& options, const VerifyOptions& controls) {
  return verify_plain(lower, upper, values, options, controls);
}

Verdict verify(const Composite& f, Values lower, Values upper, Values values,
               const Options& options, const VerifyOptions& controls) {
  return verify_composite<double>(f, lower, upper, values, options, controls);
}
Verdict verify(const Composite& f, Values lower, Values upper,
               BasicValues<std::complex<double>> values, const Options& options,
               const VerifyOptions& controls) {
  return verify_composite(f, lower, upper, values, options, controls);
}

std::ostream& operator<<(std::ostream& out, const Verdict& verdict) {
  // A stream of our own keeps the line independent of the caller's format flags.
  std::ostringstream line;
  line.imbue(std::locale::classic());
  line.precision(3);
  if (verdict.passed) {
    line << "passed";
  } else {
    line << "FAILED: " << verdict.failed << " broke the bound, and " << verdict.unconverged
         << " could not be checked";
  }
  if (!std::isnan(verdict.bound)) {
    line << "; the worst is element " << verdict.worst_index << ", with an error of "
         << verdict.error << " against a bound of " << verdict.bound;
  }
  return out << line.str();
}

}  // namespace coscos::reference
