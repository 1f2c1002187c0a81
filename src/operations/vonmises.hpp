// The operations for the von Mises distribution.
#pragma once

#include "coscos/kernel/vonmises/gradient.hpp"
#include "coscos/kernel/vonmises/quantile.hpp"
#include "operations/job.hpp"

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

  static constexpr Cost cost(const Constants& /*form*/) { return {200, 1500}; }

  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& form) {
    return kernel::vonmises::pdf(in.x, in.kappa, in.loc, form);
  }
};

// The base of the operations that integrate from x to an extremum of the density.
struct VonMisesToExtremum : VonMisesAtPoint {
  static constexpr Inputs<const char*> names{"x", "kappa", "loc"};

  template <class Any>
  static constexpr Cost cost(const Any& /*constants*/) {
    return {kernel::vonmises::extremum_operations, 4000};
  }

  template <class V, class Any>
  COSCOS_INLINE static V group(const Inputs<V>& in, const Any& /*constants*/) {
    return kernel::vonmises::ExtremumRule<V>::number_at(in.x, in.kappa, in.loc);
  }
  // Below this kappa, every element takes the gentle series.
  template <class V>
  COSCOS_INLINE static bool is_one_group(const Inputs<V>& in) {
    return all(in.kappa < V(1));
  }
};

struct VonMisesCdf : VonMisesToExtremum {
  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& form) {
    return kernel::vonmises::cdf(in.x, in.kappa, in.loc, form);
  }
};

struct VonMisesGradient : VonMisesToExtremum {
  using Constants = kernel::vonmises::Gradient;

  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& which) {
    return kernel::vonmises::dkappa(in.x, in.kappa, in.loc, which);
  }
};

struct VonMisesMoment : VonMises {
  using Constants = kernel::vonmises::Moment;
  template <class V>
  struct Inputs {
    V kappa;
  };
  static constexpr Inputs<const char*> names{"kappa"};

  static constexpr Cost cost(const Constants& /*which*/) { return {120, 1000}; }

  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& which) {
    return kernel::vonmises::moment(in.kappa, which);
  }
};

struct VonMisesPpf : VonMisesAtPoint {
  static constexpr Inputs<const char*> names{"p", "kappa", "loc"};

  static constexpr Cost cost(const Constants& /*form*/) {
    return {3 * kernel::vonmises::extremum_operations, 30'000};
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

  static constexpr Cost cost(const Constants& /*form*/) {
    return {kernel::vonmises::mass_operations, 10'000};
  }

  // An arc within one half turn has its own group. Any other arc is grouped by the methods for its
  // ends.
  template <class V>
  COSCOS_INLINE static V group(const Inputs<V>& in, const Constants& /*form*/) {
    using Rule = kernel::vonmises::ExtremumRule<V>;
    const V lower = min(in.lower, in.upper);
    const V upper = max(in.lower, in.upper);
    const auto half_turn = [&](const V& x) {
      return round(fma(x - in.loc, V(1 / kernel::vonmises::pi), V(0.5)));
    };
    const auto uncut = half_turn(lower) == half_turn(upper);
    if (all(uncut)) return 0;
    const V rules = fma(Rule::number_at(lower, in.kappa, in.loc), V(Rule::count),
                        Rule::number_at(upper, in.kappa, in.loc));
    return select(uncut, V(0), rules + V(1));
  }
  template <class V>
  COSCOS_INLINE static V evaluate(const Inputs<V>& in, const Constants& /*form*/) {
    return kernel::vonmises::probability(in.lower, in.upper, in.kappa, in.loc);
  }
};

}  // namespace coscos::operations
