// The mean of two samples of a composite, at the distance a on either side of theta. The two
// samples share the sine and cosine of a. With b as the linear part of the phase, their mean is
//
//     e^(i z sin theta cos a) cos(z cos theta sin a + b).
#pragma once

#include "coscos/kernel/common/angle.hpp"

namespace coscos::kernel {

constexpr double pair_operations = 75;

// All angles are in turns.
template <class V>
class Mirrored {
 public:
  COSCOS_INLINE Mirrored(const V& depth, const V& theta)
      : scaled_((depth * V(TurnCoefficients::inverse_high)) * rotate_once(theta)) {}

  // Adds one weighted pair of samples to `sum`. `exp_a` is e^(ia).
  [[nodiscard]] COSCOS_INLINE Complex<V> add_pair(const Complex<V>& sum, const V& weight,
                                                  const Complex<V>& exp_a, const V& b) const {
    const V size = weight * cosine(fma(scaled_.re, exp_a.im, b));
    return multiply_add(size, rotation(scaled_.im * exp_a.re), sum);
  }

  // Returns the mean over +-a and +-b, by a Gauss-Legendre rule. It needs |a| <= 1/8.
  template <class Rule>
  [[nodiscard]] COSCOS_INLINE Complex<V> gauss_mean(const V& a, const V& b) const {
    Complex<V> sum{V(0), V(0)};
    COSCOS_KEEP_LOOP
    for (int i = 0; i < Rule::pairs; ++i) {
      const V node = Rule::template node<V>(i);
      sum = add_pair(sum, Rule::template weight<V>(i), small_rotation(a * node), b * node);
    }
    return sum;
  }

 private:
  Complex<V> scaled_;  // z e^(i theta)
};

}  // namespace coscos::kernel
