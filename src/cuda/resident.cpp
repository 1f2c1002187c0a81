// Batch calls on arrays that are already in device memory.
#include "cuda/workspace.hpp"

namespace coscos::cuda {

// On the default stream, which follows whatever the caller has queued on ordinary streams.
void run_resident(Launch launch, const Job& job, int device) {
  on_device(device, [&] {
    with_workspace([&](Workspace& /*workspace*/) {
      check(probe_kernels(), "cudaFuncGetAttributes");
      launch(job, nullptr);
      check(cudaStreamSynchronize(nullptr), "cudaStreamSynchronize");
    });
  });
}

void copy_to_host(const double* from, double* to, std::size_t count) {
  on_device(locate(from).device, [&] {
    check(cudaMemcpy(to, from, count * sizeof(double), cudaMemcpyDeviceToHost), "cudaMemcpy");
  });
}

}  // namespace coscos::cuda
