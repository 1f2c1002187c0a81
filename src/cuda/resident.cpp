// Batch calls on arrays that are already in device memory.
#include "cuda/contexts.hpp"
#include "cuda/device_copies.hpp"
#include "cuda/workspace.hpp"

namespace coscos::cuda {
namespace {

// The default stream would not wait for non-blocking ones, which PyTorch and CuPy use.
void await_every_stream() { check(cudaDeviceSynchronize(), "cudaDeviceSynchronize"); }

}  // namespace

void run_resident(Launch launch, const Job& job, const Location& place) {
  in_context_of(place, [&] {
    check(probe_kernels(), "cudaFuncGetAttributes");
    await_every_stream();
    try {
      launch_in_parts(launch, with_device_copy(job), nullptr);
      check(cudaStreamSynchronize(nullptr), "cudaStreamSynchronize");
    } catch (const BackendError&) {
      Releaser<cudaStreamSynchronize>{}(nullptr);  // This leaves no work in flight.
      throw;
    }
  });
}

std::optional<Outlier> find_outlier(const RangeCheck& range, const Location& array) {
  std::optional<Outlier> outlier;
  in_context_of(array, [&] {
    await_every_stream();
    void* memory = nullptr;
    check(cudaMalloc(&memory, sizeof(int)), "cudaMalloc");
    const std::unique_ptr<void, Releaser<cudaFree>> flag(memory);
    RangeCheck part = range;
    part.permits.shared = device_copy_of(range.permits.shared);
    const auto has_outlier = [&](std::size_t first, std::size_t size) {
      int found = 0;
      check(cudaMemcpy(memory, &found, sizeof found, cudaMemcpyHostToDevice), "cudaMemcpy");
      part.data = range.address(first);
      part.size = size;
      launch_range_check(part, static_cast<int*>(memory));
      check(cudaMemcpy(&found, memory, sizeof found, cudaMemcpyDeviceToHost), "cudaMemcpy");
      return found != 0;
    };
    if (!has_outlier(0, range.size)) return;

    // The message names the first outlier, which bisection finds.
    std::size_t first = 0;
    for (std::size_t end = range.size; end - first > 1;) {
      const std::size_t middle = first + (end - first) / 2;
      (has_outlier(first, middle - first) ? end : first) = middle;
    }
    std::uint64_t bytes = 0;
    check(cudaMemcpy(&bytes, range.address(first), range.element_size(), cudaMemcpyDeviceToHost),
          "cudaMemcpy");
    outlier = outlier_from(range, first, &bytes);
  });
  return outlier;
}

}  // namespace coscos::cuda
