// The grid-stride loop, for any operation. It has no <<<>>>, so that tests can compile it as C++.
#include <cstddef>

#include "cuda/backend.hpp"
#include "cuda/runtime.hpp"
#include "operations.hpp"

namespace coscos::cuda {
namespace {

struct Thread;

constexpr unsigned threads_per_block = 128;
// Enough to fill any GPU several times over, and so no need to ask the device.
constexpr std::size_t most_blocks = 16384;

template <class Op, class T>
__global__ void evaluate(const __grid_constant__ Job<T> job) {
  using V = kernel::Scalar<T, Thread>;
  typename Op::template Evaluator<V> evaluator{job};
  const std::size_t stride = std::size_t{gridDim.x} * blockDim.x;
  for (std::size_t i = std::size_t{blockIdx.x} * blockDim.x + threadIdx.x; i < job.count;
       i += stride) {
    V in[Op::inputs];
    COSCOS_UNROLL
    for (int k = 0; k < Op::inputs; ++k) {
      in[k] = job.in[k].data != nullptr ? job.in[k].data[i] : job.in[k].value;
    }
    V result[Op::outputs];
    evaluator(in, result);
    COSCOS_UNROLL
    for (int k = 0; k < Op::outputs; ++k) job.out[i * Op::outputs + k] = result[k].value;
  }
}

}  // namespace

template <class T>
void launch(const Job<T>& job, Stream stream) {
  if (job.count == 0) return;
  const std::size_t needed = (job.count - 1) / threads_per_block + 1;
  const dim3 grid(static_cast<unsigned>(needed < most_blocks ? needed : most_blocks));
  Job<T> argument = job;
  void* arguments[] = {&argument};
  with_op(job, [&](auto op) {
    check(cudaLaunchKernel(evaluate<decltype(op), T>, grid, dim3(threads_per_block), arguments, 0,
                           stream),
          "cudaLaunchKernel");
  });
}

template void launch(const Job<float>&, Stream);
template void launch(const Job<double>&, Stream);

cudaError_t probe_kernels() {
  cudaFuncAttributes attributes{};
  return cudaFuncGetAttributes(&attributes, evaluate<CoreOp<Operation::integrate>, float>);
}

}  // namespace coscos::cuda
