// The best code that we could write without coscos, at each of our vector widths. Counts are
// multiples of 16, and arrays are aligned to 64 bytes.
#pragma once

#include <cstddef>

namespace bench {

template <class T>
using PairFunction = void (*)(const T* lower, const T* upper, T* out, std::size_t count);

// The formulas of formulas.hpp, with SLEEF's u35 functions, and three ways to write upper - lower.
// The fastest of those three measures the speed of memory.
template <class T>
struct PairPeers {
  PairFunction<T> exact, c1, c2, fast;
  PairFunction<T> upper_limit, antiderivative, derivative;  // The last two ignore `upper`.
  PairFunction<T> subtract, subtract_streaming, subtract_prefetching;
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

// An antiderivative: average x + the sum over n >= 1 of of_sine[n - 1] sin nx + of_cosine[n - 1]
// cos nx.
struct FourierSeries {
  static constexpr int most_terms = 64;
  double average, of_sine[most_terms], of_cosine[most_terms];
  int terms;
};
using FourierIntegrals = void (*)(const FourierSeries& series, const double* lower,
                                  const double* upper, double* out, std::size_t count);

struct Peers {
  std::size_t lanes;  // in double
  PairPeers<double> doubles;
  PairPeers<float> floats;
  GaussMean gauss_mean;
  FourierIntegrals fourier;

  template <class T>
  [[nodiscard]] const PairPeers<T>& of() const {
    if constexpr (sizeof(T) == sizeof(float)) {
      return floats;
    } else {
      return doubles;
    }
  }
};

extern const Peers avx2_peers;
extern const Peers avx512_peers;

// Returns the peers of the widest instruction set that this processor has, or null if it has
// neither.
const Peers* widest_peers();

}  // namespace bench
