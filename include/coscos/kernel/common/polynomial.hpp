// A table of coefficients, and Horner's rule on it.
#pragma once

#include "coscos/kernel/common/lane.hpp"

namespace coscos::kernel {

template <class T, int Terms>
struct Polynomial {
  static constexpr int terms = Terms;
  T coefficient[Terms];  // the constant term first
};

template <class V, int Terms>
COSCOS_INLINE V horner(const Polynomial<typename V::Real, Terms>& p, const V& x) {
  V sum = p.coefficient[Terms - 1];
  COSCOS_UNROLL
  for (int i = Terms - 2; i >= 0; --i) sum = fma(sum, x, V(p.coefficient[i]));
  return sum;
}

}  // namespace coscos::kernel
