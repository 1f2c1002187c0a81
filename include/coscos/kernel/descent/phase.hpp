// The standard form in which numerical steepest descent sees every integrand:
//
//     e^(i phi(t)),    phi(t) = mu t - z sin t,    mu = eta + i lambda,    z, eta, lambda >= 0.
//
// Here eta = |carrier / frequency| is the Bessel order that resonates with the carrier, and the
// exponential tail of a Laplace density gives lambda. docs/method.md has a figure of the method.
// Read the files of this folder in this order:
//
//     phase.hpp     the standard form
//     cuts.hpp      the valleys where the integrand vanishes, and which one each real point uses
//     aim.hpp       the straight ray from a real point into its valley
//     ray.hpp       the integral along that ray
//     debye.hpp     a closed form for the contribution of an isolated stationary point
//     jumps.hpp     the contribution of any stationary point
//     interval.hpp  a composite's mean over an interval
//     laplace.hpp   a composite's expectation under a Laplace density
//
// The method is that of Huybrechs and Vandewalle, "On the evaluation of highly oscillatory
// integrals by analytic continuation", SIAM J. Numer. Anal. 44 (2006), with straight rays in place
// of the exact paths. Throughout the folder, positions on the real axis are in turns, that is, in
// units of 2 pi.
#pragma once

#include "coscos/kernel/common/phases.hpp"

namespace coscos::kernel::descent {

constexpr double radians_per_turn = 6.283185307179586;

// Past this eta every result is negligible, and up to it no power that we form overflows.
constexpr double largest_eta = 0x1p120;

template <class V>
struct Phase {
  V z, eta, lambda;
};

// Returns |a|^2, plus a trace that makes it safe to divide by.
template <class V>
COSCOS_INLINE V squared_modulus(const Complex<V>& a) {
  return fma(a.re, a.re, fma(a.im, a.im, V(0x1p-200)));
}

// Returns e^(2 pi i t) for a t of any size. rotation() alone needs |t| < 2^51.
template <class V>
COSCOS_INLINE Complex<V> rotate_far(const V& t) {
  return rotate_once(t - round(t));
}

// Returns the point of the standard form that corresponds to theta. Reflecting t makes eta
// positive, and a shift by half a turn gives z the sign that the standard form needs.
template <class V>
COSCOS_INLINE V standard_position(const Wave<V>& f, const V& theta_turns) {
  const V sign = select(f.carrier < V(0), V(-1), V(1)) * select(f.frequency < V(0), V(-1), V(1));
  return fraction(fma(sign, theta_turns, select(sign * f.depth < V(0), V(0), V(0.5))));
}

// Returns (eta - round(eta)) |frequency|. It comes from the carrier by one FMA, because the rounded
// eta has already lost the digits that matter near a resonance.
template <class V>
COSCOS_INLINE V distance_from_resonance(const Wave<V>& f, const V& eta) {
  return fnma(round(eta), abs(f.frequency), abs(f.carrier));
}

// The detuning eta - round(eta) is out of range only if eta or lambda was clamped. The stationary
// points then contribute nothing, and any value away from a resonance will do.
template <class V>
COSCOS_INLINE V checked_detuning(const V& detuning) {
  return select(abs(detuning) < V(0.75), detuning, V(0.5));
}

}  // namespace coscos::kernel::descent
