// Loads and stores for the loops of writer.hpp, in which each lane has an array of its own.
#pragma once

#include "coscos/kernel/periodic/layout.hpp"
#include "periodic/writer.hpp"

namespace coscos::periodic {

using kernel::periodic::Row;

// The lane type for one function.
using One = kernel::Scalar<double, RowWriter>;

// An array for each lane, with their elements interleaved. T is double or const double.
template <class V, class T = double>
struct Interleaved {
  T* numbers;

  COSCOS_INLINE V operator[](std::size_t i) const { return V::load(numbers + i * V::size); }
  COSCOS_INLINE void set(std::size_t i, const V& x) const { x.store(numbers + i * V::size); }
};

// Each lane writes rows[lane][place], and the number after it.
template <class V>
COSCOS_INLINE void store_two(double* const* rows, std::size_t place, const V& first,
                             const V& second) {
  double firsts[V::size], seconds[V::size];
  first.store(firsts);
  second.store(seconds);
  COSCOS_UNROLL
  for (int lane = 0; lane < V::size; ++lane) {
    rows[lane][place] = firsts[lane];
    rows[lane][place + 1] = seconds[lane];
  }
}

}  // namespace coscos::periodic
