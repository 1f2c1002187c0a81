// Compiled once for AVX2 and once for AVX-512, with the compiler free to fuse.
#include "peers.hpp"

#include <immintrin.h>
#include <sleef.h>

#include <cstring>

#include "formulas.hpp"

namespace bench {
namespace {

#if defined(__AVX512F__)
#define PEERS avx512_peers
#define SLEEF(function) Sleef_##function##d8_u35avx512f
#define SLEEF_FLOAT(function) Sleef_##function##f16_u35avx512f
using Doubles = __m512d;
using Floats = __m512;
void stream(double* to, Doubles x) { _mm512_stream_pd(to, x); }
void stream(float* to, Floats x) { _mm512_stream_ps(to, x); }
#else
#define PEERS avx2_peers
#define SLEEF(function) Sleef_##function##d4_u35avx2
#define SLEEF_FLOAT(function) Sleef_##function##f8_u35avx2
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

struct InDouble {
  using T = double;
  using V = Doubles;
  static V sin(V x) { return SLEEF(sin)(x); }
  static V cos(V x) { return SLEEF(cos)(x); }
  static auto sincos(V x) { return SLEEF(sincos)(x); }
};

struct InFloat {
  using T = float;
  using V = Floats;
  static V sin(V x) { return SLEEF_FLOAT(sin)(x); }
  static V cos(V x) { return SLEEF_FLOAT(cos)(x); }
  static auto sincos(V x) { return SLEEF_FLOAT(sincos)(x); }
};

template <class T, auto F>
void difference(const T* lower, const T* upper, T* out, std::size_t count) {
  for (std::size_t i = 0; i < count; i += lanes<T>)
    store(out + i, F(load(upper + i)) - F(load(lower + i)));
}

template <class T, auto F>
void of_pairs(const T* first, const T* second, T* out, std::size_t count) {
  for (std::size_t i = 0; i < count; i += lanes<T>)
    store(out + i, F(load(first + i), load(second + i)));
}

template <class T, auto F>
void of_points(const T* x, const T* /*unused*/, T* out, std::size_t count) {
  for (std::size_t i = 0; i < count; i += lanes<T>) store(out + i, F(load(x + i)));
}

template <class T, bool Streaming, bool Prefetching = false>
void subtract(const T* lower, const T* upper, T* out, std::size_t count) {
  constexpr std::size_t ahead = 2048 / sizeof(T);
  for (std::size_t i = 0; i < count; i += lanes<T>) {
    if (Prefetching && i + ahead < count) {
      __builtin_prefetch(lower + i + ahead);
      __builtin_prefetch(upper + i + ahead);
    }
    const auto width = load(upper + i) - load(lower + i);
    Streaming ? stream(out + i, width) : store(out + i, width);
  }
  _mm_sfence();
}

template <class Math, class T = typename Math::T, class F = Formulas<Math>>
constexpr PairPeers<T> pair_peers{difference<T, F::exact>,     difference<T, F::c1>,
                                  difference<T, F::c2>,        difference<T, F::fast>,
                                  of_pairs<T, F::upper_limit>, of_points<T, F::exact>,
                                  of_points<T, F::integrand>,  subtract<T, false>,
                                  subtract<T, true>,           subtract<T, true, true>};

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

// Clenshaw's recurrence, with the four sums of a pair side by side.
void fourier(const FourierSeries& series, const double* lower, const double* upper, double* out,
             std::size_t count) {
  for (std::size_t i = 0; i < count; i += lanes<double>) {
    const Doubles x[2] = {load(lower + i), load(upper + i)};
    const decltype(InDouble::sincos(x[0])) turn[2] = {InDouble::sincos(x[0]),
                                                      InDouble::sincos(x[1])};
    Doubles last[4] = {};
    Doubles before[4] = {};
    for (int n = series.terms - 1; n >= 0; --n) {
      for (int k = 0; k < 4; ++k) {
        const Doubles next = 2 * turn[k / 2].y * last[k] +
                             ((k % 2 == 0 ? series.of_sine : series.of_cosine)[n] - before[k]);
        before[k] = last[k];
        last[k] = next;
      }
    }
    const auto periodic = [&](int end) {
      return last[2 * end] * turn[end].x + last[2 * end + 1] * turn[end].y - before[2 * end + 1];
    };
    store(out + i, series.average * (x[1] - x[0]) + (periodic(1) - periodic(0)));
  }
}

}  // namespace

constinit const Peers PEERS{
    lanes<double>, pair_peers<InDouble>, pair_peers<InFloat>, gauss_mean, fourier,
};

}  // namespace bench
