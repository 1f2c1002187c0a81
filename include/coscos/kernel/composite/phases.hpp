// Where an interval lies in the cycles of a composite. None of this depends on depth or amplitude.
//
// With c the midpoint and w the half-width, the inner argument runs over theta +- alpha and the
// linear part of the outer one over psi +- beta:
//
//     theta = frequency c + phase    alpha = frequency w
//     psi   = carrier c + offset     beta  = carrier w
#pragma once

#include "coscos/kernel/common/angle.hpp"
#include "coscos/method.hpp"

namespace coscos::kernel {

template <class V>
struct Parameters {
  V lower, upper, amplitude, depth, frequency, phase, carrier, offset;
};

template <class V>
struct Phases {
  V half_width;
  V theta_turns;  // a quarter turn ahead for Inner::cos, so that the inner function is a sine
  V alpha_turns;
  V alpha;  // never 0
  V beta;
  Complex<V> exp_theta, exp_alpha, exp_psi, exp_beta;  // e^(i theta), and so on
  Complex<V> exp_upper, exp_lower;                     // e^(i (theta +- alpha))
};

// Skipping the terms that are zero in every lane changes no bit.
template <class V>
COSCOS_INLINE void find_phases(const Parameters<V>& p, Inner inner, Phases<V>& out) {
  const Precise<V> centre = precise_sum(p.upper * V(0.5), p.lower * V(0.5));
  const Precise<V> half_width = precise_sum(p.upper * V(0.5), p.lower * V(-0.5));
  out.half_width = half_width.high;

  V theta = turns(p.frequency * centre);
  if (!all(p.phase == V(0))) theta = theta + turns(p.phase);
  out.theta_turns = fraction(theta) + V(inner == Inner::cos ? 0.25 : 0);
  out.exp_theta = rotation(out.theta_turns);

  Precise<V> alpha = p.frequency * half_width;
  const auto negligible = abs(alpha.high) < V(negligible_angle);
  alpha = {select(negligible, V(negligible_angle), alpha.high),
           select(negligible, V(0), alpha.low)};
  out.alpha = alpha.high;
  out.alpha_turns = turns(alpha);
  out.exp_alpha = rotation(out.alpha_turns);
  out.exp_upper = out.exp_theta * out.exp_alpha;
  out.exp_lower = out.exp_theta * conjugate(out.exp_alpha);

  out.beta = 0;
  out.exp_psi = out.exp_beta = {V(1), V(0)};
  if (all((p.carrier == V(0)) & (p.offset == V(0)))) return;
  V psi = turns(p.offset);
  if (!all(p.carrier == V(0))) {
    const Precise<V> beta = p.carrier * half_width;
    out.beta = beta.high;
    out.exp_beta = rotation(turns(beta));
    psi = psi + turns(p.carrier * centre);
  }
  out.exp_psi = rotation(psi);
}

}  // namespace coscos::kernel
