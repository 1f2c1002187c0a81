// The expectation of a composite, apart from its factor e^(i psi), by quadrature. The samples come
// in pairs, on either side of the centre. The cost is proportional to how far the phase moves over
// the spread.
//
// For the normal density we use the trapezoid rule. Its only error is aliasing: the characteristic
// function at the gap between the sampling rate and the composite's highest frequency. The Laplace
// density has a kink at its centre, so each side gets Gauss-Legendre panels.
//
// The worst known input reaches 0.25 of the error bound:
//     laplace, expi, cos, depth -131.4427178504932, frequency -0.02253601229856267,
//     phase -3.7603916723182547, carrier 3.335633983424262, centre 1052176652.6217148,
//     deviation 0.002344508885169053
#pragma once

#include "coscos/kernel/composite/coefficients.hpp"
#include "coscos/kernel/composite/mirrored.hpp"
#include "coscos/kernel/expectation/weights.hpp"

namespace coscos::kernel {

constexpr double sample_operations = pair_operations + 50;

template <class V>
class Samples {
 public:
  // `bandwidth` is the composite's highest frequency times the deviation.
  COSCOS_INLINE Samples(Density density, const V& bandwidth) : normal_(density == Density::normal) {
    if (normal_) {
      const V rate = (bandwidth + V(normal_reach)) * V(TurnCoefficients::inverse_high);
      pairs_ = round(fma(rate, V(normal_reach), V(0.5)));
      step_ = V(1) / rate;
    } else {
      // On either side of a panel's middle, the phase and the logarithm of the density may together
      // move by 28.
      const V half_reach = laplace_reach / 2;
      const V movement = half_reach * fma(bandwidth, V(laplace_scale), V(1));
      const V panels = round(fma(movement, V(1.0 / 28), V(0.5)));
      pairs_ = panels * V(per_panel);
      step_ = half_reach / panels;
    }
  }

  [[nodiscard]] COSCOS_INLINE const V& pairs() const { return pairs_; }

  // `theta` is in turns.
  [[nodiscard]] COSCOS_OUT_OF_LINE Complex<V> mean(const Wave<V>& f, const V& theta,
                                                   const V& deviation,
                                                   const typename V::Mask& wanted) const {
    const V to_turns = V(normal_ ? 1 : laplace_scale) * V(TurnCoefficients::inverse_high);
    const V a = f.frequency * deviation * to_turns;
    const V b = f.carrier * deviation * to_turns;
    const Mirrored<V> mirrored(f.depth, theta);
    Complex<V> sum{V(0), V(0)};
    V total = 0;
    // The sum runs from the outside in, so that the small terms are added first.
    for (int i = largest(select(wanted, pairs_, V(0))) - 1; i >= 0; --i) {
      const Node node = node_at(i);
      const V t = node.place * step_;
      const V density = decay(normal_ ? t * t * V(0.5) : t);
      const V weight = select(V(static_cast<double>(i)) < pairs_, node.weight * density, V(0));
      sum = mirrored.add_pair(sum, weight, rotation(a * t), b * t);
      total = total + weight;
    }
    return {sum.re / total, sum.im / total};
  }

 private:
  // The scale of the density for a deviation of 1.
  static constexpr double laplace_scale = 0.70710678118654752440;
  static constexpr double laplace_reach = 37;  // The samples end this many scales from the centre.
  static constexpr int per_panel = 2 * PanelRule::pairs;

  struct Node {
    V place, weight;
  };

  [[nodiscard]] COSCOS_INLINE Node node_at(int i) const {
    if (normal_) return {V(static_cast<double>(i)) + V(0.5), V(1)};
    const int middle = 2 * (i / per_panel) + 1;
    const int pair = i % PanelRule::pairs;
    const V side = i % per_panel < PanelRule::pairs ? -1 : 1;
    return {fma(side, V(PanelRule::node<V>(pair)), V(static_cast<double>(middle))),
            V(PanelRule::weight<V>(pair))};
  }

  V pairs_, step_;
  bool normal_;
};

}  // namespace coscos::kernel
