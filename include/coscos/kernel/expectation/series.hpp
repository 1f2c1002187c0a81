// The expectation of a composite, apart from its factor e^(i psi), as
//
//     sum over all n of  J_n(z) e^(i n theta) chi(n m + nu).
//
// Here chi is the characteristic function of the spread. Miller's recurrence gives the J_n
// downwards, from an order above z. If the weights end before order z, we run the recurrence
// upwards from Hankel's J_0 and J_1 instead. That is stable below order z, and its cost does not
// depend on the depth.
#pragma once

#include "coscos/kernel/composite/hankel.hpp"
#include "coscos/kernel/expectation/weights.hpp"

namespace coscos::kernel {

// The sums over the even and the odd orders n >= 1, and the value J_0.
template <class V>
struct OneSide {
  Complex<V> even, odd;
  V zeroth;
};

// The worst known input reaches 0.23 of the error bound:
//     normal, expi, cos, amplitude 0.04687331018238581, depth -0.024770026276202638,
//     frequency 13.868855853284726, phase -6.120831426448099, carrier -27.87013561871415,
//     offset -2.820315441861644e+27, centre 56.97656328667431, deviation 0.0001560604431726332
template <class V>
COSCOS_OUT_OF_LINE OneSide<V> sum_downward(const V& depth, const Complex<V>& exp_theta,
                                           const Weights<V>& weights,
                                           const BesselCoefficients& stored) {
  const Complex<V> squared = exp_theta * exp_theta;
  Bessel<V> bessel(depth, stored);
  Complex<V> even{V(0), V(0)};
  Complex<V> odd{V(0), V(0)};
  for (int groups = bessel.top() / order_group; groups > 0; --groups) {
    V weight[order_group];
    weights.fill((groups - 1) * order_group, weight);
    COSCOS_UNROLL
    for (int i = 0; i < order_group; i += 2) {
      const auto j = bessel.next(groups * order_group - i);
      even = multiply_add(even, squared, j.even * weight[order_group - 1 - i]);
      odd = multiply_add(odd, squared, j.odd * weight[order_group - 2 - i]);
    }
  }
  const V scale = V(1) / bessel.total();
  return {scale * (even * squared), (scale * bessel.odd_scale()) * (odd * exp_theta),
          scale * bessel.zeroth()};
}

// `orders` must be a multiple of order_group, and at most |depth|.
//
// The worst known input reaches 0.07 of the error bound:
//     normal, sin, cos, depth 254.14808627802844, carrier 145.61342472554887,
//     centre -3.7463484042037485, deviation 0.11499309754120253
template <class V>
COSCOS_OUT_OF_LINE OneSide<V> sum_upward(const V& depth, const Complex<V>& exp_theta,
                                         const Weights<V>& weights, const V& orders) {
  const Hankel<V> hankel(abs(depth));
  const V two_over_z = V(2) * hankel.inverse;
  const V zeroth = hankel.j0();
  V below = zeroth;
  V current = hankel.j1();
  const Complex<V> squared = exp_theta * exp_theta;
  Complex<V> power{V(1), V(0)};  // e^(i (n - 1) theta) for the odd order n
  Complex<V> even{V(0), V(0)};
  Complex<V> odd{V(0), V(0)};
  for (int base = 0, most = largest(orders); base < most; base += order_group) {
    V weight[order_group];
    weights.fill(base, weight);
    const auto active = V(static_cast<double>(base)) < orders;
    below = select(active, below, V(0));
    current = select(active, current, V(0));
    COSCOS_UNROLL
    for (int i = 0; i < order_group; i += 2) {
      odd = multiply_add(current * weight[i], power, odd);
      below = fma(V(static_cast<double>(base + i + 1)) * two_over_z, current, -below);
      even = multiply_add(below * weight[i + 1], power, even);
      current = fma(V(static_cast<double>(base + i + 2)) * two_over_z, below, -current);
      power = power * squared;
    }
  }
  return {even * squared, select(depth < V(0), V(-1), V(1)) * (odd * exp_theta), zeroth};
}

// Sums over all n. `sum` is a function from Weights to a OneSide. The term of order -n is the
// conjugate of that of order n with the carrier reversed, and J_-n = (-1)^n J_n.
template <class V, class Sum>
COSCOS_INLINE Complex<V> both_sides(Density density, const Wave<V>& f, const V& deviation,
                                    const Sum& sum) {
  Weights<V> weights(density, f.frequency, f.carrier, deviation);
  const OneSide<V> up = sum(weights);
  OneSide<V> down = up;
  V zeroth = up.zeroth;
  if (!all(f.carrier == V(0))) {
    weights.reverse_carrier();
    down = sum(weights);
    zeroth = zeroth * characteristic(density, f.carrier * deviation);
  }
  return {zeroth + ((up.even.re + down.even.re) + (up.odd.re - down.odd.re)),
          (up.even.im - down.even.im) + (up.odd.im + down.odd.im)};
}

}  // namespace coscos::kernel
