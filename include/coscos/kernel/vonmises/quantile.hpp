// The inverse of the von Mises distribution function, by Halley's method on the logarithm of the
// nearer tail.
#pragma once

#include "coscos/kernel/vonmises/distribution.hpp"

namespace coscos::kernel::vonmises {

// This is twice the number of steps that any known input needs.
constexpr int most_steps = 8;

// The iteration stops this near to the antimode, because no double could show a smaller distance.
constexpr double least_distance = 0x1p-200;

// The distance from the mode or, if `far` is set, from the antimode. nearer() switches to the
// smaller of the two.
template <class V>
struct Distance {
  typename V::Mask far;
  V size;

  [[nodiscard]] COSCOS_INLINE Distance nearer() const {
    const auto flip = V(pi / 2) < size;
    return {(far & !flip) | (flip & !far), select(flip, max(V(pi) - size, V(0)), size)};
  }
};

// Starts from the quantile of a normal distribution in the variable sqrt(2 kappa) sin(y/2). Near
// the antimode the density is flat instead, which gives a bound on the distance from there.
template <class V>
COSCOS_INLINE Distance<V> first_guess(const V& log_tail, const V& kappa, const V& peak) {
  const V l = max(-log_tail - V(ExponentialCoefficients::ln2_high), V(0));
  const V z2 = max(fnma(V(0.5), logarithm(Scaled<V>{fma(l, V(2), V(1)), V(0)}), l), V(0));
  const V s2 = select(z2 < kappa + kappa, z2 / (kappa + kappa), V(1));
  const auto far = V(0.5) < s2;
  const V u = length_from(sqrt(min(s2, V(1) - s2)), sqrt(max(s2, V(1) - s2)));
  const V normal = u * fma(u * u, V(16), V(60)) / fma(u * u, V(9), V(15));  // about 4 atan u

  const V flat = exponential(max(min(fma(kappa, V(2), log_tail), V(40)), V(-142))) / peak;
  const V by_normal = select(far, normal, V(pi) - normal);
  const V bounded = min(max(by_normal, min(V(1) / sqrt(kappa), V(pi))), flat);
  const auto kept = bounded == by_normal;
  return Distance<V>{far | !kept, select(kept, normal, bounded)}.nearer();
}

// Returns x, or the adjacent double if rounding has taken x past loc + sign * pi.
template <class V>
COSCOS_INLINE V within_support(const V& x, const V& loc, const V& sign) {
  const auto outside = exceeds_pi(two_sum(sign * x, -(sign * loc)));
  return select(outside, fnma(sign * abs(x), V(0x1.0000000000001p-53), x), x);
}

template <class V>
COSCOS_INLINE V ppf(const V& p, const V& given_kappa, const V& loc, Form form) {
  const auto valid =
      is_concentration(given_kappa) & all_finite(p, loc) & (!(p < V(0))) & (!(V(1) < p));
  const V kappa = abs(given_kappa);
  const V tail = min(p, V(1) - p);
  const V log_tail = logarithm(Scaled<V>{tail * V(0x1p64), V(-64)});
  const V peak = peak_density(kappa);

  Distance<V> at = first_guess(log_tail, kappa, peak);
  auto open = valid & (V(0) < tail) & (tail < V(0.5));
  for (int step = 0; step < most_steps && any(open); ++step) {
    const Point<V> point = point_at<V>(at.far, {at.size, V(0)});
    const Scaled<V> density = density_at(point, kappa, peak);
    const V half = V(0.5) / unscaled(density);
    const ToExtremum<V> extremum = to_extremum<false>(point, kappa);
    const V ratio = select(extremum.to_mode, half - extremum.relative.mass, extremum.relative.mass);
    const V excess = logarithm(ratio * density) - log_tail;
    const V bend = fnma(V(2) * kappa * ratio, point.s * point.c, V(1));
    const V outward = excess * ratio / max(fma(excess * bend, V(0.5), V(1)), V(0.5));
    const V size = max(select(at.far, at.size - outward, at.size + outward), at.size * V(0.125));
    at = Distance<V>{at.far, select(open, size, at.size)}.nearer();
    // Each step cubes the error, so a step from 1e-6 is the last that is needed.
    open = open & (V(1e-6) < abs(excess)) & ((!at.far) | (V(least_distance) < at.size));
  }

  const auto far = (at.far & (tail < V(0.5))) | (tail == V(0));
  const V size = select((tail == V(0)) | (tail == V(0.5)), V(0), at.size);
  const V sign = select(p < V(0.5), V(form.upper ? 1 : -1), V(form.upper ? -1 : 1));
  const DoubleDouble<V> antimode = two_sum(loc, sign * V(pi));
  const DoubleDouble<V> most = two_sum(antimode.high, -(sign * size));
  const V rest = fma(sign, V(VonMisesCoefficients::pi_middle), antimode.low) + most.low;
  return nan_unless(valid,
                    within_support(select(far, most.high + rest, fma(sign, size, loc)), loc, sign));
}

}  // namespace coscos::kernel::vonmises
