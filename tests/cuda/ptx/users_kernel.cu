#include "users_kernel.hpp"

#include "coscos/device.cuh"

namespace {

__global__ void users_kernel(Inlined* e) {
  namespace device = coscos::device;
  const device::Composite f{e->outer,     e->inner, e->amplitude, e->depth,
                            e->frequency, e->phase, e->carrier,   e->offset};
  e->core = device::integrate(e->lower, e->upper);
  e->inverse = device::upper_limit(e->lower, e->upper);
  if (e->outer == coscos::Outer::expi) {
    const double2 mean = device::mean_expi(f, e->lower, e->upper);
    e->expi_mean[0] = mean.x;
    e->expi_mean[1] = mean.y;
    const double2 spread =
        device::expectation_expi(f, {coscos::Density::normal, e->lower, e->upper});
    e->expi_expectation[0] = spread.x;
    e->expi_expectation[1] = spread.y;
  } else {
    e->integral = device::integrate(f, e->lower, e->upper);
    e->expectation = device::expectation(f, {coscos::Density::laplace, e->lower, e->upper});
  }
}

__global__ void users_von_mises(Inlined* e) {
  namespace vonmises = coscos::device::vonmises;
  double* out = e->von_mises;
  out[0] = vonmises::pdf(e->lower, e->depth, e->phase);
  out[1] = vonmises::logpdf(e->lower, e->depth, e->phase);
  out[2] = vonmises::cdf(e->lower, e->depth, e->phase);
  out[3] = vonmises::sf(e->lower, e->depth, e->phase);
  out[4] = vonmises::logcdf(e->lower, e->depth, e->phase);
  out[5] = vonmises::logsf(e->lower, e->depth, e->phase);
  out[6] = vonmises::ppf(0.25, e->depth, e->phase);
  out[7] = vonmises::isf(0.25, e->depth, e->phase);
  out[8] = vonmises::probability(e->lower, e->upper, e->depth, e->phase);
  out[9] = vonmises::cdf_dkappa(e->lower, e->depth, e->phase);
  out[10] = vonmises::ppf_dkappa(e->lower, e->depth, e->phase);
  out[11] = vonmises::circular_variance(e->depth);
  out[12] = vonmises::resultant(e->depth);
  out[13] = vonmises::resultant_dkappa(e->depth);
  out[14] = vonmises::entropy(e->depth);
}

__global__ void users_periodic(coscos::PeriodicView f, double* numbers) {
  const double a = numbers[0];
  const double b = numbers[1];
  numbers[0] = coscos::device::integrate(f, a, b);
  numbers[1] = coscos::device::mean(f, a, b);
  numbers[2] = coscos::device::antiderivative(f, b);
  numbers[3] = coscos::device::upper_limit(f, a, b);
}

}  // namespace

bool run_users_periodic_kernel(coscos::PeriodicView f, double* numbers) {
  void* arguments[] = {&f, &numbers};
  return cudaLaunchKernel<decltype(users_periodic)>(users_periodic, dim3(1), dim3(1), arguments, 0,
                                                    nullptr) == cudaSuccess;
}

void run_users_kernel(Inlined* element) {
  void* arguments[] = {&element};
  cudaLaunchKernel<void(Inlined*)>(users_kernel, dim3(1), dim3(1), arguments, 0, nullptr);
  cudaLaunchKernel<void(Inlined*)>(users_von_mises, dim3(1), dim3(1), arguments, 0, nullptr);
}
