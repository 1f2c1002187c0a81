// Inputs, and the one way in which every benchmark is registered and timed.
#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <random>
#include <span>
#include <string>

#include "coscos/coscos.hpp"

namespace bench {

constexpr std::size_t in_cache = 4096;

enum class Widths { uniform, log_uniform, narrow };

// Lower limits uniform in +-100. Upper limits likewise, or 1e-3 to 100 above, or 0.01 above.
template <class T>
class Pairs {
 public:
  explicit Pairs(std::size_t count, Widths widths = Widths::uniform)
      : stride_((count + 63) / 64 * 64 + 64),
        memory_(static_cast<T*>(std::aligned_alloc(64, 3 * stride_ * sizeof(T))), std::free),
        lower(memory_.get(), count),
        upper(memory_.get() + stride_, count),
        out(memory_.get() + 2 * stride_, count) {
    // Far more than a branch predictor can learn; past that, repeat to keep set-up short.
    constexpr std::size_t period = 1 << 20;
    std::mt19937_64 engine(1);
    std::uniform_real_distribution<double> limit(-100, 100);
    std::uniform_real_distribution<double> exponent(-3, 2);
    for (std::size_t i = 0; i < std::min(count, period); ++i) {
      const double from = limit(engine);
      const double width = widths == Widths::narrow ? 0.01 : std::pow(10, exponent(engine));
      lower[i] = static_cast<T>(from);
      upper[i] = static_cast<T>(widths == Widths::uniform ? limit(engine) : from + width);
    }
    for (std::size_t i = period; i < count; ++i) {
      lower[i] = lower[i - period];
      upper[i] = upper[i - period];
    }
    std::ranges::fill(out, 0);
  }

 private:
  std::size_t stride_;
  std::unique_ptr<T, void (*)(void*)> memory_;

 public:
  std::span<T> lower, upper, out;
};

// Times `pass`, which evaluates `items` integrals.
template <class Pass>
void time(benchmark::State& state, std::size_t items, Pass pass) {
  for ([[maybe_unused]] auto iteration : state) {
    pass();
    benchmark::ClobberMemory();
  }
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(items));
}

// A peer that computes something else is no peer.
inline void require_close(benchmark::State& state, double got, double expected, double tolerance) {
  if (!(std::abs(got - expected) <= tolerance)) state.SkipWithError("the results disagree");
}

// Registers a benchmark that runs on one thread. It is timed by that thread's CPU time, which other
// load on the machine disturbs far less than it disturbs the wall clock.
template <class Body>
void add(const std::string& name, Body body) {
  benchmark::RegisterBenchmark(name.c_str(), body);
}

// Registers a benchmark that uses several threads or a GPU, or is compared with one that does.
template <class Body>
void add_by_wall_clock(const std::string& name, Body body) {
  benchmark::RegisterBenchmark(name.c_str(), body)->UseRealTime();
}

inline std::vector<coscos::Backend> cpu_backends() {
  std::vector<coscos::Backend> backends = coscos::available_backends();
  std::erase(backends, coscos::Backend::cuda);
  std::ranges::reverse(backends);  // The widest comes first.
  return backends;
}

void add_core();
void add_large_batches();
void add_periodic();
void add_periodic_arrays();
void add_composite();
void add_depth_maps();
void add_expectation();
void add_correlation();
void add_reference();
void add_gpu();

}  // namespace bench
