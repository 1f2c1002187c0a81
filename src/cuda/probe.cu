// A kernel that is compiled for the same architectures as the real ones, and never runs.
#include "cuda/runtime.hpp"

namespace coscos::cuda {
namespace {

__global__ void nothing(int /*unused*/) {}

}  // namespace

cudaError_t probe_kernels() {
  cudaFuncAttributes attributes{};
  return cudaFuncGetAttributes(&attributes, nothing);
}

}  // namespace coscos::cuda
