// The von Mises functions that depend only on kappa. Let A = I1 / I0. At a large kappa, both the
// variance 1 - A and the derivative of A would suffer from cancellation. So we fit polynomials to
// the first two moments of 1 - cos X instead.
#pragma once

#include "coscos/kernel/vonmises/mass.hpp"

namespace coscos::kernel::vonmises {

enum class Moment { circular_variance, resultant, resultant_dkappa, entropy };

// Returns the mean of (1 - cos X)^Power.
template <int Power, class V>
COSCOS_INLINE V mean_drop(const V& kappa) {
  using Coefficients = VonMisesCoefficients;
  const auto below = kappa < V(8);
  const V s = select(below, fma(kappa, V(3), V(-8)), kappa - V(24)) / (kappa + V(8));
  const V scale = kappa + V(1);
  if constexpr (Power == 1) {
    const V mean = select(below, long_horner(Coefficients::first_moment_below(), s),
                          long_horner(Coefficients::first_moment_above(), s));
    return min(mean / scale, V(1));
  } else {
    const V mean = select(below, long_horner(Coefficients::second_moment_below(), s),
                          long_horner(Coefficients::second_moment_above(), s));
    return mean / (scale * scale);
  }
}

template <class V>
COSCOS_INLINE V moment(const V& kappa, Moment which) {
  const V variance = select(kappa == V(0), V(1), mean_drop<1>(kappa));
  V result = variance;
  if (which == Moment::entropy) {
    result = fma(kappa, variance, -logarithm(Scaled<V>{peak_density(kappa), V(0)}));
  } else if (which != Moment::circular_variance) {
    const V second = mean_drop<2>(kappa);
    // A / kappa is the mean of sin^2 X.
    result = which == Moment::resultant_dkappa
                 ? fnma(variance, variance, second)
                 : select(kappa < V(1), abs(kappa) * fma(variance, V(2), -second), V(1) - variance);
  }
  return nan_unless(is_concentration(kappa), result);
}

}  // namespace coscos::kernel::vonmises
