// The entry points of the reference: checks, threads and reports.
#include "api/comparison.hpp"
#include "api/reference_batch.hpp"
#include "platform/arithmetic.hpp"

namespace coscos::reference {
namespace {

using reference::difference;

template <class T>
Difference difference(const Batch<T>& batch, std::size_t i, double value) {
  return difference(batch.estimate(i, batch.f.outer), value);
}

Difference difference(const Batch<>& batch, std::size_t i, std::complex<double> value) {
  const Difference real = difference(batch.estimate(i, Outer::cos), value.real());
  const Difference imaginary = difference(batch.estimate(i, Outer::sin), value.imag());
  return {std::fmax(real.error, imaginary.error), real.converged && imaginary.converged};
}

template <class T = double, class Value>
Report compare(const Batch<T>& batch, Strided<Value> values) {
  const platform::UsualArithmetic usual;
  batch.check_arguments(values);
  return report_on(values.size, batch.threads,
                   [&](std::size_t i) { return difference(batch, i, values[i]); });
}

template <class T>
Report check_plain(const BasicValues<T>& lower, const BasicValues<T>& upper,
                   const BasicValues<T>& values, double tolerance, int threads) {
  return compare<T>({by_gauss, {}, lower, upper, tolerance, threads}, results_in(values));
}

Estimate one(const Batch<>& batch) {
  const platform::UsualArithmetic usual;
  batch.check_arguments(false, "a scalar call", 1);
  return batch.estimate(0, batch.f.outer);
}

void many(const Batch<>& batch, std::span<Estimate> out) {
  const platform::UsualArithmetic usual;
  batch.check_arguments(false, "out", out.size());
  for_each_element(out.size(), batch.threads,
                   [&](std::size_t i) { out[i] = batch.estimate(i, batch.f.outer); });
}

}  // namespace

Estimate gauss(double lower, double upper, double tolerance) {
  return one({by_gauss, {}, lower, upper, tolerance, 1});
}
Estimate gauss(const Composite& f, double lower, double upper, double tolerance) {
  return one({by_gauss, f, lower, upper, tolerance, 1});
}
void gauss(std::span<const double> lower, std::span<const double> upper, std::span<Estimate> out,
           double tolerance, int threads) {
  many({by_gauss, {}, lower, upper, tolerance, threads}, out);
}
void gauss(const Composite& f, Values lower, Values upper, std::span<Estimate> out,
           double tolerance, int threads) {
  many({by_gauss, f, lower, upper, tolerance, threads}, out);
}

Estimate simpson(double lower, double upper, double tolerance) {
  return one({by_simpson, {}, lower, upper, tolerance, 1});
}
Estimate simpson(const Composite& f, double lower, double upper, double tolerance) {
  return one({by_simpson, f, lower, upper, tolerance, 1});
}
void simpson(std::span<const double> lower, std::span<const double> upper, std::span<Estimate> out,
             double tolerance, int threads) {
  many({by_simpson, {}, lower, upper, tolerance, threads}, out);
}
void simpson(const Composite& f, Values lower, Values upper, std::span<Estimate> out,
             double tolerance, int threads) {
  many({by_simpson, f, lower, upper, tolerance, threads}, out);
}

Report check(std::span<const double> lower, std::span<const double> upper,
             std::span<const double> values, double tolerance, int threads) {
  return check(Composite{}, lower, upper, values, tolerance, threads);
}

Report check(const Composite& f, Values lower, Values upper, std::span<const double> values,
             double tolerance, int threads) {
  return compare({by_gauss, f, lower, upper, tolerance, threads},
                 Strided{values.data(), values.size(), 1});
}

Report check(const Composite& f, Values lower, Values upper,
             std::span<const std::complex<double>> values, double tolerance, int threads) {
  return compare({by_gauss, f, lower, upper, tolerance, threads},
                 Strided{values.data(), values.size(), 1});
}

template <class>
void gauss(Values lower, Values upper, std::span<Estimate> out, double tolerance, int threads) {
  many({by_gauss, {}, lower, upper, tolerance, threads}, out);
}
template void gauss<>(Values, Values, std::span<Estimate>, double, int);

template <class>
void simpson(Values lower, Values upper, std::span<Estimate> out, double tolerance, int threads) {
  many({by_simpson, {}, lower, upper, tolerance, threads}, out);
}
template void simpson<>(Values, Values, std::span<Estimate>, double, int);

template <class>
Report check(Values lower, Values upper, Values values, double tolerance, int threads) {
  return check_plain<double>(lower, upper, values, tolerance, threads);
}
template Report check<>(Values, Values, Values, double, int);

template <class>
Report check(BasicValues<float> lower, BasicValues<float> upper, BasicValues<float> values,
             double tolerance, int threads) {
  return check_plain<float>(lower, upper, values, tolerance, threads);
}
template Report check<>(BasicValues<float>, BasicValues<float>, BasicValues<float>, double, int);

template <class>
Report check(const Composite& f, Values lower, Values upper, Strided<double> values,
             double tolerance, int threads) {
  return compare({by_gauss, f, lower, upper, tolerance, threads}, values);
}
template Report check<>(const Composite&, Values, Values, Strided<double>, double, int);

template <class>
Report check(const Composite& f, Values lower, Values upper, Strided<std::complex<double>> values,
             double tolerance, int threads) {
  return compare({by_gauss, f, lower, upper, tolerance, threads}, values);
}
template Report check<>(const Composite&, Values, Values, Strided<std::complex<double>>, double,
                        int);

}  // namespace coscos::reference
