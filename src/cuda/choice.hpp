// Our model of a GPU. It decides whether a job in host memory is worth sending, and how many
// elements one launch may have.
//
// The constants are cautious assumptions and not measurements. They describe a consumer card such
// as an RTX 3060 in double, with one thread copying into pinned memory. A doubtful case stays on
// the CPU.
#pragma once

#include <cstddef>

namespace coscos::cuda {

constexpr double operations_per_second = 1e11;
// A launch with fewer threads than this takes just as long, because it leaves the GPU partly idle.
constexpr double full_grid = 16384;
constexpr double call_seconds = 1e-4;

struct Workload {
  double cpu_seconds;  // The estimated time on the CPU, with the allowed threads.
  double bytes;        // The total of both directions.
  double elements;
  double operations;  // The operations of a typical element.
  bool has_context;
};

constexpr bool gpu_pays(const Workload& work) {
  constexpr double start_up_seconds = 0.5;
  constexpr double bytes_per_second = 6e9;
  constexpr double margin = 2;

  const double threads = work.elements < full_grid ? full_grid : work.elements;
  const double gpu_seconds = (work.has_context ? call_seconds : start_up_seconds) +
                             work.bytes / bytes_per_second +
                             threads * work.operations / operations_per_second;
  return work.cpu_seconds > margin * gpu_seconds;
}

// A display's watchdog ends a launch after about 2 s, and CUDA is then unusable in that process.
// Our limit leaves room for a slower card, and for three of our launches at once.
constexpr std::size_t elements_per_launch(double operations) {
  constexpr double launch_seconds = 0.1;
  constexpr std::size_t block = 128;
  const double fit = launch_seconds * operations_per_second / (operations > 1 ? operations : 1);
  return (static_cast<std::size_t>(fit) / block + 1) * block;
}

}  // namespace coscos::cuda
