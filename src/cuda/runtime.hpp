// Checked calls of the CUDA runtime.
#pragma once

#include <cuda_runtime.h>

namespace coscos::cuda {

// Throws BackendError unless `status` is success.
void check(cudaError_t status, const char* call);

// Whether the library holds code that the current device can run.
cudaError_t probe_kernels();

}  // namespace coscos::cuda
