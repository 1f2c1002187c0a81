// x86-64 with AVX2 and FMA.
#include <immintrin.h>

#include "cpu/make_kernels.hpp"
#include "cpu/vector.hpp"

namespace coscos::cpu {
namespace {

struct Avx2 {
  using Arch = xsimd::fma3<xsimd::avx2>;
  template <class T, bool Light>
  using Lanes = Vector<T, Avx2, Light ? 4 : 2>;

  static __m256 fma(__m256 a, __m256 b, __m256 c) { return _mm256_fmadd_ps(a, b, c); }
  static __m256d fma(__m256d a, __m256d b, __m256d c) { return _mm256_fmadd_pd(a, b, c); }
  static __m256 fnma(__m256 a, __m256 b, __m256 c) { return _mm256_fnmadd_ps(a, b, c); }
  static __m256d fnma(__m256d a, __m256d b, __m256d c) { return _mm256_fnmadd_pd(a, b, c); }

  static void stream(float* to, __m256 x) { _mm256_stream_ps(to, x); }
  static void stream(double* to, __m256d x) { _mm256_stream_pd(to, x); }
  static void finish_streaming() { _mm_sfence(); }
};

}  // namespace

constinit const Kernels avx2_kernels = make_kernels<Avx2>();

}  // namespace coscos::cpu
