// The von Mises density at a point, and the mass of an arc that runs from there away from the mode.
//
// The arc is integrated relative to the density at its start, so nothing cancels and nothing
// underflows. It ends early where the density has fallen by e^-35.5, so one Gauss rule serves every
// kappa. Let y be the start's distance from the mode. With u = tan(d/4) at the distance d along the
// arc, and r = 1 / (1 + u^2), the mass is the integral
//
//     of  4 r exp(-4 kappa u r^2 ((1 - u^2) sin y + 2 u cos y)) du,
//
// which needs no sine at any node.
#pragma once

#include "coscos/kernel/common/exponential.hpp"
#include "coscos/kernel/vonmises/place.hpp"
#include "coscos/method.hpp"

namespace coscos::kernel::vonmises {

constexpr double mass_operations = 200 + 20 * VonMisesCoefficients::nodes;

// Returns the density at the mode.
template <class V>
COSCOS_INLINE V peak_density(const V& kappa) {
  return sqrt(kappa + V(2)) /
         long_horner(VonMisesCoefficients::normaliser(), (kappa - V(8)) / (kappa + V(8)));
}

template <class V>
COSCOS_INLINE Scaled<V> density_at(const Point<V>& point, const V& kappa, const V& peak) {
  return peak * scaled_exponential((V(-2) * kappa) * point.square);
}

// Returns u for the end of an arc, from the sine and cosine of half its length.
template <class V>
COSCOS_INLINE V length_from(const V& sine, const V& cosine) {
  return sine / (V(1) + cosine);
}

template <class V>
COSCOS_INLINE V to_antimode(const Point<V>& point) {
  return length_from(point.c, point.s);
}

// Two integrals of the ratio of the density to its value at the start. `mass` integrates the ratio
// itself, and `exponent` integrates the ratio times its base-2 logarithm.
template <class V>
struct Integrals {
  V mass, exponent;
};

template <class V>
COSCOS_INLINE Integrals<V> select(const typename V::Mask& mask, const Integrals<V>& a,
                                  const Integrals<V>& b) {
  return {select(mask, a.mass, b.mass), select(mask, a.exponent, b.exponent)};
}

// One quadrature node. Its term in the sum is r * 2^(top * r^2). The base 2 saves a range reduction
// at each node. The coefficients include the quadrature weight, so a node needs only one division.
template <class V>
struct Node {
  V r, top;
};

// Sums the nodes of a rule that ends at u = `reach`. The integral `exponent` is 0 unless Weighted
// is true.
template <bool Weighted, int Nodes, class V, class NodeAt>
COSCOS_INLINE Integrals<V> sum_nodes(const V& reach, const NodeAt& node_at) {
  // Several nodes are interleaved, because one node's chain of operations is too long for the
  // processor to overlap with the next.
  constexpr int together = 4;
  Integrals<V> sum{V(0), V(0)};
  COSCOS_KEEP_LOOP
  for (int first = 0; first < Nodes; first += together) {
    V weight[together];
    V rest[together];
    V power[together];
    [[maybe_unused]] V exponent[together];
    COSCOS_UNROLL
    for (int i = 0; i < together; ++i) {
      const Node<V> node = node_at(first + i);
      const V square = node.r * node.r;
      const V shifted = fma(node.top, square, V(exponent_shift));
      rest[i] = fma(node.top, square, V(exponent_shift) - shifted);
      weight[i] = node.r * mantissa_to_exponent(shifted);
      if constexpr (Weighted) exponent[i] = node.top * square;
    }
    horner(VonMisesCoefficients::exp2(), rest, power);
    COSCOS_UNROLL
    for (int i = 0; i < together; ++i) {
      sum.mass = fma(weight[i], power[i], sum.mass);
      if constexpr (Weighted) sum.exponent = fma(weight[i] * exponent[i], power[i], sum.exponent);
    }
  }
  return {V(4) * reach * sum.mass, V(4) * reach * sum.exponent};
}

// Returns where the rule ends. That is `length`, or the earlier point at which the density has
// fallen by e^-35.5.
template <class V>
COSCOS_INLINE V reach_of(const Point<V>& from, const V& length, const V& kappa) {
  // The logarithm of the density falls by at most 4 kappa u.
  if (all(kappa * length < V(8))) return length;
  // The density has fallen that far when s^2 has grown by this amount.
  const V e = V(17.75) / kappa;
  const V room = fma(from.c, from.c, -e);
  const V end_s = sqrt(from.square.high + e);
  const V end_c = sqrt(max(room, V(0)));
  const V window =
      length_from(e / fma(end_s, from.c, end_c * from.s), fma(end_s, from.s, end_c * from.c));
  return select((V(0) < room) & (window < length), window, length);
}

// Returns the mass of the arc, divided by the density at its start.
template <class V>
COSCOS_OUT_OF_LINE V along_arc(const Point<V>& from, const V& length, const V& kappa) {
  const V reach = reach_of(from, length, kappa);

  // The exponent's numerator is a cubic in the node.
  const V scale = V(-8 * ExponentialCoefficients::inverse_ln2) * kappa * reach;
  const V reach_squared = reach * reach;
  const V linear = scale * from.s * from.c;
  const V quadratic = scale * reach * ((from.c - from.s) * (from.c + from.s));
  const V cubic = -linear * reach_squared;
  using Coefficients = VonMisesCoefficients;
  const auto node_at = [&](int k) {
    return Node<V>{
        V(Coefficients::weight<V>(k)) / fma(reach_squared, V(Coefficients::square<V>(k)), V(1)),
        fma(linear, V(Coefficients::linear<V>(k)),
            fma(quadratic, V(Coefficients::quadratic<V>(k)),
                cubic * V(Coefficients::cubic<V>(k))))};
  };
  return sum_nodes<false, Coefficients::nodes>(reach, node_at).mass;
}

template <class V>
COSCOS_INLINE typename V::Mask is_concentration(const V& kappa) {
  return (!(kappa < V(0))) & (!(V(coscos::vonmises::max_kappa) < kappa)) & is_finite(kappa);
}

}  // namespace coscos::kernel::vonmises
