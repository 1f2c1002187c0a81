// What an integral gains each time that it crosses a cut.
//
// Let F(x) be the integral from a real x into its valley. Between two cuts, the integral from l to
// u is F(l) - F(u). At a cut the valley changes, so F jumps by the integral from the old valley to
// the new one. Therefore, for any l < u,
//
//     the integral from l to u = F(l) - F(u) + the jumps at the cuts between l and u.
//
// One period later a jump is e^(2 pi i mu) times as large, so each cut needs computing only once.
#pragma once

#include "coscos/kernel/descent/cuts.hpp"
#include "coscos/kernel/descent/debye.hpp"
#include "coscos/kernel/descent/ray.hpp"

namespace coscos::kernel::descent {

// Computes the jump at each cut, without its factor e^(i mu cut), in the lanes that are `wanted`.
template <class V>
COSCOS_INLINE void find_jumps(const Phase<V>& phi, const Cuts<V>& cuts, const Rays<V>& rays,
                              const typename V::Mask& wanted, Complex<V> (&jumps)[2]) {
  const Complex<V> zero{V(0), V(0)};
  // If mu is real or imaginary, symmetry makes the first jump the conjugate of the second.
  const auto symmetric = (phi.eta == V(0)) | (phi.lambda == V(0));
  const auto by_debye = suits_debye(phi);
  jumps[0] = zero;
  jumps[1] = any(wanted & by_debye) ? debye(phi, cuts.position[1]) : zero;

  COSCOS_KEEP_LOOP
  for (int k = 0; k < 2; ++k) {
    const auto by_rays = k == 0 ? !(symmetric | cuts.merged) : !by_debye;
    if (!any(wanted & by_rays)) continue;
    const V from = k == 0 ? V(-1) : select(cuts.merged, V(-1), V(0));
    Complex<V> sides[2];
    rays.integrate({cuts.position[k], cuts.position[k]}, {from, V(static_cast<double>(k))}, sides);
    jumps[k] = select<V>(by_rays, sides[1] - sides[0], jumps[k]);
  }
  jumps[0] = select<V>(symmetric & !cuts.merged, conjugate(jumps[1]), jumps[0]);
}

}  // namespace coscos::kernel::descent
