// Where an interval lies in the cycles of a composite.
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
struct Wave {
  V depth, frequency, phase, carrier, offset;
};

// A power of 2 by which n frequency + carrier is finite, for the order n of any Bessel term.
template <class V>
COSCOS_INLINE V finite_scale(const V& frequency, const V& carrier) {
  return select(max(abs(frequency), abs(carrier)) < V(0x1p900), V(1), V(0x1p-64));
}

template <class V>
struct Phases {
  V half_width;
  V theta_turns;  // a quarter turn ahead for Inner::cos, so that the inner function is a sine
  V psi_turns;
  V alpha, alpha_turns;  // never 0
  V beta, beta_turns;
};

// Theta and psi alone. Here and below, skipping terms that are zero in every lane changes no bit.
template <class V>
COSCOS_INLINE void find_centre(const Wave<V>& f, Inner inner, const Precise<V>& centre,
                               Phases<V>& out) {
  V theta = turns(f.frequency * centre);
  if (!all(f.phase == V(0))) theta = theta + turns(f.phase);
  out.theta_turns = fraction(theta) + V(inner == Inner::cos ? 0.25 : 0);

  out.psi_turns = 0;
  if (!all(f.offset == V(0))) out.psi_turns = turns(f.offset);
  if (!all(f.carrier == V(0))) out.psi_turns = out.psi_turns + turns(f.carrier * centre);
}

template <class V>
COSCOS_INLINE void find_extent(const Wave<V>& f, const Precise<V>& half_width, Phases<V>& out) {
  out.half_width = half_width.high;
  Precise<V> alpha = f.frequency * half_width;
  const auto negligible = abs(alpha.high) < V(negligible_angle);
  alpha = {select(negligible, V(negligible_angle), alpha.high),
           select(negligible, V(0), alpha.low)};
  out.alpha = alpha.high;
  out.alpha_turns = turns(alpha);

  out.beta = out.beta_turns = 0;
  if (all(f.carrier == V(0))) return;
  const Precise<V> beta = f.carrier * half_width;
  out.beta = beta.high;
  out.beta_turns = turns(beta);
}

// e^(i psi) times a mean.
template <class V>
COSCOS_INLINE Complex<V> with_psi(const Complex<V>& mean, const Phases<V>& at) {
  return all(at.psi_turns == V(0)) ? mean : rotate_once(at.psi_turns) * mean;
}

// e^(i theta), e^(i alpha) and e^(i (theta +- alpha)), for the series.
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
