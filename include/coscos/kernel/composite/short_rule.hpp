// The mean of a composite whose phase barely moves, by one Gauss-Legendre rule of 10 points.
//
// The worst known input reaches 0.28 of the error bound:
//     expi, cos, depth 2003.6487285641313, frequency 1.8250568178794775, phase 3.6173398981163207,
//     carrier 3761.430516685442, lower 5.830344206679185, upper 5.830340689447223
#pragma once

#include "coscos/kernel/common/phases.hpp"
#include "coscos/kernel/composite/coefficients.hpp"
#include "coscos/kernel/composite/mirrored.hpp"

namespace coscos::kernel {

// Under this condition, the rule's errors on all the Bessel terms add up to less than 0.04 of the
// error bound. The 3.5 allows for the orders above z. The arguments must not be negative.
template <class V>
COSCOS_INLINE typename V::Mask suits_short_rule(const V& z, const V& alpha, const V& beta) {
  return fma(z + V(3.5), alpha, beta) < V(2.6);
}

template <class V>
COSCOS_OUT_OF_LINE Complex<V> short_rule_mean(const Phases<V>& at, const V& depth) {
  return Mirrored<V>(depth, at.theta_turns)
      .template gauss_mean<ShortRule>(at.alpha_turns, at.beta_turns);
}

}  // namespace coscos::kernel
