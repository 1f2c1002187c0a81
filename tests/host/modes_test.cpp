// Whatever floating-point modes the host has set, results have the usual bits, no trap fires, and
// the modes are as it left them.
#include <gtest/gtest.h>

#include <cfenv>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif
#if defined(_OPENMP)
#include <omp.h>
#endif

#include "support/checks.hpp"
#include "support/every_operation.hpp"

namespace {

#if defined(__x86_64__)
constexpr std::uint64_t flush_to_zero = 0x8040;
std::uint64_t modes() { return _mm_getcsr() & 0xffc0; }
void set_modes(std::uint64_t bits) { _mm_setcsr(static_cast<unsigned>(bits)); }
#else
constexpr std::uint64_t flush_to_zero = 1 << 24;
std::uint64_t modes() {
  std::uint64_t bits = 0;
  asm volatile("mrs %0, fpcr" : "=r"(bits));
  return bits;
}
void set_modes(std::uint64_t bits) { asm volatile("msr fpcr, %0" : : "r"(bits)); }
#endif

template <class Set>
void expect_the_usual_bits(Set set) {
  const support::EveryOperation all(60);
  const std::vector<double> deviations{0, 1e-310, 0.1, 1e300, -1, HUGE_VAL};
  const auto run = [&](const coscos::Options& options) {
    std::vector<double> results = all.by_batches(options);
    const std::vector<double> scalar = all.by_scalar_calls();
    results.insert(results.end(), scalar.begin(), scalar.end());
    results.push_back(coscos::reference::simpson(-3, 9).value);
    results.push_back(coscos::Periodic::linear({0, 0.1}, {0.3, 1e-310}, 0.7).average());
    // These matrices take the paths for a line, a fixed elevation and a grid.
    for (const auto& [array, spread] :
         {std::pair(coscos::AntennaArray{9}, 0.0), {{9}, 0.2}, {{3, 3}, 0.0}, {{3, 3}, 0.2}}) {
      for (const coscos::Density density :
           {coscos::Density::normal, coscos::Density::laplace, coscos::Density::uniform}) {
        std::vector<std::complex<double>> matrices(81 * deviations.size());
        coscos::correlation(array, {density, 0.3, deviations, 0.1, spread}, matrices,
                            {.backend = options.backend, .fallback = true});
        for (const auto& entry : matrices)
          results.insert(results.end(), {entry.real(), entry.imag()});
      }
    }
    return results;
  };
  for (const coscos::Backend backend : coscos::available_backends()) {
    const std::vector<double> usual = run({.backend = backend});
    std::fenv_t before;
    std::fegetenv(&before);
    set();
    const std::pair hosts(modes(), std::fegetround());
    const std::vector<double> got = run({.backend = backend});
    const std::pair after(modes(), std::fegetround());
    std::fesetenv(&before);
    EXPECT_EQ(after, hosts);
    EXPECT_TRUE(support::same_bits(got, usual)) << name(backend);
  }
}

TEST(HostModes, AnyRounding) {
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    expect_the_usual_bits([=] { std::fesetround(mode); });
  }
}

TEST(HostModes, FlushingToZero) {
  expect_the_usual_bits([] { set_modes(modes() | flush_to_zero); });
}

#if defined(__GLIBC__) && defined(__x86_64__)
TEST(HostModes, Traps) {
  expect_the_usual_bits([] { feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW); });
}
#endif

#if defined(_OPENMP)
TEST(HostModes, InEveryWorker) {
  const auto intervals = support::uniform_intervals<double>(200'000, 10, 1);
  const std::vector<double> usual = integrals(intervals, {.threads = 1});
  omp_set_num_threads(4);
  std::fesetround(FE_UPWARD);  // LLVM's runtime gives each region the caller's mode
#pragma omp parallel
  std::fesetround(FE_UPWARD);
  const std::vector<double> got = integrals(intervals);
  int unchanged = 0;
#pragma omp parallel reduction(+ : unchanged)
  {
    unchanged += std::fegetround() == FE_UPWARD ? 1 : 0;
    std::fesetround(FE_TONEAREST);
  }
  std::fesetround(FE_TONEAREST);
  EXPECT_EQ(unchanged, 4);
  EXPECT_TRUE(support::same_bits(got, usual));
}
#endif

}  // namespace
