// The instruction set of x86-64 with AVX2 and FMA.
#pragma once

#include <immintrin.h>

#include "cpu/vector.hpp"

namespace coscos::cpu {
namespace {

struct Isa {
  static constexpr Backend backend = Backend::avx2;
  static constexpr int registers = 16;
  using Arch = xsimd::fma3<xsimd::avx2>;
  template <class T, int Batches>
  using Lanes = Vector<T, Isa, Batches>;

  static __m256 fma(__m256 a, __m256 b, __m256 c) { return _mm256_fmadd_ps(a, b, c); }
  static __m256d fma(__m256d a, __m256d b, __m256d c) { return _mm256_fmadd_pd(a, b, c); }
  static __m256 fnma(__m256 a, __m256 b, __m256 c) { return _mm256_fnmadd_ps(a, b, c); }
  static __m256d fnma(__m256d a, __m256d b, __m256d c) { return _mm256_fnmadd_pd(a, b, c); }

  static __m256d pairs(const double* const* rows, int place) {
    return _mm256_loadu2_m128d(rows[2] + place, rows[0] + place);
  }
  static void unzip(__m256d even, __m256d odd, __m256d& first, __m256d& second) {
    first = _mm256_unpacklo_pd(even, odd);
    second = _mm256_unpackhi_pd(even, odd);
  }

  static void stream(float* to, __m256 x) { _mm256_stream_ps(to, x); }
  static void stream(double* to, __m256d x) { _mm256_stream_pd(to, x); }
  static void stream_two(double* to, const double* from) { _mm_stream_pd(to, _mm_loadu_pd(from)); }
  static void finish_streaming() { _mm_sfence(); }
};

}  // namespace
}  // namespace coscos::cpu
