// The instruction set of x86-64 with AVX-512. xsimd's code for AVX-512F uses DQ instructions too,
// and its DQ headers need CD.
#pragma once

// GCC 12 warns about the deliberately undefined registers in its own header.
#pragma GCC diagnostic push
#if !defined(__clang__)
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>
#pragma GCC diagnostic pop

#include "cpu/vector.hpp"

namespace coscos::cpu {
namespace {

struct Isa {
  static constexpr Backend backend = Backend::avx512;
  static constexpr int registers = 32;
  using Arch = xsimd::avx512f;
  template <class T, int Batches>
  using Lanes = Vector<T, Isa, Batches>;

  static __m512 fma(__m512 a, __m512 b, __m512 c) { return _mm512_fmadd_ps(a, b, c); }
  static __m512d fma(__m512d a, __m512d b, __m512d c) { return _mm512_fmadd_pd(a, b, c); }
  static __m512 fnma(__m512 a, __m512 b, __m512 c) { return _mm512_fnmadd_ps(a, b, c); }
  static __m512d fnma(__m512d a, __m512d b, __m512d c) { return _mm512_fnmadd_pd(a, b, c); }

  static __m512d pairs(const double* const* rows, int place) {
    const __m256d low = _mm256_loadu2_m128d(rows[2] + place, rows[0] + place);
    const __m256d high = _mm256_loadu2_m128d(rows[6] + place, rows[4] + place);
    return _mm512_insertf64x4(_mm512_castpd256_pd512(low), high, 1);
  }
  static void unzip(__m512d even, __m512d odd, __m512d& first, __m512d& second) {
    first = _mm512_unpacklo_pd(even, odd);
    second = _mm512_unpackhi_pd(even, odd);
  }

  // Four columns take 12 shuffles this way, and 16 as two pairs.
  static constexpr bool loads_four = true;
  static void four(const double* const* rows, int place, __m512d& a, __m512d& b, __m512d& c,
                   __m512d& d) {
    const auto two_rows = [&](int low, int high) {
      return _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_loadu_pd(rows[low] + place)),
                                _mm256_loadu_pd(rows[high] + place), 1);
    };
    __m512d ac_low, bd_low, ac_high, bd_high;
    unzip(two_rows(0, 2), two_rows(1, 3), ac_low, bd_low);
    unzip(two_rows(4, 6), two_rows(5, 7), ac_high, bd_high);
    constexpr int even_quarters = 0x88, odd_quarters = 0xdd;
    a = _mm512_shuffle_f64x2(ac_low, ac_high, even_quarters);
    b = _mm512_shuffle_f64x2(bd_low, bd_high, even_quarters);
    c = _mm512_shuffle_f64x2(ac_low, ac_high, odd_quarters);
    d = _mm512_shuffle_f64x2(bd_low, bd_high, odd_quarters);
  }

  static void stream(float* to, __m512 x) { _mm512_stream_ps(to, x); }
  static void stream(double* to, __m512d x) { _mm512_stream_pd(to, x); }
  static void stream_two(double* to, const double* from) { _mm_stream_pd(to, _mm_loadu_pd(from)); }
  static void finish_streaming() { _mm_sfence(); }
};

}  // namespace
}  // namespace coscos::cpu
