// The Bessel functions J_0 and J_1 in constant time, for z >= HankelCoefficients::least_depth.
// They have the form of Hankel's expansion (DLMF 10.17(i)).
#pragma once

#include "coscos/kernel/common/angle.hpp"
#include "coscos/kernel/composite/coefficients.hpp"

namespace coscos::kernel {

template <class V>
struct Hankel {
  V inverse, root;     // 1 / z and sqrt z
  Complex<V> exp_z;    // e^(iz)
  Complex<V> leading;  // sqrt(2 / (pi z)) e^(i (z - pi/4))

  COSCOS_INLINE explicit Hankel(const V& z)
      : inverse(V(1) / z), root(sqrt(z)), exp_z(rotation(depth_in_turns(z))) {
    constexpr double inverse_root_pi = 0.56418958354775628695;
    const V size = V(inverse_root_pi) / root;
    leading = {size * (exp_z.re + exp_z.im), size * (exp_z.im - exp_z.re)};
  }

  [[nodiscard]] COSCOS_INLINE V j0() const {
    return (leading * amplitude(HankelCoefficients::p0(), HankelCoefficients::q0())).re;
  }
  [[nodiscard]] COSCOS_INLINE V j1() const {
    return (leading * amplitude(HankelCoefficients::p1(), HankelCoefficients::q1())).im;
  }

 private:
  template <class Polynomial>
  [[nodiscard]] COSCOS_INLINE Complex<V> amplitude(const Polynomial& p, const Polynomial& q) const {
    const V square = inverse * inverse;
    return {horner(p, square), inverse * horner(q, square)};
  }

  COSCOS_INLINE static V depth_in_turns(const V& z) {
    const V inverse_turn = TurnCoefficients::inverse_high;
    return fma(z, V(TurnCoefficients::inverse_low),
               fma(z, inverse_turn, -round_product(z, inverse_turn)));
  }
};

}  // namespace coscos::kernel
