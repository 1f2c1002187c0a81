// Compiled once for AVX2 and once for AVX-512, with the compiler free to fuse.
#include "peers.hpp"

#include <immintrin.h>
#include <sleef.h>

#include <cstring>

namespace bench {
namespace {

#if defined(__AVX512F__)
#define PEERS avx512_peers
#define SLEEF(function) Sleef_##function##d8_u35avx512f
using Doubles = __m512d;
using Floats = __m512;
void stream(double* to, Doubles x) { _mm512_stream_pd(to, x); }
void stream(float* to, Floats x) { _mm512_stream_ps(to, x); }
#else
#define PEERS avx2_peers
#define SLEEF(function) Sleef_##function##d4_u35avx2
using Doubles = __m256d;
using Floats = __m256;
void stream(double* to, Doubles x) { _mm256_stream_pd(to, x); }
void stream(float* to, Floats x) { _mm256_stream_ps(to, x); }
#endif

Doubles load(const double* from) { return *reinterpret_cast<const Doubles*>(from); }
Floats load(const float* from) { return *reinterpret_cast<const Floats*>(from); }
void store(double* to, Doubles x) { *reinterpret_cast<Doubles*>(to) = x; }
void store(float* to, Floats x) { *reinterpret_cast<Floats*>(to) = x; }

template <class T>
constexpr std::size_t lanes = sizeof(Doubles) / sizeof(T);

Doubles c2(Doubles x) {
  const auto [sine, cosine] = SLEEF(sincos)(x);
  const Doubles k = (ka - kb) / 2 * SLEEF(cos)(2 * x) + (ka + kb) / 2;
  return k * (sin1 * cosine - SLEEF(sin)(cosine)) / sine + j0 * x;
}

Doubles series(Doubles x) {
  // (-1)^n J_2n(1) / n, from n = 7 down.
  constexpr double terms[] = {-9.836297e-17,       8.33286363e-14,       -5.2612302474e-11,
                              2.355586043151e-8,   -6.97944600079642e-6, 1.2383194820549775e-3,
                              -0.11490348493190048};
  const auto [sine, cosine] = SLEEF(sincos)(2 * x);
  Doubles last{};
  Doubles before{};
  for (const double term : terms) {
    const Doubles next = 2 * cosine * last + (term - before);
    before = last;
    last = next;
  }
  return last * sine + j0 * x;
}

template <Doubles (*F)(Doubles)>
void difference(const double* lower, const double* upper, double* out, std::size_t count) {
  for (std::size_t i = 0; i < count; i += lanes<double>) {
    store(out + i, F(load(upper + i)) - F(load(lower + i)));
  }
}

template <class T, bool Streaming>
void subtract(const T* lower, const T* upper, T* out, std::size_t count) {
  for (std::size_t i = 0; i < count; i += lanes<T>) {
    const auto width = load(upper + i) - load(lower + i);
    Streaming ? stream(out + i, width) : store(out + i, width);
  }
  _mm_sfence();
}

void gauss_mean(const Rule& rule, double depth, double centre, double half_width, double* out) {
  Doubles real{};
  Doubles imaginary{};
  for (std::size_t i = 0; i < rule.size; i += lanes<double>) {
    Doubles node;
    Doubles weight;
    std::memcpy(&node, rule.nodes + i, sizeof node);
    std::memcpy(&weight, rule.weights + i, sizeof weight);
    const auto [sine, cosine] = SLEEF(sincos)(depth * SLEEF(sin)(centre + half_width * node));
    real += weight * cosine;
    imaginary += weight * sine;
  }
  out[0] = out[1] = 0;
  for (std::size_t i = 0; i < lanes<double>; ++i) {
    out[0] += real[i];
    out[1] += imaginary[i];
  }
}

}  // namespace

constinit const Peers PEERS{
    lanes<double>,
    difference<c2>,
    difference<series>,
    {subtract<double, false>, subtract<double, true>},
    {subtract<float, false>, subtract<float, true>},
    gauss_mean,
};

}  // namespace bench
