// The characteristic function of a normal or Laplace spread, at the frequencies n m + nu of a
// composite's Bessel terms.
#pragma once

#include "coscos/kernel/common/exponential.hpp"
#include "coscos/kernel/common/phases.hpp"
#include "coscos/kernel/composite/bessel.hpp"

namespace coscos::kernel {

// At this many deviations from its centre, the normal density is below 2^-53 of its peak. The same
// is true of its characteristic function, which has the same shape.
constexpr double normal_reach = 8.6;

// `x` is the frequency times the deviation.
template <class V>
COSCOS_INLINE V characteristic(Density density, const V& x) {
  return density == Density::normal ? decay(x * x * V(0.5)) : V(2) / fma(x, x, V(2));
}

template <class V>
class Weights {
 public:
  COSCOS_INLINE Weights(Density density, const V& frequency, const V& carrier, const V& deviation)
      : density_(density) {
    const V scale = finite_scale(frequency, carrier);
    rate_ = frequency * scale;
    carrier_ = carrier * scale;
    deviation_ = min(deviation / scale, V(0x1.fffffffffffffp1023));
    if (density != Density::normal) return;
    const V step = min(abs(frequency * deviation), V(16));
    square_ = step * step;
    ratio_of_ratios_ = decay(square_);
  }

  // After this call, order n has the weight that order -n had before.
  COSCOS_INLINE void reverse_carrier() { carrier_ = -carrier_; }

  // Writes the weights of the orders from base + 1 to base + order_group.
  COSCOS_OUT_OF_LINE void fill(int base, V (&out)[order_group]) const {
    const V first = static_cast<double>(base + 1);
    const auto carrierless = carrier_ == V(0);
    if (density_ != Density::normal) {
      COSCOS_UNROLL
      for (int i = 0; i < order_group; ++i) {
        out[i] = characteristic(Density::laplace, argument(base + 1 + i));
      }
      return;
    }
    // With no carrier, two multiplications replace each exponential. Their error grows as the
    // square of the number of steps, so each group starts again from exact values.
    V weight = 0;
    V ratio = 0;
    if (any(carrierless)) {
      weight = decay(square_ * (first * first * V(0.5)));
      ratio = decay(square_ * (first + V(0.5)));
    }
    COSCOS_UNROLL
    for (V& each : out) {
      each = weight;
      weight = weight * ratio;
      ratio = ratio * ratio_of_ratios_;
    }
    if (all(carrierless)) return;
    COSCOS_UNROLL
    for (int i = 0; i < order_group; ++i) {
      const V x = argument(base + 1 + i);
      if (all(V(10) < abs(x))) {
        out[i] = select(carrierless, out[i], V(0));
      } else {
        out[i] = select(carrierless, out[i], characteristic(Density::normal, x));
      }
    }
  }

 private:
  // Returns (n m + nu) sigma. The sum is rounded only once, so it stays accurate near a resonance.
  [[nodiscard]] COSCOS_INLINE V argument(int order) const {
    return fma(V(static_cast<double>(order)), rate_, carrier_) * deviation_;
  }

  V rate_, carrier_, deviation_;
  V square_ = 0, ratio_of_ratios_ = 0;
  Density density_;
};

}  // namespace coscos::kernel
