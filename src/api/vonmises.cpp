// The entry points for the von Mises distribution.
#include "coscos/vonmises.hpp"

#include "api/arguments.hpp"
#include "dispatch/dispatch.hpp"
#include "operations/vonmises.hpp"
#include "platform/arithmetic.hpp"

namespace coscos::vonmises {
namespace {

using kernel::vonmises::Form;
using Pdf = operations::VonMisesPdf;
using Cdf = operations::VonMisesCdf;
using Ppf = operations::VonMisesPpf;
using Probability = operations::VonMisesProbability;

template <class Op>
double one(const typename Op::template Inputs<double>& inputs, Form form) {
  const platform::UsualArithmetic usual;
  return evaluate_one<Op>(inputs, form);
}

template <class Op>
Backend batch(const Arguments<Op>& arguments, Form form, std::span<double> out,
              const Options& options) {
  const platform::UsualArithmetic usual;
  Job job = make_job<Op>(arguments, out, options);
  check_exact(options.method, "the von Mises distribution");
  return dispatch<Op>(job, form, options);
}

}  // namespace

double pdf(double x, double kappa, double loc) noexcept { return one<Pdf>({x, kappa, loc}, {}); }
double logpdf(double x, double kappa, double loc) noexcept {
  return one<Pdf>({x, kappa, loc}, {.logarithm = true});
}
double cdf(double x, double kappa, double loc) noexcept { return one<Cdf>({x, kappa, loc}, {}); }
double sf(double x, double kappa, double loc) noexcept {
  return one<Cdf>({x, kappa, loc}, {.upper = true});
}
double logcdf(double x, double kappa, double loc) noexcept {
  return one<Cdf>({x, kappa, loc}, {.logarithm = true});
}
double logsf(double x, double kappa, double loc) noexcept {
  return one<Cdf>({x, kappa, loc}, {.upper = true, .logarithm = true});
}
double ppf(double p, double kappa, double loc) noexcept { return one<Ppf>({p, kappa, loc}, {}); }
double isf(double p, double kappa, double loc) noexcept {
  return one<Ppf>({p, kappa, loc}, {.upper = true});
}
double probability(double lower, double upper, double kappa, double loc) noexcept {
  return one<Probability>({lower, upper, kappa, loc}, {});
}

Backend pdf(Values x, Values kappa, Values loc, std::span<double> out, const Options& options) {
  return batch<Pdf>({x, kappa, loc}, {}, out, options);
}
Backend logpdf(Values x, Values kappa, Values loc, std::span<double> out, const Options& options) {
  return batch<Pdf>({x, kappa, loc}, {.logarithm = true}, out, options);
}
Backend cdf(Values x, Values kappa, Values loc, std::span<double> out, const Options& options) {
  return batch<Cdf>({x, kappa, loc}, {}, out, options);
}
Backend sf(Values x, Values kappa, Values loc, std::span<double> out, const Options& options) {
  return batch<Cdf>({x, kappa, loc}, {.upper = true}, out, options);
}
Backend logcdf(Values x, Values kappa, Values loc, std::span<double> out, const Options& options) {
  return batch<Cdf>({x, kappa, loc}, {.logarithm = true}, out, options);
}
Backend logsf(Values x, Values kappa, Values loc, std::span<double> out, const Options& options) {
  return batch<Cdf>({x, kappa, loc}, {.upper = true, .logarithm = true}, out, options);
}
Backend ppf(Values p, Values kappa, Values loc, std::span<double> out, const Options& options) {
  return batch<Ppf>({p, kappa, loc}, {}, out, options);
}
Backend isf(Values p, Values kappa, Values loc, std::span<double> out, const Options& options) {
  return batch<Ppf>({p, kappa, loc}, {.upper = true}, out, options);
}
Backend probability(Values lower, Values upper, Values kappa, Values loc, std::span<double> out,
                    const Options& options) {
  return batch<Probability>({lower, upper, kappa, loc}, {}, out, options);
}

}  // namespace coscos::vonmises
