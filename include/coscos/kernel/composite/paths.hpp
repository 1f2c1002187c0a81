// Chooses, for each element, the cheapest path that meets the error bound.
//
// The choice depends only on the element's own values. So the bits of a result do not depend on its
// neighbours, or on which parameters were given as a single number.
#pragma once

#include "coscos/kernel/composite/bessel.hpp"
#include "coscos/kernel/composite/ends.hpp"
#include "coscos/kernel/composite/panels.hpp"
#include "coscos/kernel/composite/short_rule.hpp"
#include "coscos/kernel/descent/debye.hpp"

namespace coscos::kernel {

// At such a small depth the series is no slower than any other path, for any interval.
template <class V>
COSCOS_INLINE typename V::Mask always_by_series(const V& depth, const V& carrier) {
  return (abs(depth) < V(HankelCoefficients::least_depth)) & (carrier == V(0));
}

// Maps a length of 1 or more to a class from 0 to 59. The class rises by 1 for each factor of
// 2^(1/3).
template <class V>
COSCOS_INLINE V length_class(const V& length) {
  return min(exponent_of(length * length * length), V(59));
}

template <class V>
struct Paths {
  using Mask = typename V::Mask;
  Mask carrierless, short_rule, ends, steepest, panels, series;
  V panel_count, orders;

  // A lane that is not wanted takes no path.
  COSCOS_INLINE Paths(const V& depth, const V& carrier, const V& alpha, const V& beta,
                      const Mask& wanted)
      : carrierless(carrier == V(0)) {
    const V z = select(wanted, abs(depth), V(0));
    panel_count = panels_needed(z, abs(alpha), abs(beta));
    orders = rough_last_order(z);

    Mask open = wanted & !always_by_series(depth, carrier);
    short_rule = open & suits_short_rule(z, abs(alpha), abs(beta));
    open = open & !short_rule;
    ends = open & carrierless;
    open = open & !carrierless;
    steepest = open & (V(least_depth_by_debye) < z) & (V(most_panels_by_debye) < panel_count) &
               (z < V(depth_per_squared_panel) * panel_count * panel_count);
    if (any(steepest)) {
      const descent::Phase<V> phi{z, min(abs(beta) / max(abs(alpha), V(negligible_angle)), z),
                                  V(0)};
      steepest = steepest & (suits_debye(phi) | ((V(least_depth_by_rays) < z) &
                                                 (V(most_panels_by_rays) < panel_count)));
    }
    panels = open & (!steepest) & (!(z < V(least_depth_for_panels))) &
             (panel_count * V(panel_operations) < orders * V(carrier_order_operations));
    series = wanted & !(short_rule | ends | steepest | panels);
  }

  // Returns the key, from 1 to 183, by which a batch is sorted. Neighbouring keys have about the
  // same cost, because one vector may hold both.
  [[nodiscard]] COSCOS_INLINE V group() const {
    const V first = select(series, select(carrierless, V(1), V(123)), V(63));
    const V by_length = first + length_class(select(panels, panel_count, orders));
    return select(ends, V(61), select(short_rule, V(62), select(steepest, V(183), by_length)));
  }

 private:
  // The arithmetic operations for one order of the series with a carrier.
  static constexpr double carrier_order_operations = 50;

  // Steepest descent takes as long as the series at these depths, and as these many panels. The
  // second pair is for where Debye's expansion fails, and two more rays are needed. The benchmark's
  // rows `map` show the times.
  static constexpr double least_depth_by_debye = 170, most_panels_by_debye = 6;
  static constexpr double least_depth_by_rays = 380, most_panels_by_rays = 12;

  // Over a stationary point, descent subtracts terms of size 1 / sqrt(z) and divides by the width.
  // So its error, as a share of the bound, grows like sqrt(z) / panels. This constant was tuned to
  // keep that share under 1/2 when the sweep climbs there. It gives 18 panels at the largest depth.
  static constexpr double depth_per_squared_panel = 300;
};

}  // namespace coscos::kernel
