// The integral inside your own kernel: F(i) for i = 0 to 255, in float and in double.
#include <coscos/device.cuh>

#include <cmath>
#include <cstdio>
#include <cstdlib>

constexpr int count = 256;
__device__ float in_float[count];
__device__ double in_double[count];

__global__ void tabulate() {
  const int i = static_cast<int>(threadIdx.x);
  in_float[i] = coscos::device::integrate(0.F, static_cast<float>(i));
  in_double[i] = coscos::device::integrate(0, i);
}

int main() {
  tabulate<<<1, count>>>();
  double results[count];
  cudaError_t status = cudaGetLastError();
  if (status == cudaSuccess) status = cudaMemcpyFromSymbol(results, in_double, sizeof results);
  if (status != cudaSuccess) {
    std::printf("not run: %s\n", cudaGetErrorString(status));
    const char* required = std::getenv("COSCOS_REQUIRE_GPU");
    return required != nullptr && *required == '1' ? 1 : 77;  // 77 is "skipped"
  }
  std::printf("F(1) = %.17g\n", results[1]);
  return std::abs(results[1] - 0.65978105360122196) < 1e-15 ? 0 : 1;
}
