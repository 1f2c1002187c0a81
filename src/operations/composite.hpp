// The integral, or the mean, of a composite.
#pragma once

#include "coscos/kernel/composite/composite.hpp"

namespace coscos::operations {

// With 2 outputs, for Outer::expi.
template <int Outputs>
struct CompositeIntegral {
  using Real = double;
  template <class V>
  using Inputs = kernel::Parameters<V>;
  static constexpr Inputs<const char*> names{"lower",     "upper", "amplitude", "depth",
                                             "frequency", "phase", "carrier",   "offset"};
  using Constants = kernel::CompositeConstants;
  static constexpr int outputs = Outputs;
  static constexpr bool light = false;

  template <class V>
  COSCOS_INLINE static V cost(const Inputs<V>& in, const Constants& /*constants*/) {
    const V orders = select(is_finite(in.depth), abs(in.depth), V(0)) + V(20);
    return fma(select(in.carrier == V(0), V(12), V(50)), orders, V(200));
  }

  template <class V>
  COSCOS_INLINE static auto evaluate(const Inputs<V>& in, const Constants& constants) {
    return kernel::outer_part<Outputs>(kernel::composite(in, constants), constants.shape.outer);
  }
};

}  // namespace coscos::operations
