// The operations for cos(cos x): its integral, its antiderivative F, and the derivative of F.
#pragma once

#include "coscos/kernel/core/fast.hpp"
#include "operations/job.hpp"

namespace coscos::operations {

template <class T>
struct Core {
  using Real = T;
  using Constants = kernel::MethodPolynomials<T>;
  static constexpr int outputs = 1;
  static constexpr bool light = true;

  // The worst case includes the reduction of a huge limit.
  static constexpr Cost cost(const Constants& /*method*/) { return {55, 300}; }
};

template <class T>
struct Integral : Core<T> {
  template <class V>
  struct Inputs {
    V lower, upper;
  };
  static constexpr Inputs<const char*> names{"lower", "upper"};

  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const kernel::MethodPolynomials<T>& method) {
    return kernel::integrate(in.lower, in.upper, method);
  }
};

template <class T>
struct AtPoints : Core<T> {
  template <class V>
  struct Inputs {
    V x;
  };
  static constexpr Inputs<const char*> names{"x"};
};

template <class T>
struct Antiderivative : AtPoints<T> {
  template <class Inputs>
  COSCOS_INLINE static auto evaluate(const Inputs& in, const kernel::MethodPolynomials<T>& method) {
    return kernel::antiderivative(in.x, method);
  }
};

template <class T>
struct Derivative : AtPoints<T> {
  template <class Inputs>
  COSCOS_INLINE static auto evaluate(const Inputs& in, const kernel::MethodPolynomials<T>& method) {
    return kernel::derivative(in.x, method);
  }
};

// Method::fast runs these operations. Their constants are those of `exact`, for very large limits.
template <class Exact>
struct Fast : Exact {
  static constexpr Cost cost(const kernel::MethodPolynomials<double>& /*exact*/) {
    return {28, 330};
  }
};

struct FastIntegral : Fast<Integral<double>> {
  static constexpr int chains = 2;

  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& exact) {
    return kernel::fast_integrate(in.lower, in.upper, exact);
  }
};

struct FastAntiderivative : Fast<Antiderivative<double>> {
  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& exact) {
    return kernel::fast_antiderivative(in.x, exact);
  }
};

// Names the operation that Method::fast runs in place of `Exact`.
template <class Exact>
struct ForFastMethod {
  using Op = Exact;
};
template <>
struct ForFastMethod<Integral<double>> {
  using Op = FastIntegral;
};
template <>
struct ForFastMethod<Antiderivative<double>> {
  using Op = FastAntiderivative;
};

}  // namespace coscos::operations
