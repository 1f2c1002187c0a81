// The host's share of a call on host arrays, measured against a stand-in GPU that takes no time.
// `scripts/bench staging` runs it.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <vector>

#include "coscos/coscos.hpp"
#include "stand_in.hpp"

namespace {

constexpr std::size_t count = std::size_t{1} << 24;

// `memory` holds the lower limits, the upper limits and the results.
double nanoseconds_per_pair(double* memory, const coscos::Options& options) {
  double best = 1e300;
  for (int run = 0; run < 9; ++run) {
    const auto start = std::chrono::steady_clock::now();
    coscos::integrate(std::span(memory, count), std::span(memory + count, count),
                      std::span(memory + 2 * count, count), options);
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    best = std::min(best, time.count() / count);
  }
  return best;
}

}  // namespace

int main() {
  stand_in::machine().operations_per_thread = 1;
  stand_in::machine().copies_take_no_time = true;
  std::vector<double> pageable(3 * count, 1);
  void* pinned = nullptr;
  if (cudaMallocHost(&pinned, 3 * count * sizeof(double)) != cudaSuccess) return 1;

  constexpr coscos::Backend gpu = coscos::Backend::cuda;
  const double peer = nanoseconds_per_pair(pageable.data(), {.backend = gpu, .threads = 1});
  const auto print = [&](const char* label, double ours) {
    std::printf("| %s vs. ordinary arrays on one thread | %.2g | %.2g | %.1f |\n", label, ours,
                peer, peer / ours);
  };
  std::puts("| case | ours, ns | peer, ns | ratio |\n|---|---|---|---|");
  print("ordinary arrays on two threads",
        nanoseconds_per_pair(pageable.data(), {.backend = gpu, .threads = 2}));
  print("pinned arrays", nanoseconds_per_pair(static_cast<double*>(pinned), {.backend = gpu}));
}
