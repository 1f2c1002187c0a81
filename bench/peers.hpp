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

struct Peers {
  PairFunction<double> c2;      // the paper's formula as written, with SLEEF u35
  PairFunction<double> series;  // the exact series, with SLEEF u35 and Clenshaw's recurrence
  Subtract<double> subtract_double;
  Subtract<float> subtract_float;
};

extern const Peers avx2_peers;
extern const Peers avx512_peers;

}  // namespace bench
