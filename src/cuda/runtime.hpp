// Checked calls of the CUDA runtime.
#pragma once

// Stream 0 is the legacy default stream, whatever a parent project has defined.
#undef CUDA_API_PER_THREAD_DEFAULT_STREAM
#include <cuda_runtime.h>

namespace coscos::cuda {

// Throws BackendError unless `status` is success.
void check(cudaError_t status, const char* call);

// Whether the library holds code that the current device can run.
cudaError_t probe_kernels();

// That the library holds code for, such as 750.
int oldest_architecture();

}  // namespace coscos::cuda
