// What one would write without coscos, at each of our vector widths. Counts are multiples of 16,
// and arrays are aligned to 64 bytes.
#pragma once

#include <cstddef>

namespace bench {

constexpr double j0 = 0.76519768655796655145;
constexpr double ka = 1.4934845248951866309;
constexpr double kb = 1.4811314708383378203;
constexpr double sin1 = 0.84147098480789650665;

template <class T>
using PairFunction = void (*)(const T* lower, const T* upper, T* out, std::size_t count);

template <class T>
struct Subtract {
  PairFunction<T> plain, streaming;
};

// A Gauss-Legendre rule on [-1, 1], whose weights add up to 1. It needs no alignment.
struct Rule {
  const double* nodes;
  const double* weights;
  std::size_t size;  // a multiple of Peers::lanes
};

// The mean of exp(i depth sin x) over centre +- half_width, as two doubles.
using GaussMean = void (*)(const Rule& rule, double depth, double centre, double half_width,
                           double* out);

struct Peers {
  std::size_t lanes;            // of double
  PairFunction<double> c2;      // the paper's formula as written, with SLEEF u35
  PairFunction<double> series;  // the exact series, with SLEEF u35 and Clenshaw's recurrence
  Subtract<double> subtract_double;
  Subtract<float> subtract_float;
  GaussMean gauss_mean;
};

extern const Peers avx2_peers;
extern const Peers avx512_peers;

// Those of the widest instruction set that this processor has; null if it has neither.
const Peers* widest_peers();

}  // namespace bench
