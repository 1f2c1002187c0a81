// The mass between a point and an extremum of the density. The extremum is the mode if that is
// near, and otherwise the antimode. Either mass gives the other, because they add up to 1/2.
//
// Most elements use a series from series.hpp. The others use a Gauss rule. The density is even
// about the antimode, so half of a symmetric rule is enough. With u = tan(d/4) for the distance d,
// and r = 1 / (1 + u^2 t^2), the mass divided by the density at the point is
//
//     the integral from t = 0 to 1 of  4 u r exp(-fall (1 - t^2) (1 - u^4 t^2) r^2),
//
// where the density falls by e^-fall on the way.
#pragma once

#include "coscos/kernel/vonmises/series.hpp"

namespace coscos::kernel::vonmises {

constexpr double extremum_operations = 350;

// Chooses the extremum and the method for a point, from its s^2 and c^2.
template <class V>
struct ExtremumRule {
  static constexpr int count = 3;

  V rise, fall;
  typename V::Mask to_mode, gentle, steep;

  COSCOS_INLINE ExtremumRule(const V& s2, const V& c2, const V& kappa)
      : rise((kappa + kappa) * s2), fall((kappa + kappa) * c2) {
    const auto near = s2 < V(0.5);
    // The tail is then above 0.08, so subtracting this mass from 1/2 loses little accuracy.
    to_mode = near & (rise < V(1));
    gentle = to_mode | ((!near) & (fall < V(2)));
    steep = (!to_mode) & (V(steep_fall) < fall);
  }

  // Returns a cheap guess of the method, as a number below `count`. It is used only to sort a
  // batch.
  COSCOS_INLINE static V number_at(const V& x, const V& kappa, const V& loc) {
    const V c = cosine((x - loc) * V(TurnCoefficients::inverse_high));
    const ExtremumRule rule(fnma(c, V(0.5), V(0.5)), fma(c, V(0.5), V(0.5)), kappa);
    return select(rule.gentle, V(0), select(rule.steep, V(2), V(1)));
  }
};

template <class V>
struct ToExtremum {
  typename V::Mask to_mode;
  Integrals<V> relative;  // These are relative to the density at the point.
};

template <bool Weighted, class V>
COSCOS_INLINE Integrals<V> half_rule(const V& u, const V& fall) {
  const V u2 = u * u;
  const V plain = fall * V(-ExponentialCoefficients::inverse_ln2);
  const V bent = -plain * u2 * u2;
  using Coefficients = ExtremumCoefficients;
  return sum_nodes<Weighted, Coefficients::nodes>(u, [&](int k) {
    return Node<V>{V(Coefficients::weight<V>(k)) / fma(u2, V(Coefficients::square<V>(k)), V(1)),
                   fma(bent, V(Coefficients::bent<V>(k)), plain * V(Coefficients::plain<V>(k)))};
  });
}

template <bool Weighted, class V>
COSCOS_INLINE ToExtremum<V> to_extremum(const Point<V>& point, const V& kappa) {
  const ExtremumRule<V> rule(point.square.high, point.other, kappa);
  Integrals<V> found{V(0), V(0)};
  if (any(rule.gentle)) {
    found = gentle_series<Weighted>(select(rule.to_mode, point.s, point.c),
                                    select(rule.to_mode, point.square.high, point.other),
                                    select(rule.to_mode, rule.rise, -rule.fall));
    if (all(rule.gentle)) return {rule.to_mode, found};
  }
  if (any(rule.steep)) {
    found = select<V>(rule.steep, steep_series<Weighted>(rule.rise, rule.fall), found);
  }
  if (const auto rest = !(rule.gentle | rule.steep); any(rest)) {
    found = select<V>(rest, half_rule<Weighted>(to_antimode(point), rule.fall), found);
  }
  return {rule.to_mode, found};
}

// The masses on either side of a point, within its half turn. Each has full relative accuracy.
template <class V>
struct Halves {
  V inner;          // The mass between the point and the mode.
  Scaled<V> outer;  // The mass between the point and the antimode.
};

template <class V>
COSCOS_INLINE Halves<V> halves_at(const Point<V>& point, const V& kappa, const V& peak) {
  const Scaled<V> density = density_at(point, kappa, peak);
  const ToExtremum<V> extremum = to_extremum<false>(point, kappa);
  const Scaled<V> mass = extremum.relative.mass * density;
  const V own = unscaled(mass);
  const V other = V(0.5) - own;
  return {select(extremum.to_mode, own, other),
          {select(extremum.to_mode, other, mass.mantissa),
           select(extremum.to_mode, V(0), mass.exponent)}};
}

}  // namespace coscos::kernel::vonmises
