// The four angles that locate an interval in the cycles of a composite.
//
// Let c be the midpoint and w the half-width. The inner argument covers theta +- alpha, and the
// linear part of the outer argument covers psi +- beta:
//
//     theta = frequency c + phase    alpha = frequency w
//     psi   = carrier c + offset     beta  = carrier w
#pragma once

#include "coscos/kernel/common/angle.hpp"
#include "coscos/method.hpp"

namespace coscos::kernel {

template <class V>
struct Wave {
  V depth, frequency, phase, carrier, offset;
};

// Returns a power of 2 that scales the two rates so that n frequency + carrier is finite for every
// Bessel order n.
template <class V>
COSCOS_INLINE V finite_scale(const V& frequency, const V& carrier) {
  return select(max(abs(frequency), abs(carrier)) < V(0x1p900), V(1), V(0x1p-64));
}

template <class V>
struct Phases {
  V half_width;
  // For Inner::cos this is a quarter turn ahead, so that the inner function is always a sine.
  V theta_turns;
  V psi_turns;
  V alpha, alpha_turns;  // alpha is never 0.
  V beta, beta_turns;
};

// Computes theta and psi. This function and those below skip a term that is zero in every lane,
// which changes no bit.
template <class V>
COSCOS_INLINE void find_centre(const Wave<V>& f, Inner inner, const DoubleDouble<V>& centre,
                               Phases<V>& out) {
  V theta = turns(f.frequency * centre);
  if (!all(f.phase == V(0))) theta = theta + turns(f.phase);
  out.theta_turns = fraction(theta) + V(inner == Inner::cos ? 0.25 : 0);

  out.psi_turns = 0;
  if (!all(f.offset == V(0))) out.psi_turns = turns(f.offset);
  if (!all(f.carrier == V(0))) out.psi_turns = out.psi_turns + turns(f.carrier * centre);
}

template <class V>
COSCOS_INLINE void find_extent(const Wave<V>& f, const DoubleDouble<V>& half_width,
                               Phases<V>& out) {
  out.half_width = half_width.high;
  DoubleDouble<V> alpha = f.frequency * half_width;
  const auto negligible = abs(alpha.high) < V(negligible_angle);
  alpha = {select(negligible, V(negligible_angle), alpha.high),
           select(negligible, V(0), alpha.low)};
  out.alpha = alpha.high;
  out.alpha_turns = turns(alpha);

  out.beta = out.beta_turns = 0;
  if (all(f.carrier == V(0))) return;
  const DoubleDouble<V> beta = f.carrier * half_width;
  out.beta = beta.high;
  out.beta_turns = turns(beta);
}

// Multiplies a mean by e^(i psi).
template <class V>
COSCOS_INLINE Complex<V> with_psi(const Complex<V>& mean, const Phases<V>& at) {
  return all(at.psi_turns == V(0)) ? mean : rotate_once(at.psi_turns) * mean;
}

// The values e^(i theta), e^(i alpha) and e^(i (theta +- alpha)), which the series need.
template <class V>
struct Phasors {
  Complex<V> exp_theta, exp_alpha, exp_upper, exp_lower;

  COSCOS_INLINE explicit Phasors(const Phases<V>& at)
      : exp_theta(rotation(at.theta_turns)),
        exp_alpha(rotation(at.alpha_turns)),
        exp_upper(exp_theta * exp_alpha),
        exp_lower(exp_theta * conjugate(exp_alpha)) {}
};

}  // namespace coscos::kernel
