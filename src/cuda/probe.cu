// A kernel that is compiled for the same architectures as the real ones, and never runs.
#include "cuda/runtime.hpp"

namespace coscos::cuda {
namespace {

__global__ void nothing(int /*unused*/) {}

}  // namespace

int oldest_architecture() {
  constexpr int ascending[] = {__CUDA_ARCH_LIST__};
  return ascending[0];
}

cudaError_t probe_kernels() {
  cudaFuncAttributes attributes{};
  return cudaFuncGetAttributes(&attributes, nothing);
}

}  // namespace coscos::cuda
