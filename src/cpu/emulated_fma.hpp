// A correctly rounded a b + c in SSE2, for x86-64 processors that have no FMA instruction. There,
// libm's fma takes 100 ns or more.
//
// The method is that of Boldo and Melquiond, "Emulation of a FMA and correctly rounded sums: proved
// algorithms using rounding to odd" (IEEE Trans. Comput. 57, 2008). An inexact sum that is rounded
// to odd remembers that it was inexact, so rounding it again to fewer bits gives the right result.
#pragma once

#include <emmintrin.h>

#include "coscos/kernel/common/lane.hpp"

namespace coscos::cpu {
namespace {

class EmulatedFma {
 public:
  COSCOS_INLINE static __m128d of(__m128d a, __m128d b, __m128d c) {
    const Sum product = exact_product(a, b);
    const Sum large = exact_sum(c, product.high);
    const __m128d rest = large.low + product.low;

    // Rounding twice can only go wrong if large.high + rest is a tie, and `rest` then has very few
    // significant bits. An overflow leaves it with none, too.
    const __m128d zero = _mm_setzero_pd();
    const __m128i short_rest = _mm_cmpeq_epi32(_mm_castpd_si128(rest), _mm_setzero_si128());
    const __m128d tiny = _mm_cmplt_pd(magnitude(product.high), _mm_set1_pd(0x1p-960));
    constexpr int low_words = 0b0101;
    const __m128 doubtful = _mm_or_ps(_mm_castsi128_ps(short_rest), _mm_castpd_ps(tiny));
    if ((_mm_movemask_ps(doubtful) & low_words) == 0) return large.high + rest;

    // The low part of a tiny product has underflowed, unless a factor is 0.
    const Sum small = exact_sum(large.low, product.low);
    const __m128d no_zero = _mm_and_pd(_mm_cmpneq_pd(a, zero), _mm_cmpneq_pd(b, zero));
    const __m128d overflowed = _mm_cmpunord_pd(small.low, small.low);
    if (_mm_movemask_pd(_mm_or_pd(_mm_and_pd(tiny, no_zero), overflowed)) != 0)
      return by_libm(a, b, c);
    // Subtracting the negative keeps the sign of a result of zero, which adding would lose.
    return large.high - (zero - rounded_to_odd(small));
  }

  // The product of two floats is exact in double, and can neither overflow nor underflow there.
  COSCOS_INLINE static __m128 of(__m128 a, __m128 b, __m128 c) {
    const auto upper = [](__m128 x) { return _mm_movehl_ps(x, x); };
    return _mm_movelh_ps(of_lower_two(a, b, c), of_lower_two(upper(a), upper(b), upper(c)));
  }

  COSCOS_INLINE static double of(double a, double b, double c) {
    return of(_mm_set1_pd(a), _mm_set1_pd(b), _mm_set1_pd(c))[0];
  }
  COSCOS_INLINE static float of(float a, float b, float c) {
    return of_lower_two(_mm_set1_ps(a), _mm_set1_ps(b), _mm_set1_ps(c))[0];
  }

 private:
  // An exact result is high + low, where `high` is the rounded one.
  struct Sum {
    __m128d high, low;
  };

  COSCOS_INLINE static __m128d magnitude(__m128d x) { return _mm_andnot_pd(_mm_set1_pd(-0.0), x); }

  // Knuth's TwoSum.
  COSCOS_INLINE static Sum exact_sum(__m128d a, __m128d b) {
    const __m128d sum = a + b;
    const __m128d b_part = sum - a;
    return {sum, (a - (sum - b_part)) + (b - b_part)};
  }

  // Veltkamp's split into two halves of 26 bits.
  COSCOS_INLINE static Sum halves(__m128d x) {
    const __m128d scaled = x * _mm_set1_pd(0x1p27 + 1);
    const __m128d high = scaled - (scaled - x);
    return {high, x - high};
  }

  // Dekker's product.
  COSCOS_INLINE static Sum exact_product(__m128d a, __m128d b) {
    const Sum x = halves(a);
    const Sum y = halves(b);
    const __m128d high = a * b;
    return {high, (((x.high * y.high - high) + x.high * y.low) + x.low * y.high) + x.low * y.low};
  }

  // Truncates an inexact sum towards zero, and sets its last bit.
  COSCOS_INLINE static __m128d rounded_to_odd(const Sum& sum) {
    const auto top_bit = [](__m128d x) { return _mm_srli_epi64(_mm_castpd_si128(x), 63); };
    const __m128i inexact = top_bit(_mm_cmplt_pd(_mm_setzero_pd(), magnitude(sum.low)));
    const __m128i rounded_away = _mm_and_si128(top_bit(_mm_xor_pd(sum.high, sum.low)), inexact);
    const __m128i truncated = _mm_sub_epi64(_mm_castpd_si128(sum.high), rounded_away);
    return _mm_castsi128_pd(_mm_or_si128(truncated, inexact));
  }

  COSCOS_INLINE static __m128 of_lower_two(__m128 a, __m128 b, __m128 c) {
    const __m128d product = _mm_cvtps_pd(a) * _mm_cvtps_pd(b);
    return _mm_cvtpd_ps(rounded_to_odd(exact_sum(product, _mm_cvtps_pd(c))));
  }

  [[gnu::noinline, gnu::cold]] static __m128d by_libm(__m128d a, __m128d b, __m128d c) {
    return _mm_setr_pd(__builtin_fma(a[0], b[0], c[0]), __builtin_fma(a[1], b[1], c[1]));
  }
};

}  // namespace
}  // namespace coscos::cpu
