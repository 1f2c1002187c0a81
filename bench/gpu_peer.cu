// The least that any kernel over these arrays must do.
#include <cstddef>

namespace bench {
namespace {

template <class T>
__global__ void subtract_kernel(const T* lower, const T* upper, T* out, std::size_t count) {
  const std::size_t i = blockIdx.x * std::size_t{blockDim.x} + threadIdx.x;
  if (i < count) out[i] = upper[i] - lower[i];
}

}  // namespace

template <class T>
void subtract_on_gpu(const T* lower, const T* upper, T* out, std::size_t count) {
  subtract_kernel<<<static_cast<unsigned>((count + 255) / 256), 256>>>(lower, upper, out, count);
}
template void subtract_on_gpu(const float*, const float*, float*, std::size_t);
template void subtract_on_gpu(const double*, const double*, double*, std::size_t);

}  // namespace bench
