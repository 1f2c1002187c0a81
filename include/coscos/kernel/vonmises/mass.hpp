// The density at a point, and the mass of an arc that runs from there away from the mode.
//
// The arc is integrated relative to the density at its start, so nothing cancels and nothing
// underflows. It ends early where the density has fallen by e^-35.5, so one Gauss rule serves every
// kappa. With u = tan(d/4) at the distance d along it, and r = 1 / (1 + u^2), the integral is
//
//     of  4 r exp(-4 kappa u r^2 ((1 - u^2) sin y + 2 u cos y)) du,
//
// which needs no sine at any node.
#pragma once

#include "coscos/kernel/common/exponential.hpp"
#include "coscos/kernel/vonmises/place.hpp"
#include "coscos/method.hpp"

namespace coscos::kernel::vonmises {

constexpr double mass_operations = 200 + 20 * VonMisesTables::nodes;

// The density at the mode.
template <class V>
COSCOS_INLINE V peak_density(const V& kappa) {
  return sqrt(kappa + V(2)) /
         long_horner(VonMisesTables::normaliser(), (kappa - V(8)) / (kappa + V(8)));
}

template <class V>
COSCOS_INLINE Scaled<V> density_at(const Point<V>& point, const V& kappa, const V& peak) {
  return peak * scaled_exponential((V(-2) * kappa) * point.square);
}

// u for an arc, from the sine and cosine of half its length.
template <class V>
COSCOS_INLINE V length_from(const V& sine, const V& cosine) {
  return sine / (V(1) + cosine);
}

template <class V>
COSCOS_INLINE V to_antimode(const Point<V>& point) {
  return length_from(point.c, point.s);
}

// Over the density at the start: the mass, and the same weighted by log2 of that ratio.
template <class V>
struct Integrals {
  V mass, exponent;
};

template <class V>
COSCOS_INLINE Integrals<V> select(const typename V::Mask& mask, const Integrals<V>& a,
                                  const Integrals<V>& b) {
  return {select(mask, a.mass, b.mass), select(mask, a.exponent, b.exponent)};
}

// It adds r 2^(top r^2). The exponent is in base 2, which spares each node a reduction, and the
// tables have the weight folded in, so that one division gives all that is needed.
template <class V>
struct Node {
  V r, top;
};

// Of a rule that ends at u = `reach`. The second integral is 0 unless it is Weighted.
template <bool Weighted, int Nodes, class V, class NodeAt>
COSCOS_INLINE Integrals<V> sum_nodes(const V& reach, const NodeAt& node_at) {
  // Several nodes at a time, since one node's chain is longer than the processor looks ahead.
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
    horner(VonMisesTables::exp2(), rest, power);
    COSCOS_UNROLL
    for (int i = 0; i < together; ++i) {
      sum.mass = fma(weight[i], power[i], sum.mass);
      if constexpr (Weighted) sum.exponent = fma(weight[i] * exponent[i], power[i], sum.exponent);
    }
  }
  return {V(4) * reach * sum.mass, V(4) * reach * sum.exponent};
}

// The length, or less if the density has fallen by e^-35.5 before.
template <class V>
COSCOS_INLINE V reach_of(const Point<V>& from, const V& length, const V& kappa) {
  // Its logarithm falls by at most 4 kappa u.
  if (all(kappa * length < V(8))) return length;
  // Where s^2 has grown by e.
  const V e = V(17.75) / kappa;
  const V room = fma(from.c, from.c, -e);
  const V end_s = sqrt(from.square.high + e);
  const V end_c = sqrt(max(room, V(0)));
  const V window =
      length_from(e / fma(end_s, from.c, end_c * from.s), fma(end_s, from.s, end_c * from.c));
  return select((V(0) < room) & (window < length), window, length);
}

// The mass, over the density at the start.
template <class V>
COSCOS_OUT_OF_LINE V along_arc(const Point<V>& from, const V& length, const V& kappa) {
  const V reach = reach_of(from, length, kappa);

  // The exponent's numerator is a cubic in the node.
  const V scale = V(-8 * ExponentialTables::inverse_ln2) * kappa * reach;
  const V reach_squared = reach * reach;
  const V linear = scale * from.s * from.c;
  const V quadratic = scale * reach * ((from.c - from.s) * (from.c + from.s));
  const V cubic = -linear * reach_squared;
  using Tables = VonMisesTables;
  const auto node_at = [&](int k) {
    return Node<V>{V(Tables::weight<V>(k)) / fma(reach_squared, V(Tables::square<V>(k)), V(1)),
                   fma(linear, V(Tables::linear<V>(k)),
                       fma(quadratic, V(Tables::quadratic<V>(k)), cubic * V(Tables::cubic<V>(k))))};
  };
  return sum_nodes<false, Tables::nodes>(reach, node_at).mass;
}

template <class V>
COSCOS_INLINE typename V::Mask is_concentration(const V& kappa) {
  return (!(kappa < V(0))) & (!(V(coscos::vonmises::max_kappa) < kappa)) & is_finite(kappa);
}

}  // namespace coscos::kernel::vonmises
