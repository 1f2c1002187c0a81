#include <algorithm>
#include <atomic>
#include <iterator>

#include "cpu/kernels.hpp"

namespace coscos::cpu {
namespace {

bool always() { return true; }

#if defined(COSCOS_X86)
// Not xsimd's detection, which before 13.1 ignores whether the OS saves the registers.
bool has_avx2() {
  __builtin_cpu_init();  // we may be called from a static constructor
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

bool has_avx512() {
  return has_avx2() && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
         __builtin_cpu_supports("avx512cd");
}
#endif

// The fastest first.
constexpr InstructionSet sets[] = {
#if defined(COSCOS_X86)
    {Backend::avx512, &avx512_kernels, has_avx512, "this processor lacks AVX-512 F, DQ or CD", 8},
    {Backend::avx2, &avx2_kernels, has_avx2, "this processor lacks AVX2 or FMA", 4},
#elif defined(COSCOS_ARM)
    {Backend::neon, &neon_kernels, always, "", 2},
#endif
    {Backend::scalar, &scalar_kernels, always, "", 0.25},
};

}  // namespace

const InstructionSet* find(Backend backend) noexcept {
  const auto* set = std::ranges::find(sets, backend, &InstructionSet::backend);
  return set == std::end(sets) ? nullptr : set;
}

const InstructionSet& best() noexcept {
  // Threads that race here store the same pointer; a guarded static would take a lock.
  static constinit std::atomic<const InstructionSet*> cached = nullptr;
  const InstructionSet* set = cached.load(std::memory_order_relaxed);
  if (set == nullptr) {
    set = std::ranges::find_if(sets, [](const InstructionSet& s) { return s.supported(); });
    cached.store(set, std::memory_order_relaxed);
  }
  return *set;
}

}  // namespace coscos::cpu
