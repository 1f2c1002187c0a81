// The expectation of a composite whose argument is a random angle.
#pragma once

#include "coscos/kernel/composite/mean.hpp"
#include "coscos/kernel/descent/laplace.hpp"
#include "coscos/kernel/expectation/carrierless.hpp"
#include "coscos/kernel/expectation/paths.hpp"
#include "coscos/kernel/expectation/series.hpp"

namespace coscos::kernel {

template <class V>
struct SpreadParameters {
  V centre, deviation, amplitude, depth, frequency, phase, carrier, offset;

  [[nodiscard]] COSCOS_INLINE Wave<V> wave() const {
    return {depth, frequency, phase, carrier, offset};
  }
  // A phase that overflows must be refused here. Some paths do not read it, and others read it only
  // if another lane needs them, so its NaN would come and go with the neighbours.
  [[nodiscard]] COSCOS_INLINE auto valid() const {
    return all_finite(centre, deviation, amplitude, depth, frequency, phase, carrier, offset,
                      frequency * centre, carrier * centre) &
           !(deviation < V(0));
  }
  // Returns the half-width of the uniform density, without rounding it.
  [[nodiscard]] COSCOS_INLINE DoubleDouble<V> half_width() const {
    return deviation *
           DoubleDouble<V>{V(0x1.bb67ae8584caap+0), V(0x1.cec95d0b5c1e3p-54)};  // sqrt 3
  }

  // Returns parameters that have the same uniform mean around a given theta and psi, and whose half
  // width and its products with both rates are finite. The factor sqrt 3 could overflow any of
  // them.
  [[nodiscard]] COSCOS_INLINE SpreadParameters without_overflow() const {
    const V largest_rate = max(max(abs(frequency), abs(carrier)), V(1));
    const auto huge = V(0x1p1000) < largest_rate * deviation;
    SpreadParameters scaled = *this;
    if (!COSCOS_RARELY(any(huge))) return scaled;

    // A huge deviation is divided by 4 and both rates are multiplied by 4, which keeps their
    // products. Then any rate whose product with the deviation is above 2^500 is scaled down. Such
    // rates contribute only through a resonance between them, and scaling both keeps that
    // resonance.
    const V traded = select(V(0x1p1000) < deviation, V(4), V(1));
    const auto rescale = [&](const V& rate) {
      return rate * select(huge & (V(0x1p500) < abs(rate) * deviation), V(0x1p-64), traded);
    };
    scaled.frequency = rescale(frequency);
    scaled.carrier = rescale(carrier);
    scaled.deviation = deviation / traded;
    return scaled;
  }
};

struct ExpectationConstants {
  Outer outer;
  Inner inner;
  Density density;
  BesselCoefficients bessel;
};

template <class V>
COSCOS_INLINE Complex<V> mean_by_descent(const Wave<V>& f, const V& theta, const V& deviation,
                                         const typename V::Mask& wanted) {
  Complex<V> mean{V(0), V(0)};
  COSCOS_KEEP_LOOP
  for (int carried = 0; carried < 2; ++carried) {
    const auto lanes = wanted & (carried == 0 ? f.carrier == V(0) : !(f.carrier == V(0)));
    if (!any(lanes)) continue;
    const RayRule rule =
        carried == 0 ? DescentCoefficients::usual_rule() : DescentCoefficients::fine_rule();
    mean = select<V>(lanes, descent::laplace_mean(f, theta, deviation, rule, lanes), mean);
  }
  return mean;
}

// Returns the expectation apart from its factor e^(i psi). It is 0 in the lanes that `by` leaves
// out or marks as narrow.
template <class V>
COSCOS_INLINE Complex<V> spread_mean(const Wave<V>& f, const V& theta, const V& deviation,
                                     const SpreadPaths<V>& by,
                                     const ExpectationConstants& constants) {
  Complex<V> mean{V(0), V(0)};
  if (any(by.sampled)) {
    const Samples<V> samples(constants.density, by.bandwidth);
    mean = select<V>(by.sampled, samples.mean(f, theta, deviation, by.sampled), mean);
  }
  if (any(by.window)) {
    const Window<V> window(f, abs(f.carrier) * deviation, last_order(abs(f.depth)));
    mean = select<V>(by.window, window.mean(f, theta, deviation, by.window), mean);
  }
  if (any(by.steepest))
    mean = select<V>(by.steepest, mean_by_descent(f, theta, deviation, by.steepest), mean);
  if (!any(by.upward | by.downward)) return mean;
  const Complex<V> exp_theta = rotate_once(theta);
  const auto carrierless = by.upward & (f.carrier == V(0));
  if (any(carrierless)) {
    const V orders = select(carrierless, by.upward_orders, V(0));
    mean = select<V>(carrierless,
                     carrierless_upward(f.depth, exp_theta, f.frequency * deviation, orders), mean);
  }
  if (const auto carried = by.upward & !carrierless; any(carried)) {
    const V orders = select(carried, by.upward_orders, V(0));
    const auto sum = [&](const Weights<V>& w) { return sum_upward(f.depth, exp_theta, w, orders); };
    mean = select<V>(carried, both_sides(constants.density, f, deviation, sum), mean);
  }
  if (any(by.downward)) {
    const V depth = select(by.downward, f.depth, V(0));
    const auto sum = [&](const Weights<V>& w) {
      return sum_downward(depth, exp_theta, w, constants.bessel);
    };
    mean = select<V>(by.downward, both_sides(constants.density, f, deviation, sum), mean);
  }
  return mean;
}

// For Outer::cos the result is the real part, and for Outer::sin the imaginary one.
template <class V>
COSCOS_OUT_OF_LINE Complex<V> expectation(const SpreadParameters<V>& p,
                                          const ExpectationConstants& constants) {
  const auto valid = p.valid();
  const Wave<V> f = p.wave();
  Phases<V> at;
  find_centre(f, constants.inner, DoubleDouble<V>{p.centre, V(0)}, at);

  Complex<V> mean{V(0), V(0)};
  auto uniform = valid;
  if (constants.density != Density::uniform) {
    const SpreadPaths<V> by(constants.density, f, p.deviation, valid);
    uniform = by.narrow;
    mean = with_psi(spread_mean(f, at.theta_turns, p.deviation, by, constants), at);
  }
  if (any(uniform)) {
    const SpreadParameters<V> in_range = p.without_overflow();
    find_extent(in_range.wave(), in_range.half_width(), at);
    mean = select<V>(
        uniform, unit_mean(in_range.wave(), at, uniform, constants.outer, constants.bessel), mean);
  }
  // Adding 0 turns -0 into +0.
  return nan_unless(valid, Complex<V>{p.amplitude * mean.re + V(0), p.amplitude * mean.im + V(0)});
}

}  // namespace coscos::kernel
