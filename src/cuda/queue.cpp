// Work on the caller's stream. A call only queries the driver and launches, so a graph can capture
// it.
#include <algorithm>
#include <stdexcept>
#include <string>

#include "cuda/choice.hpp"
#include "cuda/contexts.hpp"
#include "cuda/device_copies.hpp"
#include "cuda/pointers.hpp"

namespace coscos::cuda {
namespace {

// Static initialisers write this list, before any call can read it.
constinit const ListedKernel* first_kernel = nullptr;

bool reaches_pageable_memory(int device) {
  int reaches = 0;
  check(cudaDeviceGetAttribute(&reaches, cudaDevAttrPageableMemoryAccess, device),
        "cudaDeviceGetAttribute");
  return reaches != 0;
}

// An illegal address would end CUDA for the whole process.
void require_reachable(const void* array, int device) {
  if (array == nullptr) return;
  const Location place = locate(array);
  const auto refuse = [&](const char* owner, const char* advice) {
    throw std::invalid_argument(owner + std::to_string(place.device) +
                                " that the stream's context cannot reach; " + advice);
  };
  if (place.memory == Memory::managed) return;
  if (place.memory == Memory::host) {
    if (is_pinned(array, 1) || reaches_pageable_memory(device)) return;
    throw std::invalid_argument(
        "an array is in ordinary host memory, which this GPU cannot reach; use device, managed or "
        "pinned memory, or make the call without a stream");
  }
  if (place.context == nullptr) {
    if (place.device != device && !has_access(array))
      refuse("an array is in a memory pool of device ",
             "use a stream of that device, or cudaMemPoolSetAccess");
  } else if (place.context != current_context() && !is_reachable(array)) {
    refuse("an array is in a context of device ", "use a stream of that context");
  }
}

}  // namespace

bool list_kernel(ListedKernel& kernel) noexcept {
  kernel.next = first_kernel;
  first_kernel = &kernel;
  return true;
}

void load_kernels() {
  require_device();
  for (const ListedKernel* kernel = first_kernel; kernel != nullptr; kernel = kernel->next) {
    check(kernel->load(), "cudaFuncGetAttributes");
  }
}

void launch_in_parts(Launch launch, const Job& job, Stream stream) {
  const std::size_t most = elements_per_launch(job.cost.worst);
  for (std::size_t first = 0; first < job.count; first += most) {
    launch(slice(job, first, std::min(most, job.count - first)), stream);
  }
}

void queue(Launch launch, const Job& job, Stream stream) {
  require_device();
  if (job.count == 0) return;
  if (!driver_is_active()) return launch_in_parts(launch, with_lent_copy(job), stream);

  const auto run = [&] {
    int device = 0;
    check(cudaGetDevice(&device), "cudaGetDevice");
    // The launch would give this thread a context too, but the checks and the copy need it now.
    if (current_context() == nullptr) check(cudaSetDevice(device), "cudaSetDevice");
    require_reachable(job.out, device);
    for (int k = 0; k < job.inputs; ++k) require_reachable(job.in[k].data, device);
    launch_in_parts(launch, with_lent_copy(job), stream);
  };

  // A default stream belongs to the current context. A thread that has none takes that of `out`.
  if (void* const context = context_of(stream)) return in_context(context, std::ref(run));
  if (current_context() != nullptr) return run();
  const Location out = locate(job.out);
  out.memory == Memory::host ? run() : in_context_of(out, std::ref(run));
}

}  // namespace coscos::cuda
