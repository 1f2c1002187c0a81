// The grid-stride loop, for any operation. The build instantiates it in a file for each family.
// It has no <<<>>>, so that tests can compile it as C++.
#pragma once

#include <cstddef>

#include "cuda/backend.hpp"
#include "cuda/runtime.hpp"

namespace coscos::cuda {
namespace {

struct Thread;

constexpr unsigned threads_per_block = 128;
// Enough to fill any GPU several times over, and so no need to ask the device.
constexpr std::size_t most_blocks = 16384;

template <class Op>
struct Arguments {
  Job job;
  typename Op::Constants constants;
};

template <class Op, class = void>
constexpr bool has_limits = false;
template <class Op>
constexpr bool
    has_limits<Op, decltype(void(&Op::template admitted<kernel::Scalar<double, Thread>>))> = true;

// It lets a kernel take its argument's address without a copy, but needs sm_70.
#if defined(__CUDA_ARCH__) && __CUDA_ARCH__ >= 700
#define COSCOS_GRID_CONSTANT __grid_constant__
#else
#define COSCOS_GRID_CONSTANT
#endif

template <class Op>
__global__ void evaluate(const COSCOS_GRID_CONSTANT Arguments<Op> arguments) {
  using T = typename Op::Real;
  const Job& job = arguments.job;
  const std::size_t stride = std::size_t{gridDim.x} * blockDim.x;
  for (std::size_t i = std::size_t{blockIdx.x} * blockDim.x + threadIdx.x; i < job.count;
       i += stride) {
    auto inputs = element<Op, kernel::Scalar<T, Thread>>(job, i, EachInput<Op>{});
    if constexpr (has_limits<Op>) inputs = Op::admitted(inputs, arguments.constants);
    store_element<Op>(Op::evaluate(inputs, arguments.constants),
                      static_cast<T*>(job.out) + i * Op::outputs);
  }
}

}  // namespace

template <class Op>
void Compiled<Op>::launch(const Job& job, Stream stream) {
  if (job.count == 0) return;
  const std::size_t needed = (job.count - 1) / threads_per_block + 1;
  const dim3 grid(static_cast<unsigned>(needed < most_blocks ? needed : most_blocks));
  Arguments<Op> argument{job, *static_cast<const typename Op::Constants*>(job.constants)};
  void* arguments[] = {&argument};
  check(cudaLaunchKernel(evaluate<Op>, grid, dim3(threads_per_block), arguments, 0, stream),
        "cudaLaunchKernel");
}

}  // namespace coscos::cuda
