// The integral of e^(i phi) from valley 0 to valley 1, in closed form.
//
// That contour integral is pi times the Hankel function H2_mu(z) (DLMF 10.9(ii)). While the two
// stationary points are far apart, Debye's expansion (DLMF 10.19(ii)) gives it to full precision,
// in far less time than two rays take. Here mu is real or imaginary, so rho^2 = z^2 - mu^2 is real.
//
// That section states the expansion for a real order only. It is the saddle-point series at
// cos t = mu / z, whose terms are analytic in mu. For mu = i lambda the saddle moves straight down
// from pi / 2 and stays isolated, so we continue the series to it. We have no proof of its
// remainder there. The sweep of Laplace spreads checks it against the Bessel series in quadruple
// precision.
#pragma once

#include "coscos/kernel/common/exponential.hpp"
#include "coscos/kernel/descent/coefficients.hpp"
#include "coscos/kernel/descent/phase.hpp"

namespace coscos::kernel::descent {

// Returns rho, or 1 where it would be smaller or imaginary.
template <class V>
COSCOS_INLINE V rho_of(const Phase<V>& phi) {
  return sqrt(max(fma(phi.z - phi.eta, phi.z + phi.eta, phi.lambda * phi.lambda), V(1)));
}

// Whether the expansion is accurate. It runs in powers of eta^2 / rho^3, so this holds until eta is
// within 27 z^(1/3) of z.
template <class V>
COSCOS_INLINE typename V::Mask suits_debye(const Phase<V>& phi) {
  const V rho = rho_of(phi);
  return ((phi.eta == V(0)) | (phi.lambda == V(0))) &
         (V(400) * phi.eta * phi.eta < rho * rho * rho);
}

// Returns pi H2_mu(z) e^(-i mu cut), where `cut` is within 1e-4 radians of the second cut.
template <class V>
COSCOS_OUT_OF_LINE Complex<V> debye(const Phase<V>& phi, const V& cut) {
  const V rho = rho_of(phi);
  const V inverse = V(1) / rho;
  const V ratio_squared = (phi.eta - phi.lambda) * (phi.eta + phi.lambda) * inverse * inverse;

  // The amplitude is a series in i / rho, whose coefficients are polynomials in (mu / rho)^2.
  constexpr auto debye = DescentCoefficients::debye();
  Complex<V> amplitude{V(0), V(0)};
  COSCOS_UNROLL
  for (int k = DescentCoefficients::debye_terms - 1; k >= 0; --k) {
    const int first = k * (k + 1) / 2;
    V term = debye.coefficient[first + k];
    COSCOS_UNROLL
    for (int j = k - 1; j >= 0; --j)
      term = fma(term, ratio_squared, V(debye.coefficient[first + j]));
    amplitude = {fnma(inverse, amplitude.im, term), inverse * amplitude.re};
  }

  // The phase needs the small angle from the cut to the stationary point, which we find from its
  // sine. With damping, the stationary point also lies `height` below the real axis.
  const Complex<V> exp_cut = rotation(cut);
  const V sine = fnma(phi.eta, exp_cut.im, rho * exp_cut.re) / phi.z;
  const V angle = fma(sine * sine * sine, V(1.0 / 6), sine);
  const V height = logarithm(Scaled<V>{(phi.lambda + rho) / phi.z, V(0)});
  const V phase = fma(phi.eta, angle, fma(phi.lambda, height, -rho));
  const V damping = decay(phi.lambda * V(radians_per_turn) * (V(0.25) - cut));
  return (sqrt(V(radians_per_turn) * inverse) * damping) *
         (rotation(fma(phase, V(TurnCoefficients::inverse_high), V(0.125))) * amplitude);
}

}  // namespace coscos::kernel::descent
