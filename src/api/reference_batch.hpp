// The inputs of a batch for the reference of cos(cos x) and the composites.
#pragma once

#include "api/arguments.hpp"
#include "reference/rules.hpp"

namespace coscos::reference {

// The inputs of a batch, as check_sizes() takes them.
struct NamedInputs {
  using Real = double;
  template <class V>
  struct Inputs {
    V lower, upper, amplitude, depth, frequency, phase, carrier, offset;
  };
  static constexpr Inputs<const char*> names{"lower",     "upper", "amplitude", "depth",
                                             "frequency", "phase", "carrier",   "offset"};
};

// T is the type of the limits.
template <class T = double>
struct Batch {
  Rule rule;
  const Composite& f;
  BasicValues<T> lower, upper;
  double tolerance;
  int threads;

  void check_arguments(bool complex_result, std::string_view result, std::size_t count) const {
    check_threads(threads);
    check_shape(f, complex_result);
    check_sizes<NamedInputs>(
        {lower, upper, f.amplitude, f.depth, f.frequency, f.phase, f.carrier, f.offset}, result,
        count);
  }

  template <class Value>
  void check_arguments(Strided<Value> values) const {
    check_arguments(sizeof(Value) > sizeof(double), "values", values.size);
    check_view("values", values.data, values.size, values.stride, sizeof(Value));
  }

  [[nodiscard]] Integrand integrand(std::size_t i, Outer outer) const {
    return {outer,          f.inner,    f.amplitude[i], f.depth[i],
            f.frequency[i], f.phase[i], f.carrier[i],   f.offset[i]};
  }

  [[nodiscard]] Estimate estimate(std::size_t i, Outer outer) const {
    return quadrature(rule, integrand(i, outer), lower[i], upper[i], tolerance);
  }
};

}  // namespace coscos::reference
