// The scalar back end on x86-64. It uses only SSE2, which every such processor has. It emulates the
// FMA even where the instruction exists, so that every machine tests and measures the same code.
#pragma once

#include "cpu/emulated_fma.hpp"
#include "cpu/vector.hpp"

namespace coscos::cpu {
namespace {

// The emulation takes 300 bytes of code, and a kernel has up to thousands of FMAs. Inlining it
// saved only a tenth of the time.
template <class Register>
COSCOS_OUT_OF_LINE Register called_fma(Register a, Register b, Register c) {
  return EmulatedFma::of(a, b, c);
}

struct Isa {
  static constexpr Backend backend = Backend::scalar;
  static constexpr int registers = 16;
  // Every register is saved around a call, so more vectors were slower.
  static constexpr int vectors_per_step = 2;
  using Arch = xsimd::sse2;
  template <class T, int Batches>
  using Lanes = Vector<T, Isa, Batches>;

  static __m128 fma(__m128 a, __m128 b, __m128 c) { return called_fma(a, b, c); }
  static __m128d fma(__m128d a, __m128d b, __m128d c) { return called_fma(a, b, c); }
  static __m128 fnma(__m128 a, __m128 b, __m128 c) { return called_fma(-a, b, c); }
  static __m128d fnma(__m128d a, __m128d b, __m128d c) { return called_fma(-a, b, c); }

  static __m128d pairs(const double* const* rows, int place) {
    return _mm_loadu_pd(rows[0] + place);
  }
  static void unzip(__m128d even, __m128d odd, __m128d& first, __m128d& second) {
    first = _mm_unpacklo_pd(even, odd);
    second = _mm_unpackhi_pd(even, odd);
  }

  static void stream(float* to, __m128 x) { _mm_stream_ps(to, x); }
  static void stream(double* to, __m128d x) { _mm_stream_pd(to, x); }
  static void stream_two(double* to, const double* from) { _mm_stream_pd(to, _mm_loadu_pd(from)); }
  static void finish_streaming() { _mm_sfence(); }
};

}  // namespace
}  // namespace coscos::cpu

template <>
struct coscos::kernel::Fused<coscos::cpu::Isa> {
  template <class T>
  COSCOS_INLINE static T of(T a, T b, T c) {
    return cpu::called_fma(a, b, c);
  }
};
