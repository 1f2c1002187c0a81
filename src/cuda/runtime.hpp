// Checked calls of the CUDA runtime.
#pragma once

// Stream 0 is the legacy default stream, whatever a parent project has defined.
#undef CUDA_API_PER_THREAD_DEFAULT_STREAM
#include <cuda_runtime.h>

#include "cuda/backend.hpp"

namespace coscos::cuda {

// Throws BackendError unless `status` is success.
void check(cudaError_t status, const char* call);

// Throws BackendError if there is no device. It creates no context, and disturbs no capture.
void require_device();

// Whether this is a child whose parent had started CUDA, which it then must not touch.
bool is_lost_in_fork();

// Queues the job in launches that are each short enough for the worst case of its operation.
void launch_in_parts(Launch launch, const Job& job, Stream stream);

// Whether the library holds code that the current device can run.
cudaError_t probe_kernels();

// That the library holds code for, such as 750.
int oldest_architecture();

}  // namespace coscos::cuda
