// The operation for the inverse of the integral of cos(cos x).
#pragma once

#include "coscos/kernel/core/inverse.hpp"
#include "operations/job.hpp"

namespace coscos::operations {

template <class T>
struct UpperLimit {
  using Real = T;
  template <class V>
  struct Inputs {
    V lower, area;
  };
  static constexpr Inputs<const char*> names{"lower", "area"};
  using Constants = kernel::InversePolynomials<T>;
  static constexpr int outputs = 1;
  static constexpr bool light = true;

  static constexpr Cost cost(const Constants& /*method*/) { return {150, 160}; }

  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& method) {
    return kernel::upper_limit(in.lower, in.area, method);
  }
};

}  // namespace coscos::operations
