#include "users_kernel.hpp"

#include "coscos/device.cuh"

namespace {

__global__ void users_kernel(Inlined* e) {
  namespace device = coscos::device;
  const device::Composite f{e->outer,     e->inner, e->amplitude, e->depth,
                            e->frequency, e->phase, e->carrier,   e->offset};
  e->core = device::integrate(e->lower, e->upper);
  if (e->outer == coscos::Outer::expi) {
    const double2 mean = device::mean_expi(f, e->lower, e->upper);
    e->expi_mean[0] = mean.x;
    e->expi_mean[1] = mean.y;
  } else {
    e->integral = device::integrate(f, e->lower, e->upper);
  }
}

}  // namespace

void run_users_kernel(Inlined* element) {
  void* arguments[] = {&element};
  cudaLaunchKernel(users_kernel, dim3(1), dim3(1), arguments, 0, nullptr);
}
