// The expectation of a composite under a normal spread, when the carrier is large.
//
// In the standard form of descent/phase.hpp, with s the deviation of the inner argument, it is
//
//     the sum over n of  J_n(z) e^(-i n theta) e^(-(n - eta)^2 s^2 / 2).
//
// Only a window of orders around eta has any weight, so the Bessel recurrence runs over that window
// alone. It runs downwards, which is stable, from two values that Debye's expansion gives. That
// expansion fails near n = z. Any orders of the window up there come from Miller's recurrence,
// which is scaled to match the same two values.
//
// The worst known input reaches 0.18 of the error bound:
//     normal, expi, cos, depth 528.15791048583, frequency -1.0042434414970673,
//     carrier -531.0071401380591, centre -1.5692798238019905, deviation 0.09625812621447745
#pragma once

#include "coscos/kernel/descent/cuts.hpp"
#include "coscos/kernel/descent/debye.hpp"
#include "coscos/kernel/expectation/weights.hpp"

namespace coscos::kernel {

template <class V>
class Window {
 public:
  // From this depth on, Debye's expansion is accurate for a wide range of orders.
  static constexpr double least_depth = 512;

  // The window must lie above order 0: `shift`, the carrier times the deviation, is past
  // normal_reach.
  COSCOS_INLINE Window(const Wave<V>& f, const V& shift, const V& top) {
    const V z = abs(f.depth);
    const V eta = min(abs(f.carrier) / abs(f.frequency), V(descent::largest_eta));
    const V reach = eta * (V(normal_reach) / shift);
    const V highest = round(eta + reach + V(0.5));
    const V lowest = max(round(eta - reach - V(0.5)), V(0));
    // This is at least 28 z^(1/3) below z, without a cube root.
    const V root = sqrt(z);
    anchor_ = min(highest, round(z - fma(sqrt(root), V(56), root)));
    const auto empty = top < lowest;
    orders_above_ = select((anchor_ < highest) & !empty, top - anchor_, V(0));
    orders_below_ = max(anchor_ - lowest + V(1), V(0));
  }

  [[nodiscard]] COSCOS_INLINE V orders() const { return orders_above_ + orders_below_; }

  // Returns the expectation, without its factor e^(i psi), in the lanes that are `wanted`.
  [[nodiscard]] COSCOS_OUT_OF_LINE Complex<V> mean(const Wave<V>& f, const V& theta_turns,
                                                   const V& deviation,
                                                   const typename V::Mask& wanted) const {
    const V theta = descent::standard_position(f, theta_turns);
    const V z = abs(f.depth);
    V exact[2];
    COSCOS_KEEP_LOOP
    for (int k = 0; k < 2; ++k) exact[k] = bessel_by_debye(z, anchor_ + V(static_cast<double>(k)));

    const Sum above = sum_down(f, theta, deviation, anchor_ + orders_above_,
                               select(wanted, orders_above_, V(0)), V(1), V(0));
    const Sum below = sum_down(f, theta, deviation, anchor_, select(wanted, orders_below_, V(0)),
                               exact[0], exact[1]);
    // The scale is a least-squares fit to both values, since either one may be near a zero.
    const V scale = fma(above.current, exact[0], above.previous * exact[1]) /
                    fma(above.current, above.current, above.previous * above.previous);
    return multiply_add(scale, above.value, below.value);
  }

 private:
  struct Sum {
    Complex<V> value;
    V current, previous;  // J of the order after the last one summed, and J of that last one
  };

  COSCOS_INLINE static V bessel_by_debye(const V& z, const V& order) {
    const descent::Phase<V> phi{z, order, V(0)};
    const V cut = descent::Cuts<V>(phi).position[1];
    const V turns_at_cut = fma(order, cut, -round_product(order, cut));
    return (rotate_once(turns_at_cut) * descent::debye(phi, cut)).re *
           V(2 * TurnCoefficients::inverse_high);
  }

  // Sums `count` terms from order `first` down, by Horner's rule. `current` is J of that order, and
  // `previous` is J of the order above it.
  COSCOS_OUT_OF_LINE static Sum sum_down(const Wave<V>& f, const V& theta, const V& deviation,
                                         V first, V count, V current, V previous) {
    const V two_over_z = V(2) / abs(f.depth);
    const Complex<V> step = rotate_once(-theta);
    Complex<V> sum{V(0), V(0)};
    COSCOS_KEEP_LOOP
    for (int i = 0, most = largest(count); i < most; ++i) {
      const auto active = V(static_cast<double>(i)) < count;
      const V order = first - V(static_cast<double>(i));
      const V weight = characteristic(Density::normal,
                                      fnma(order, abs(f.frequency), abs(f.carrier)) * deviation);
      sum = select<V>(active, multiply_add(sum, step, current * weight), sum);
      const V next = fma(order * two_over_z, current, -previous);
      previous = select(active, current, previous);
      current = select(active, next, current);
    }
    const V last = first - count + V(1);
    return {rotate_once(fnma(last, theta, round_product(last, theta))) * sum, current, previous};
  }

  V anchor_;  // The recurrence starts from exact values at the order `anchor_`.
  V orders_above_, orders_below_;  // The second count includes the anchor.
};

}  // namespace coscos::kernel
