// The operation for the expectation of a composite.
#pragma once

#include "coscos/kernel/composite/admission.hpp"
#include "coscos/kernel/expectation/expectation.hpp"
#include "operations/job.hpp"

namespace coscos::operations {

// Returns an order past which the series of a normal spread has no weight, at any depth. The
// arguments are the frequency and the carrier, each times the deviation.
constexpr double normal_orders(double per_order, double shift) {
  return (kernel::normal_reach + shift) / per_order + kernel::HankelCoefficients::least_depth;
}

// Outer::expi has 2 outputs, and the other outer functions have 1.
template <int Outputs>
struct Expectation {
  using Real = double;
  template <class V>
  using Inputs = kernel::SpreadParameters<V>;
  static constexpr Inputs<const char*> names{"centre",    "deviation", "amplitude", "depth",
                                             "frequency", "phase",     "carrier",   "offset"};
  using Constants = kernel::ExpectationConstants;
  static constexpr int outputs = Outputs;
  static constexpr bool light = false;

  // The worst case for a normal spread is a narrow one at the largest depth, where the samples, the
  // upward series and the window of orders each take a few thousand terms.
  static constexpr Cost cost(const Constants& constants) {
    if (constants.density == Density::normal) return {800, 1'000'000};
    return {constants.density == Density::laplace ? 2500.0 : 600.0, 100'000};
  }

  template <class V>
  COSCOS_INLINE static Inputs<V> admitted(Inputs<V> in, const Constants& constants) {
    in.depth = kernel::admitted_depth(in, constants.outer, Method::exact);
    return in;
  }

  template <class V>
  COSCOS_INLINE static kernel::Paths<V> uniform_paths(const Inputs<V>& in) {
    const V half_width = in.half_width().high;
    return {in.depth, in.carrier, in.frequency * half_width, in.carrier * half_width, in.valid()};
  }

  template <class V>
  COSCOS_INLINE static kernel::SpreadPaths<V> paths(const Inputs<V>& in, Density density) {
    return {density, in.wave(), in.deviation, in.valid()};
  }

  template <class V>
  COSCOS_INLINE static V group(const Inputs<V>& in, const Constants& constants) {
    if (constants.density == Density::uniform) return uniform_paths(in).group();
    return paths(in, constants.density).group();
  }

  // `in` holds the inputs that were given once, and NaN for the others.
  template <class V>
  COSCOS_INLINE static bool is_one_group(const Inputs<V>& in) {
    return all(kernel::all_finite(in.deviation, in.depth, in.frequency, in.carrier));
  }

  template <class V>
  COSCOS_INLINE static auto evaluate(const Inputs<V>& in, const Constants& constants) {
    return kernel::outer_part<Outputs>(kernel::expectation(in, constants), constants.outer);
  }
};

}  // namespace coscos::operations
