// The integral of e^(i phi) from a real point along a straight ray into a valley.
//
// The integrand falls smoothly along the ray, so a Gauss rule of fixed size reaches full precision
// for every z and mu. The usual rule is valid from z = 128 if mu is real or imaginary, and the fine
// rule from z = 256 for any mu. At smaller depths the rays are too long for them.
#pragma once

#include "coscos/kernel/descent/aim.hpp"
#include "coscos/kernel/descent/coefficients.hpp"

namespace coscos::kernel::descent {

template <class V>
class Rays {
 public:
  COSCOS_INLINE Rays(const Phase<V>& phi, const RayRule& rule)
      : phi_(phi), cubic_length_(cubic_length(phi.z, rule.fall)), rule_(rule) {}

  // Integrates from two starting points, each into its own valley. Each result lacks the factor
  // e^(i mu x), which the caller knows more accurately than it could be computed from x.
  COSCOS_OUT_OF_LINE void integrate(const V (&x)[2], const V (&valley)[2],
                                    Complex<V> (&out)[2]) const {
    COSCOS_KEEP_LOOP
    for (int k = 0; k < 2; ++k) out[k] = along_one(x[k], valley[k]);
  }

 private:
  static constexpr int terms = 14;  // of the Taylor series; twelve are too few

  [[nodiscard]] COSCOS_INLINE Complex<V> along_one(const V& x, const V& valley) const {
    const Complex<V> exp_x = rotation(x);
    const V b = phi_.z * exp_x.im;
    const V c = phi_.z * exp_x.re;
    const Derivatives<V> d{{phi_.eta - c, phi_.lambda}, b, c};
    const Complex<V> h = aim(d, valley, V(rule_.fall), cubic_length_);

    // The phase's rise is a h + b (1 - cos h) + c (h - sin h). At s h, it is a power series in the
    // real number s, whose coefficient of s^k is series[k - 1].
    Complex<V> series[terms];
    series[0] = d.a * h;
    Complex<V> power = h;
    COSCOS_UNROLL
    for (int k = 2; k <= terms; ++k) {
      power = V((k % 2 == 0 && k > 2 ? -1.0 : 1.0) / k) * (power * h);
      series[k - 1] = (k % 2 == 0 ? b : c) * power;
    }

    Complex<V> sum{V(0), V(0)};
    COSCOS_KEEP_LOOP
    for (int i = rule_.first; i < rule_.first + rule_.nodes; ++i) {
      const V s = DescentCoefficients::node<V>(i);
      Complex<V> rise_over_s = series[terms - 1];
      COSCOS_UNROLL
      for (int k = terms - 2; k >= 0; --k) rise_over_s = multiply_add(s, rise_over_s, series[k]);
      const V size = V(DescentCoefficients::weight<V>(i)) * exponential(-s * rise_over_s.im);
      sum =
          multiply_add(size, rotation(s * V(TurnCoefficients::inverse_high) * rise_over_s.re), sum);
    }
    return rotation(-b * V(TurnCoefficients::inverse_high)) * (h * sum);
  }

  Phase<V> phi_;
  V cubic_length_;
  RayRule rule_;
};

}  // namespace coscos::kernel::descent
