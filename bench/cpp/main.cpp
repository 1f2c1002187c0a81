#include <cstdlib>
#include <iostream>

#include "peers.hpp"
#include "workload.hpp"

const bench::Peers* bench::widest_peers() {
#if defined(__x86_64__)
  if (unavailable_reason(coscos::Backend::avx512).empty()) return &avx512_peers;
  if (unavailable_reason(coscos::Backend::avx2).empty()) return &avx2_peers;
#endif
  return nullptr;
}

int main(int argc, char** argv) {
  bench::add_core();
  bench::add_large_batches();
#if defined(COSCOS_WITH_FAMILIES)
  bench::add_periodic();
  bench::add_periodic_arrays();
  bench::add_composite();
  bench::add_depth_maps();
  bench::add_expectation();
  bench::add_correlation();
#endif
  bench::add_reference();

  const std::string_view no_gpu = unavailable_reason(coscos::Backend::cuda);
  if (!no_gpu.empty()) {
    std::cerr << "The GPU benchmarks are skipped: " << no_gpu << '\n';
    const char* required = std::getenv("COSCOS_REQUIRE_GPU");
    if (required != nullptr && *required == '1') return 1;
  }
#if defined(COSCOS_WITH_CUDA)
  if (no_gpu.empty()) bench::add_gpu();
#endif

  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::AddCustomContext("coscos_version", std::string(coscos::version()));
  benchmark::AddCustomContext("coscos_compiler", COSCOS_COMPILER);
  const coscos::Backend backend = coscos::derivative({}, std::span<double>());
  benchmark::AddCustomContext("coscos_backend", std::string(name(backend)));
  benchmark::AddCustomContext("coscos_threads", std::to_string(coscos::max_threads()));
  benchmark::RunSpecifiedBenchmarks();
}
