// What a user would run on a GPU without us. This file avoids the <<<>>> syntax, so that it also
// compiles against the stand-in.
#include <cuda_runtime.h>

#include <cmath>
#include <cstddef>

#include "gpu_peer.hpp"

namespace bench {
namespace {

template <class T>
struct Arrays {
  const T *lower, *upper;
  T* out;
  std::size_t count;
};

// The paper's C2, with the library functions of the precision T.
template <class T>
__device__ T closed_form(T x) {
  constexpr T j0 = 0.76519768655796655145, sin1 = 0.84147098480789650665;
  constexpr T ka = 1.4934845248951866309, kb = 1.4811314708383378203;
  const T sine = std::sin(x);
  const T cosine = std::cos(x);
  return (ka - (ka - kb) * sine * sine) * (sin1 * cosine - std::sin(cosine)) / sine + j0 * x;
}

template <class T, GpuPeer Peer>
__global__ void peer_kernel(Arrays<T> arrays) {
  const std::size_t i = blockIdx.x * std::size_t{blockDim.x} + threadIdx.x;
  if (i >= arrays.count) return;
  const T lower = arrays.lower[i];
  const T upper = arrays.upper[i];
  arrays.out[i] =
      Peer == GpuPeer::subtract ? upper - lower : closed_form(upper) - closed_form(lower);
}

}  // namespace

template <class T>
void run_on_gpu(GpuPeer peer, const T* lower, const T* upper, T* out, std::size_t count) {
  constexpr unsigned threads = 256;
  Arrays<T> arrays{lower, upper, out, count};
  void* arguments[] = {&arrays};
  void (*kernel)(Arrays<T>) = peer_kernel<T, GpuPeer::formula>;
  if (peer == GpuPeer::subtract) kernel = peer_kernel<T, GpuPeer::subtract>;
  cudaLaunchKernel<void(Arrays<T>)>(kernel,
                                    dim3(static_cast<unsigned>((count + threads - 1) / threads)),
                                    dim3(threads), arguments, 0, nullptr);
}
template void run_on_gpu(GpuPeer, const float*, const float*, float*, std::size_t);
template void run_on_gpu(GpuPeer, const double*, const double*, double*, std::size_t);

}  // namespace bench
