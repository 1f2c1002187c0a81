// <coscos/device.cuh> in a user's kernel, on a real GPU. Its PTX is checked without one.
#include <random>

#include "coscos/device.cuh"
#include "device_array.hpp"
#include "needs_gpu.hpp"

namespace {

template <class T>
__global__ void inlined(const T* lower, const T* upper, T* out, coscos::Method method) {
  const unsigned i = blockIdx.x * blockDim.x + threadIdx.x;
  out[i] = coscos::device::integrate(lower[i], upper[i], method);
}

template <class T>
void expect_the_bits_of_the_library() {
  constexpr unsigned blocks = 256;
  constexpr unsigned threads = 128;
  std::mt19937_64 engine(1);
  std::normal_distribution<T> normal;
  std::vector<T> from(blocks * threads);
  std::vector<T> to(from.size());
  for (std::size_t i = 0; i < from.size(); ++i) {
    from[i] = std::ldexp(normal(engine), static_cast<int>(i % 70) - 5);
    to[i] = from[i] + std::ldexp(normal(engine), static_cast<int>(i % 23) - 12);
  }
  const support::DeviceArray<T> lower(from);
  const support::DeviceArray<T> upper(to);
  const support::DeviceArray<T> ours(from);
  const support::DeviceArray<T> library(to);
  for (const auto method : coscos::all_methods()) {
    inlined<<<blocks, threads>>>(lower.begin(), upper.begin(), ours.begin(), method);
    ASSERT_EQ(cudaGetLastError(), cudaSuccess);
    coscos::cuda::integrate(lower.begin(), upper.begin(), library.begin(), from.size(), method);
    EXPECT_EQ(ours.read(), library.read());
  }
}

using DeviceHeader = support::NeedsGpu;

TEST_F(DeviceHeader, GivesTheBitsOfTheLibrary) {
  expect_the_bits_of_the_library<float>();
  expect_the_bits_of_the_library<double>();
}

}  // namespace
