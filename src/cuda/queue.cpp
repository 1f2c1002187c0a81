// Work on a stream. Nothing here waits, allocates or copies, so a graph can capture it.
#include <algorithm>

#include "cuda/choice.hpp"
#include "cuda/runtime.hpp"

namespace coscos::cuda {

void launch_in_parts(Launch launch, const Job& job, Stream stream) {
  const std::size_t most = elements_per_launch(job.cost.worst);
  for (std::size_t first = 0; first < job.count; first += most) {
    launch(slice(job, first, std::min(most, job.count - first)), stream);
  }
}

void queue(Launch launch, const Job& job, Stream stream) {
  require_device();
  launch_in_parts(launch, job, stream);
}

}  // namespace coscos::cuda
