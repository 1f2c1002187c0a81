// Checked calls of the CUDA runtime, and what the files of the CUDA back end share.
#pragma once

// Stream 0 is the legacy default stream, whatever a parent project has defined.
#undef CUDA_API_PER_THREAD_DEFAULT_STREAM
#include <cuda_runtime.h>

#include "cuda/backend.hpp"

namespace coscos::cuda {

// Throws BackendError unless `status` is success.
void check(cudaError_t status, const char* call);

// The driver numbers its errors as the runtime does.
inline void check_driver(int status, const char* call) {
  check(static_cast<cudaError_t>(status), call);
}

// Throws BackendError if there is no device. It creates no context, and disturbs no capture.
void require_device();

// Whether this process was forked from one that had started CUDA. It must then not touch CUDA.
bool is_lost_in_fork();

constexpr unsigned threads_per_block = 128;

// Returns the grid for a loop over `count` elements, at least 1. The largest grid fills any GPU
// several times over, so there is no need to ask the device.
inline dim3 grid_for(std::size_t count) {
  constexpr std::size_t most_blocks = 16384;
  const std::size_t needed = (count - 1) / threads_per_block + 1;
  return dim3(static_cast<unsigned>(needed < most_blocks ? needed : most_blocks));
}

// Queues a kernel that loops over `count` elements.
template <class Argument>
void launch_kernel(void (*kernel)(Argument), Argument argument, std::size_t count, Stream stream) {
  static_assert(sizeof(Argument) <= 4096, "Before toolkit 12.1, a launch takes at most 4 KB.");
  void* arguments[] = {&argument};
  // Before toolkit 12.5, the runtime's template cannot deduce the type of a kernel.
  check(cudaLaunchKernel<void(Argument)>(kernel, grid_for(count), dim3(threads_per_block),
                                         arguments, 0, stream),
        "cudaLaunchKernel");
}

// Queues the job in launches that are each short enough for the worst case of its operation.
void launch_in_parts(Launch launch, const Job& job, Stream stream);

// An entry in the list of kernels that load_kernels() loads. Only the families that a program links
// add theirs.
struct ListedKernel {
  cudaError_t (*load)();
  const ListedKernel* next;
};
bool list_kernel(ListedKernel& kernel) noexcept;

// Queues a kernel that sets *found to 1 if the search has a hit.
void launch_range_check(const RangeCheck& check, int* found);

// Returns success if the library holds code that the current device can run. It creates a context.
cudaError_t probe_kernels();

// The oldest CUDA architecture compiled into the library, such as 750 for sm_75.
int oldest_architecture();

}  // namespace coscos::cuda
