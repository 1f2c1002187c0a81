// Which valley each point of the real axis descends into.
//
// In the period from -pi to pi, the integrand vanishes in three valleys of the complex plane: at
// -pi + i inf, at -i inf and at pi + i inf. We number them -1, 0 and 1. The valley that lies
// downhill from a real point changes near the two stationary points, where cos t = mu / z. We call
// the two places where our choice changes the cuts.
//
// By Cauchy's theorem the result does not depend on where exactly a cut lies. A cut need only be
// near enough to its stationary point that the rays on both sides of it go downhill.
//
// The cuts lie where z cos x = eta -+ lambda, and that is derived. Near a stationary point, phi is
// quadratic, so the line that parts two valleys leaves it at 45 degrees. That line meets the real
// axis where the real and imaginary parts of phi'(x) = eta - z cos x + i lambda have the same size.
//
// When eta is near z or above it, the two stationary points merge and that model fails. The
// formulas for `faded` and `slide` are not derived. They continue the cuts smoothly, and only the
// sweep of Laplace spreads shows that they are near enough.
#pragma once

#include "coscos/kernel/descent/coefficients.hpp"
#include "coscos/kernel/descent/phase.hpp"

namespace coscos::kernel::descent {

template <class V>
struct Cuts {
  V position[2];
  // Valley 0 is out of reach, and the two cuts are one. That happens once eta is well past z.
  typename V::Mask merged;

  COSCOS_INLINE explicit Cuts(const Phase<V>& phi) {
    const V gap = phi.z - phi.eta;
    // Up to eta = z, damping shifts the first cut by lambda. `faded` starts at that value, and
    // falls.
    const V faded = phi.lambda * phi.lambda / sqrt(squared_modulus(Complex<V>{gap, phi.lambda}));
    position[0] = -arc_cosine(V(1) - select(phi.eta < phi.z, gap + phi.lambda, faded) / phi.z);

    // The second cut reaches 0 at gap = lambda. From there to gap = lambda / 4, `slide` goes from 0
    // to 1 and moves it onto the first. The tiny term only keeps 0 / 0 away.
    const V slide =
        max(min((phi.lambda - gap) / fma(phi.lambda, V(0.75), V(0x1p-100)), V(1)), V(0));
    position[1] = fma(slide * slide, position[0], arc_cosine(V(1) - (gap - phi.lambda) / phi.z));
    merged = slide == V(1);
  }

  // Returns 1 if x lies at or after cut k, and otherwise 0. The choice of a valley and the count of
  // the cuts crossed both use this one comparison, so they agree for a point that lies on a cut.
  [[nodiscard]] COSCOS_INLINE V is_past(int k, const V& x) const {
    return select(x < position[k], V(0), V(1));
  }

  // For |x| <= 1/2.
  [[nodiscard]] COSCOS_INLINE V valley_of(const V& x) const {
    return is_past(0, x) + is_past(1, x) - V(1);
  }

 private:
  // Returns a rough acos(r) in turns. An r outside [-1, 1] counts as the nearer end.
  COSCOS_INLINE static V arc_cosine(const V& r) {
    const V size = min(abs(r), V(1));
    const V angle = sqrt(V(1) - size) * horner(DescentCoefficients::arc_cosine(), size);
    return select(r < V(0), V(0.5) - angle, angle);
  }
};

}  // namespace coscos::kernel::descent
