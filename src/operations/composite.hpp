// The operations for the integral and the mean of a composite.
#pragma once

#include "coscos/kernel/composite/admission.hpp"
#include "coscos/kernel/composite/composite.hpp"
#include "operations/core.hpp"

namespace coscos::operations {

// A Composite that is a multiple of cos(cos x) in every element.
struct ScaledIntegral : Core<double> {
  template <class V>
  struct Inputs {
    V lower, upper, amplitude;
  };
  static constexpr Inputs<const char*> names{"lower", "upper", "amplitude"};

  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& method) {
    return kernel::scaled_integral(in.lower, in.upper, in.amplitude, method, false);
  }
};

struct FastScaledIntegral : ScaledIntegral {
  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& exact) {
    return kernel::scaled_integral(in.lower, in.upper, in.amplitude, exact, true);
  }
};

template <>
struct ForFastMethod<ScaledIntegral> {
  using Op = FastScaledIntegral;
};

// Returns the worst cost of a composite or an expectation whose series ends near this order. No
// path is chosen if the series is cheaper. The constants were fitted to the counts in
// tests/cost_test.cpp.
constexpr double worst_cost_up_to(double order) { return 12'000 + 500 * order; }

// Outer::expi has 2 outputs, and the other outer functions have 1.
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

  static constexpr Cost cost(const Constants& /*constants*/) { return {600, 80'000}; }

  template <class V>
  COSCOS_INLINE static Inputs<V> admitted(Inputs<V> in, const Constants& constants) {
    in.depth = kernel::admitted_depth(in, constants.shape.outer, constants.shape.method);
    return in;
  }

  template <class V>
  COSCOS_INLINE static kernel::Paths<V> paths(const Inputs<V>& in) {
    const V half_width = in.upper * V(0.5) - in.lower * V(0.5);
    return {in.depth, in.carrier, in.frequency * half_width, in.carrier * half_width,
            kernel::all_finite(half_width, in.depth)};
  }

  template <class V>
  COSCOS_INLINE static V group(const Inputs<V>& in, const Constants& constants) {
    return select(kernel::has_unit_depth(in, constants.shape.outer), V(0), paths(in).group());
  }

  // `in` holds the inputs that were given once, and NaN for the others.
  template <class V>
  COSCOS_INLINE static bool is_one_group(const Inputs<V>& in) {
    return all(kernel::always_by_series(in.depth, in.carrier));
  }

  template <class V>
  COSCOS_INLINE static auto evaluate(const Inputs<V>& in, const Constants& constants) {
    return kernel::outer_part<Outputs>(kernel::composite(in, constants), constants.shape.outer);
  }
};

}  // namespace coscos::operations
