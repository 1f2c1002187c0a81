// The operations for a Periodic and for a PeriodicArray. For a Periodic, `which` is 0.
#pragma once

#include "operations/periodic_blocks.hpp"

namespace coscos::operations {

struct OfPeriodic {
  using Real = double;
  using Constants = PeriodicView;
  static constexpr int outputs = 1;
  static constexpr bool light = false;
  static constexpr bool takes_indices = true;

  static const void*& shared_address(Constants& f) { return f.memory; }
};

template <bool WantsMean>
struct PeriodicIntegral : OfPeriodic {
  template <class V>
  struct Inputs {
    V which, lower, upper;
  };
  static constexpr Inputs<const char*> names{"which", "lower", "upper"};

  // The worst case includes the reduction of two huge limits.
  static constexpr Cost cost(const Constants& /*f*/) { return {80, 3000}; }

  template <class V>
  COSCOS_INLINE static Inputs<V> admitted(Inputs<V> in, const Constants& f) {
    kernel::periodic::admit(f, in.which, in.lower);
    return in;
  }

  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& f) {
    return kernel::periodic::integrate(f, in.which, in.lower, in.upper, WantsMean);
  }

  template <class V>
  static void evaluate_block(const Block<V>& block, const Constants& f) {
    periodic_blocks::integrals<WantsMean>(f, block);
  }
};

// The antiderivative, or the value.
template <bool Integrates>
struct PeriodicAtPoint : OfPeriodic {
  template <class V>
  struct Inputs {
    V which, x;
  };
  static constexpr Inputs<const char*> names{"which", "x"};

  // The worst case includes the reduction of a huge x, and then a whole integral.
  static constexpr Cost cost(const Constants& /*f*/) { return {40, 4500}; }

  template <class V>
  COSCOS_INLINE static Inputs<V> admitted(Inputs<V> in, const Constants& f) {
    kernel::periodic::admit(f, in.which, in.x);
    return in;
  }

  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& f) {
    if constexpr (Integrates) {
      return kernel::periodic::antiderivative(f, in.which, in.x);
    } else {
      return kernel::periodic::value(f, in.which, in.x);
    }
  }

  template <class V>
  static void evaluate_block(const Block<V>& block, const Constants& f) {
    periodic_blocks::points<Integrates>(f, block);
  }
};

struct PeriodicUpperLimit : OfPeriodic {
  template <class V>
  struct Inputs {
    V which, lower, area;
  };
  static constexpr Inputs<const char*> names{"which", "lower", "area"};

  // The worst case includes the reduction of a huge limit, a walk over 64 pieces, and twice 64
  // steps towards the root.
  static constexpr Cost cost(const Constants& /*f*/) { return {150, 12'000}; }

  template <class V>
  COSCOS_INLINE static Inputs<V> admitted(Inputs<V> in, const Constants& f) {
    kernel::periodic::admit(f, in.which, in.lower);
    return in;
  }

  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& f) {
    return kernel::periodic::upper_limit(f, in.which, in.lower, in.area);
  }

  template <class V>
  static void evaluate_block(const Block<V>& block, const Constants& f) {
    periodic_blocks::upper_limits(f, block);
  }
};

}  // namespace coscos::operations
