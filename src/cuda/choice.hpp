// Whether a job in host memory is worth sending to a GPU.
#pragma once

namespace coscos::cuda {

struct Workload {
  double cpu_seconds;  // estimated, with the threads allowed
  double bytes;        // to send and to fetch
  double operations;
  bool cuda_started;
};

// The constants are cautious assumptions, not measurements: a consumer GPU in double, behind one
// thread's copies into pinned memory. A doubtful case stays on the CPU.
constexpr double call_seconds = 1e-4;
constexpr bool gpu_pays(const Workload& work) {
  constexpr double start_up_seconds = 0.5;
  constexpr double bytes_per_second = 8e9;
  constexpr double operations_per_second = 2e11;
  constexpr double margin = 2;

  const double gpu_seconds = (work.cuda_started ? call_seconds : start_up_seconds) +
                             work.bytes / bytes_per_second +
                             work.operations / operations_per_second;
  return work.cpu_seconds > margin * gpu_seconds;
}

}  // namespace coscos::cuda
