// The CUDA kernel for any operation, which is a grid-stride loop. The build instantiates it in one
// file for each family. This file avoids the <<<>>> syntax, so that tests can compile it as C++.
#pragma once

#include <cstddef>

#include "cuda/backend.hpp"
#include "cuda/runtime.hpp"

namespace coscos::cuda {
namespace {

struct Thread;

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

template <class Op, class = void>
constexpr bool has_shared_data = false;
template <class Op>
constexpr bool has_shared_data<Op, decltype(void(&Op::shared_address))> = true;

// __grid_constant__ lets a kernel take the address of its argument without a copy. It needs sm_70.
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

template <class Op>
cudaError_t load() {
  cudaFuncAttributes attributes{};
  return cudaFuncGetAttributes(&attributes, evaluate<Op>);
}

template <class Op>
ListedKernel list_entry{load<Op>, nullptr};

}  // namespace

template <class Op>
const bool Compiled<Op>::is_listed = list_kernel(list_entry<Op>);

template <class Op>
void Compiled<Op>::launch(const Job& job, Stream stream) {
  if (job.count == 0) return;
  Arguments<Op> arguments{job, *static_cast<const typename Op::Constants*>(job.constants)};
  if constexpr (has_shared_data<Op>) Op::shared_address(arguments.constants) = job.shared.data;
  launch_kernel(evaluate<Op>, arguments, job.count, stream);
}

}  // namespace coscos::cuda
