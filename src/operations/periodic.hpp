// The operations for a Periodic. Its value is a mean between equal limits, and its antiderivative
// is an integral from 0.
#pragma once

#include "coscos/kernel/periodic/integral.hpp"
#include "coscos/kernel/periodic/inverse.hpp"
#include "operations/job.hpp"

namespace coscos::operations {

struct OfPeriodic {
  using Real = double;
  struct Constants {
    PeriodicView f;
    bool wants_mean;
  };
  static constexpr int outputs = 1;
  static constexpr bool light = false;

  static const void*& table_address(Constants& constants) { return constants.f.memory; }
};

struct PeriodicIntegral : OfPeriodic {
  template <class V>
  struct Inputs {
    V lower, upper;
  };
  static constexpr Inputs<const char*> names{"lower", "upper"};

  // The worst case includes the reduction of two huge limits.
  static constexpr Cost cost(const Constants& /*constants*/) { return {150, 3000}; }

  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& constants) {
    return kernel::periodic::integrate(constants.f, in.lower, in.upper, constants.wants_mean);
  }
};

struct PeriodicUpperLimit : OfPeriodic {
  template <class V>
  struct Inputs {
    V lower, area;
  };
  static constexpr Inputs<const char*> names{"lower", "area"};

  // The worst case includes the reduction of a huge limit, and 64 steps towards the root.
  static constexpr Cost cost(const Constants& /*constants*/) { return {350, 7000}; }

  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& constants) {
    return kernel::periodic::upper_limit(constants.f, in.lower, in.area);
  }
};

}  // namespace coscos::operations
