// Polynomials, and their evaluation by Horner's rule.
#pragma once

#include "coscos/kernel/common/lane.hpp"

namespace coscos::kernel {

template <class T, int Terms>
struct Polynomial {
  static constexpr int terms = Terms;
  T coefficient[Terms];  // The constant term comes first.
};

template <class V, int Terms>
COSCOS_INLINE V horner(const Polynomial<typename V::Real, Terms>& p, const V& x) {
  V sum = p.coefficient[Terms - 1];
  COSCOS_UNROLL
  for (int i = Terms - 2; i >= 0; --i) sum = fma(sum, x, V(p.coefficient[i]));
  return sum;
}

// Evaluates p at several points. Their steps are interleaved, so that the processor can overlap
// them.
template <class V, int Terms, int Points>
COSCOS_INLINE void horner(const Polynomial<typename V::Real, Terms>& p, const V (&x)[Points],
                          V (&sums)[Points]) {
  COSCOS_UNROLL
  for (V& sum : sums) sum = p.coefficient[Terms - 1];
  COSCOS_UNROLL
  for (int i = Terms - 2; i >= 0; --i) {
    COSCOS_UNROLL
    for (int k = 0; k < Points; ++k) sums[k] = fma(sums[k], x[k], V(p.coefficient[i]));
  }
}

// Evaluates p as two polynomials in x^2, whose chains of dependent FMAs overlap.
template <class V, int Terms>
COSCOS_INLINE V paired_horner(const Polynomial<typename V::Real, Terms>& p, const V& x) {
  static_assert(Terms % 2 == 0);
  const V square = x * x;
  V sums[2] = {p.coefficient[Terms - 2], p.coefficient[Terms - 1]};
  COSCOS_UNROLL
  for (int i = Terms - 3; i >= 0; --i) sums[i % 2] = fma(sums[i % 2], square, V(p.coefficient[i]));
  return fma(sums[1], x, sums[0]);
}

// Evaluates p as three polynomials in x^3. One long chain of dependent FMAs would leave the
// processor idle.
template <class V, int Terms>
COSCOS_INLINE V long_horner(const Polynomial<typename V::Real, Terms>& p, const V& x) {
  static_assert(Terms % 3 == 0);
  const V cube = x * x * x;
  V sums[3] = {p.coefficient[Terms - 3], p.coefficient[Terms - 2], p.coefficient[Terms - 1]};
  COSCOS_UNROLL
  for (int i = Terms - 4; i >= 0; --i) sums[i % 3] = fma(sums[i % 3], cube, V(p.coefficient[i]));
  return fma(fma(sums[2], x, sums[1]), x, sums[0]);
}

}  // namespace coscos::kernel
