// Data already on the GPU vs. u - l; and data on the host vs. the CPU.
#include <cuda_runtime.h>

#include <stdexcept>

#include "coscos/cuda.hpp"
#include "workload.hpp"

namespace bench {

template <class T>
void subtract_on_gpu(const T* lower, const T* upper, T* out, std::size_t count);

namespace {

constexpr std::size_t count = std::size_t{1} << 25;

void check(cudaError_t status) {
  if (status != cudaSuccess) throw std::runtime_error(cudaGetErrorString(status));
}

template <class T>
auto on_device(std::span<T> host) {
  T* data = nullptr;
  check(cudaMalloc(&data, host.size_bytes()));
  std::unique_ptr<T, cudaError_t (*)(void*)> owner(data, cudaFree);
  check(cudaMemcpy(data, host.data(), host.size_bytes(), cudaMemcpyHostToDevice));
  return owner;
}

template <class T, class Launch>
void add_resident(const std::string& name, Launch launch) {
  add_by_wall_clock(name, [=](benchmark::State& state) {
    const Pairs<T> p(count);
    const auto lower = on_device(p.lower);
    const auto upper = on_device(p.upper);
    const auto out = on_device(p.out);
    const auto pass = [&] {
      launch(lower.get(), upper.get(), out.get(), count);
      check(cudaGetLastError());
      check(cudaDeviceSynchronize());
    };
    pass();  // loads the kernel
    time(state, count, pass);
  });
}

void add_from_host(const std::string& name, coscos::Backend backend) {
  add_by_wall_clock(name, [=](benchmark::State& state) {
    const Pairs<double> p(count);
    const auto pass = [&] { coscos::integrate(p.lower, p.upper, p.out, {.backend = backend}); };
    pass();  // makes the buffers
    time(state, count, pass);
  });
}

}  // namespace

void add_gpu() {
  const auto ours = [](auto... arguments) { coscos::cuda::integrate(arguments...); };
  add_resident<float>("gpu/float/coscos", ours);
  add_resident<float>("gpu/float/subtract", subtract_on_gpu<float>);
  add_resident<double>("gpu/double/coscos", ours);
  add_resident<double>("gpu/double/fast", [](auto... arguments) {
    coscos::cuda::integrate(arguments..., coscos::Method::fast);
  });
  add_resident<double>("gpu/double/subtract", subtract_on_gpu<double>);

  add_from_host("gpu/host/cuda", coscos::Backend::cuda);
  add_from_host("gpu/host/cpu", cpu_backends().front());
}

}  // namespace bench
