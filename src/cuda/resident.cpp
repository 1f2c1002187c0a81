// Batch calls on arrays that are already in device memory.
#include "cuda/contexts.hpp"
#include "cuda/workspace.hpp"

namespace coscos::cuda {
namespace {

// The default stream would not wait for non-blocking ones, which PyTorch and CuPy use.
void await_every_stream() { check(cudaDeviceSynchronize(), "cudaDeviceSynchronize"); }

}  // namespace

void run_resident(Launch launch, const Job& job, int device) {
  on_device(device, [&] {
    check(probe_kernels(), "cudaFuncGetAttributes");
    await_every_stream();
    try {
      queue(launch, job, nullptr);
      check(cudaStreamSynchronize(nullptr), "cudaStreamSynchronize");
    } catch (const BackendError&) {
      Releaser<cudaStreamSynchronize>{}(nullptr);  // leave nothing in flight
      throw;
    }
  });
}

void copy_to_host(const double* from, double* to, std::size_t count) {
  on_device(locate(from).device, [&] {
    await_every_stream();
    check(cudaMemcpy(to, from, count * sizeof(double), cudaMemcpyDeviceToHost), "cudaMemcpy");
  });
}

}  // namespace coscos::cuda
