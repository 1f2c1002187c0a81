// The one list of back ends. Their names, parsing, validation and listing all follow from it.
#pragma once

#include <atomic>
#include <cstddef>
#include <iterator>
#include <string_view>

#include "coscos/options.hpp"
#include "cuda/backend.hpp"

namespace coscos {

struct BackendRow {
  Backend value;
  std::string_view name;
  // The relative speed, for estimates of time. `automatic` takes the largest. It is 0 for a back
  // end that is not an instruction set.
  double doubles_at_once;
  // It returns the reason, or an empty string if the back end is usable.
  std::string_view (*unusable)();
};

// We do not use xsimd's detection, because before 13.1 it ignores whether the operating system
// saves the registers. We initialise the compiler's detection ourselves, because a static
// constructor may call us before that has happened.
#if defined(__x86_64__)
#define COSCOS_CPU_HAS(feature) (__builtin_cpu_init(), __builtin_cpu_supports(feature))
#else
#define COSCOS_CPU_HAS(feature) false
#endif

constexpr std::string_view unless(bool usable, std::string_view reason) {
  return usable ? std::string_view{} : reason;
}

// The rows are in the order of Backend.
inline constexpr BackendRow backends[] = {
    {Backend::automatic, "automatic", 0, [] { return std::string_view{}; }},
    {Backend::scalar, "scalar", 0.25, [] { return std::string_view{}; }},
    {Backend::avx2, "avx2", 4,
     [] {
       // NOLINTNEXTLINE(misc-redundant-expression): both are false on other processors
       return unless(COSCOS_CPU_HAS("avx2") && COSCOS_CPU_HAS("fma"),
                     "this processor lacks AVX2 or FMA");
     }},
    {Backend::avx512, "avx512", 8,
     [] {
       // NOLINTNEXTLINE(misc-redundant-expression): likewise
       return unless(COSCOS_CPU_HAS("avx512f") && COSCOS_CPU_HAS("avx512dq") &&
                         COSCOS_CPU_HAS("avx512cd") && COSCOS_CPU_HAS("fma"),
                     "this processor lacks AVX-512 F, DQ or CD");
     }},
    {Backend::neon, "neon", 2, [] { return std::string_view{}; }},
    {Backend::cuda, "cuda", 0, cuda::unavailable_reason},
};
#undef COSCOS_CPU_HAS

constexpr std::size_t index_of(Backend backend) { return static_cast<std::size_t>(backend); }

// Whether the build has compiled the operations for that instruction set.
constexpr bool is_compiled_set(Backend backend) {
  for (const Backend compiled : {COSCOS_INSTRUCTION_SETS}) {
    if (compiled == backend) return true;
  }
  return false;
}

Backend find_best_cpu() noexcept;

// Returns the fastest instruction set that this processor has.
inline Backend best_cpu() noexcept {
  // Threads that race here store the same value. A static with a dynamic initialiser would take a
  // lock.
  static constinit std::atomic<Backend> cached = Backend::automatic;
  Backend best = cached.load(std::memory_order_relaxed);
  if (best == Backend::automatic) cached.store(best = find_best_cpu(), std::memory_order_relaxed);
  return best;
}

}  // namespace coscos
