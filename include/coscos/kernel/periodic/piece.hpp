// The polynomial of one piece, and the integral over whole pieces.
//
// g holds the coefficients of a row, and an offset is a distance from the start of the piece.
#pragma once

#include "coscos/kernel/periodic/layout.hpp"

namespace coscos::kernel::periodic {

// Returns the mean from the start of the piece to the offset d.
template <int Terms, class V>
COSCOS_INLINE V mean_up_to(const V* g, const V& d) {
  V value = g[Terms - 1];
  COSCOS_UNROLL
  for (int k = Terms - 2; k >= 0; --k) value = fma(value, d, g[k]);
  return value;
}

// Replaces g by the polynomial whose value at d is the mean between the offsets a and d. That mean
// is a divided difference of the integral, which Horner's rule gives with no cancellation.
template <int Terms, class V>
COSCOS_INLINE void measure_from(V* g, const V& a) {
  COSCOS_UNROLL
  for (int k = Terms - 2; k >= 0; --k) g[k] = fma(g[k + 1], a, g[k]);
}

// Returns the integral from one knot to another that lies `turns` periods later. Each is given by
// its running total.
template <class V>
COSCOS_INLINE V between(const Two<V>& from, const Two<V>& to, const V& turns, const Two<V>& total) {
  // (turns total - from) + to, for the high parts and for the low parts
  return (fma(turns, total.first, -from.first) + to.first) +
         fma(turns, total.second, to.second - from.second);
}

// The same, if `turns` may be negative. The term that nearly cancels one total is added first.
template <class V>
COSCOS_INLINE V between_either_way(const Two<V>& from, const Two<V>& to, const V& turns,
                                   const Two<V>& total) {
  const auto is_back = turns < V(0);
  const V minus_from = -from.first;
  return (fma(turns, total.first, select(is_back, to.first, minus_from)) +
          select(is_back, minus_from, to.first)) +
         fma(turns, total.second, to.second - from.second);
}

// The lane types differ in the maximum of two zeros. Adding 0 makes either of them +0.
template <class V>
COSCOS_INLINE V at_least(const V& least, const V& x) {
  return max(x, least) + V(0);
}

// Limits an integral from 0 to x, so that the mean is at least `least`, which is 0 or -inf.
template <class V>
COSCOS_INLINE V with_sign_of(const V& x, const V& least, const V& area) {
  return select(x < V(0), min(area, -least), max(area, least)) + V(0);
}

}  // namespace coscos::kernel::periodic
