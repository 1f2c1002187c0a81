// The entry points for the von Mises distribution.
#include "coscos/vonmises.hpp"

#include "api/arguments.hpp"
#include "dispatch/dispatch.hpp"
#include "operations/vonmises.hpp"
#include "platform/arithmetic.hpp"

namespace coscos::vonmises {
namespace {

using kernel::vonmises::Gradient;
using kernel::vonmises::Moment;
using Pdf = operations::VonMisesPdf;
using Cdf = operations::VonMisesCdf;
using Ppf = operations::VonMisesPpf;
using Probability = operations::VonMisesProbability;
using InKappa = operations::VonMisesGradient;
using OfKappa = operations::VonMisesMoment;

template <class Op>
double one(const typename Op::template Inputs<double>& inputs, typename Op::Constants form) {
  const platform::UsualArithmetic usual;
  return evaluate_one<Op>(inputs, form);
}

template <class Op>
Backend batch(const Arguments<Op>& arguments, typename Op::Constants form, std::span<double> out,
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
double cdf_dkappa(double x, double kappa, double loc) noexcept {
  return one<InKappa>({x, kappa, loc}, Gradient::of_cdf);
}
double ppf_dkappa(double x, double kappa, double loc) noexcept {
  return one<InKappa>({x, kappa, loc}, Gradient::of_ppf);
}
double circular_variance(double kappa) noexcept {
  return one<OfKappa>({kappa}, Moment::circular_variance);
}
double resultant(double kappa) noexcept { return one<OfKappa>({kappa}, Moment::resultant); }
double resultant_dkappa(double kappa) noexcept {
  return one<OfKappa>({kappa}, Moment::resultant_dkappa);
}
double entropy(double kappa) noexcept { return one<OfKappa>({kappa}, Moment::entropy); }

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
Backend cdf_dkappa(Values x, Values kappa, Values loc, std::span<double> out,
                   const Options& options) {
  return batch<InKappa>({x, kappa, loc}, Gradient::of_cdf, out, options);
}
Backend ppf_dkappa(Values x, Values kappa, Values loc, std::span<double> out,
                   const Options& options) {
  return batch<InKappa>({x, kappa, loc}, Gradient::of_ppf, out, options);
}
Backend circular_variance(Values kappa, std::span<double> out, const Options& options) {
  return batch<OfKappa>({kappa}, Moment::circular_variance, out, options);
}
Backend resultant(Values kappa, std::span<double> out, const Options& options) {
  return batch<OfKappa>({kappa}, Moment::resultant, out, options);
}
Backend resultant_dkappa(Values kappa, std::span<double> out, const Options& options) {
  return batch<OfKappa>({kappa}, Moment::resultant_dkappa, out, options);
}
Backend entropy(Values kappa, std::span<double> out, const Options& options) {
  return batch<OfKappa>({kappa}, Moment::entropy, out, options);
}

}  // namespace coscos::vonmises
