// Work on the caller's stream. A call only queries the driver and launches, so a graph can capture
// it.
#include <algorithm>
#include <stdexcept>
#include <string>

#include "cuda/choice.hpp"
#include "cuda/contexts.hpp"
#include "cuda/pointers.hpp"

namespace coscos::cuda {
namespace {

// Static initialisers write this list, before any call can read it.
constinit const ListedKernel* first_kernel = nullptr;

void require_reachable(const void* array) {
  if (array == nullptr) return;
  const Location place = locate(array);
  if (place.memory != Memory::device || place.context == nullptr) return;
  if (place.context == current_context() || is_reachable(array)) return;
  throw std::invalid_argument(
      "an array is in a context of device " + std::to_string(place.device) +
      " that the stream's context cannot reach; use a stream of that context");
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
  if (job.count == 0 || !driver_is_active()) return launch_in_parts(launch, job, stream);

  const auto run = [&] {
    require_reachable(job.out);
    for (int k = 0; k < job.inputs; ++k) require_reachable(job.in[k].data);
    launch_in_parts(launch, job, stream);
  };

  // A default stream belongs to the current context. A thread that has none takes that of `out`.
  if (void* const context = context_of(stream)) return in_context(context, std::ref(run));
  if (current_context() != nullptr) return run();
  const Location out = locate(job.out);
  out.memory == Memory::host ? run() : in_context_of(out, std::ref(run));
}

}  // namespace coscos::cuda
