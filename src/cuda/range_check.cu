// The kernel that looks for a parameter outside its limits, in an array in device memory.
#include "cuda/runtime.hpp"

namespace coscos::cuda {
namespace {

struct Search {
  RangeCheck check;
  int* found;
};

// All the threads that have a hit write the same value, so they need no atomic operation.
__global__ void search(const Search job) {
  const RangeCheck& check = job.check;
  const std::size_t threads = std::size_t{gridDim.x} * blockDim.x;
  for (std::size_t i = std::size_t{blockIdx.x} * blockDim.x + threadIdx.x; i < check.size;
       i += threads) {
    if (check.has_outlier_at(i)) *job.found = 1;
  }
}

}  // namespace

void launch_range_check(const RangeCheck& range, int* found) {
  launch_kernel(search, {range, found}, range.size, nullptr);
}

}  // namespace coscos::cuda
