// The von Mises distribution.
#pragma once

#include "coscos/kernel/vonmises/quantile.hpp"

namespace coscos::operations {

struct VonMises {
  using Real = double;
  using Constants = kernel::vonmises::Form;
  static constexpr int outputs = 1;
  static constexpr bool light = false;
};

struct VonMisesAtPoint : VonMises {
  template <class V>
  struct Inputs {
    V x, kappa, loc;
  };
};

struct VonMisesPdf : VonMisesAtPoint {
  static constexpr Inputs<const char*> names{"x", "kappa", "loc"};

  template <class V>
  COSCOS_INLINE static V cost(const Inputs<V>& /*in*/, const Constants& /*form*/) {
    return 200;
  }
  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& form) {
    return kernel::vonmises::pdf(in.x, in.kappa, in.loc, form);
  }
};

struct VonMisesCdf : VonMisesAtPoint {
  static constexpr Inputs<const char*> names{"x", "kappa", "loc"};

  template <class V>
  COSCOS_INLINE static V cost(const Inputs<V>& /*in*/, const Constants& /*form*/) {
    return kernel::vonmises::mass_operations;
  }
  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& form) {
    return kernel::vonmises::cdf(in.x, in.kappa, in.loc, form);
  }
};

struct VonMisesPpf : VonMisesAtPoint {
  static constexpr Inputs<const char*> names{"p", "kappa", "loc"};

  template <class V>
  COSCOS_INLINE static V cost(const Inputs<V>& /*in*/, const Constants& /*form*/) {
    return 3 * kernel::vonmises::mass_operations;
  }
  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& form) {
    return kernel::vonmises::ppf(in.x, in.kappa, in.loc, form);
  }
};

struct VonMisesProbability : VonMises {
  template <class V>
  struct Inputs {
    V lower, upper, kappa, loc;
  };
  static constexpr Inputs<const char*> names{"lower", "upper", "kappa", "loc"};

  template <class V>
  COSCOS_INLINE static V cost(const Inputs<V>& /*in*/, const Constants& /*form*/) {
    return 2 * kernel::vonmises::mass_operations;
  }
  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& /*form*/) {
    return kernel::vonmises::probability(in.lower, in.upper, in.kappa, in.loc);
  }
};

}  // namespace coscos::operations
