// Data already on the GPU vs. u - l and the plain formula; and data on the host vs. the CPU.
#include <cuda_runtime.h>

#include <numbers>
#include <stdexcept>

#include "coscos/cuda.hpp"
#include "gpu_peer.hpp"
#include "workload.hpp"

#if !defined(COSCOS_GPU_PAIRS)
#define COSCOS_GPU_PAIRS (1 << 25)
#endif

namespace bench {
namespace {

using coscos::Method;
using coscos::Options;

constexpr std::size_t count = COSCOS_GPU_PAIRS;

void check(cudaError_t status) {
  if (status != cudaSuccess) throw std::runtime_error(cudaGetErrorString(status));
}

template <class T>
const Pairs<T>& on_host() {
  static const Pairs<T> pairs(count);
  return pairs;
}

template <class T>
auto on_device(std::span<T> host) {
  void* memory = nullptr;
  check(cudaMalloc(&memory, host.size_bytes()));
  std::unique_ptr<T, cudaError_t (*)(void*)> owner(static_cast<T*>(memory), cudaFree);
  check(cudaMemcpy(memory, host.data(), host.size_bytes(), cudaMemcpyHostToDevice));
  return owner;
}

// A failure spoils only its own row. `work` takes the lower limits, the upper limits and the
// results.
template <class T, class Work>
void add_resident(const std::string& label, Work work) {
  add_by_wall_clock(std::string(sizeof(T) == sizeof(float) ? "gpu/float/" : "gpu/double/") + label,
                    [=](benchmark::State& state) {
                      try {
                        const auto lower = on_device(on_host<T>().lower);
                        const auto upper = on_device(on_host<T>().upper);
                        const auto out = on_device(on_host<T>().out);
                        const auto pass = [&] {
                          work(std::span(lower.get(), count), std::span(upper.get(), count),
                               std::span(out.get(), count));
                          check(cudaGetLastError());
                          check(cudaDeviceSynchronize());
                        };
                        pass();  // It loads the kernel.
                        time(state, count, pass);
                      } catch (const std::exception& error) {
                        state.SkipWithError(error.what());
                      }
                    });
}

// `work` also takes the options.
template <class Work>
void add_from_host(const std::string& group, Work work) {
  for (const coscos::Backend backend : {coscos::Backend::cuda, cpu_backends().front()}) {
    add_by_wall_clock(group + (backend == coscos::Backend::cuda ? "/cuda" : "/cpu"),
                      [=](benchmark::State& state) {
                        try {
                          const Pairs<double>& p = on_host<double>();
                          const auto pass = [&] {
                            work(p.lower, p.upper, p.out, Options{.backend = backend});
                          };
                          pass();  // It makes the buffers.
                          time(state, count, pass);
                        } catch (const std::exception& error) {
                          state.SkipWithError(error.what());
                        }
                      });
  }
}

template <class T>
void add_resident_rows() {
  for (const auto& [label, peer] :
       {std::pair{"subtract", GpuPeer::subtract}, {"formula", GpuPeer::formula}}) {
    add_resident<T>(label, [peer = peer](auto lower, auto upper, auto out) {
      run_on_gpu<T>(peer, lower.data(), upper.data(), out.data(), count);
    });
  }
  for (const Method method : coscos::all_methods()) {
    add_resident<T>(method == Method::exact ? "coscos" : std::string(name(method)),
                    [=](auto lower, auto upper, auto out) {
                      coscos::cuda::integrate(lower.data(), upper.data(), out.data(), count,
                                              method);
                    });
  }
}

}  // namespace

void add_gpu() {
  add_resident_rows<float>();
  add_resident_rows<double>();
  for (const Method method : coscos::all_methods()) {
    add_from_host(method == Method::exact ? "gpu/host" : "gpu/host_" + std::string(name(method)),
                  [=](auto lower, auto upper, auto out, Options options) {
                    options.method = method;
                    coscos::integrate(lower, upper, out, options);
                  });
  }
#if defined(COSCOS_WITH_FAMILIES)
  const coscos::Periodic f([](double x) { return std::exp(std::sin(x) + std::cos(3 * x)); },
                           2 * std::numbers::pi);
  add_resident<double>("periodic", [=](auto lower, auto upper, auto out) {
    coscos::cuda::load(f);
    integrate(f, lower, upper, out, {.stream = nullptr});
  });
  add_from_host("gpu/host_periodic", [=](auto lower, auto upper, auto out, const Options& options) {
    integrate(f, lower, upper, out, options);
  });
#endif
}

}  // namespace bench
