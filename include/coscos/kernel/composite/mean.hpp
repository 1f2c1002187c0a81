// The mean of e^(i (z sin t + linear part)) over an interval. Each lane takes its own path. If the
// lanes of a vector need different paths, all those paths run, and each lane selects its result.
#pragma once

#include "coscos/kernel/composite/carrier_series.hpp"
#include "coscos/kernel/composite/carrierless_series.hpp"
#include "coscos/kernel/composite/ends.hpp"
#include "coscos/kernel/composite/paths.hpp"
#include "coscos/kernel/descent/interval.hpp"

namespace coscos::kernel {

template <class V>
COSCOS_INLINE Complex<V> series_mean(const Wave<V>& f, const Phases<V>& at,
                                     const typename V::Mask& wanted, Outer outer,
                                     const BesselCoefficients& stored) {
  const Phasors<V> phasors(at);
  const auto carrierless = wanted & (f.carrier == V(0));
  const auto carried = wanted & !carrierless;
  Complex<V> mean{V(0), V(0)};
  if (any(carrierless)) {
    const V depth = select(carrierless, f.depth, V(0));
    if (outer == Outer::expi || !all(f.offset == V(0))) {
      mean = carrierless_mean<true, true>(phasors, at.alpha, depth, stored);
    } else if (outer == Outer::cos) {
      mean = carrierless_mean<true, false>(phasors, at.alpha, depth, stored);
    } else {
      mean = carrierless_mean<false, true>(phasors, at.alpha, depth, stored);
    }
  }
  if (any(carried)) {
    const V depth = select(carried, f.depth, V(0));
    mean = select<V>(carried, carrier_mean(f, at, phasors, depth, stored), mean);
  }
  return mean;
}

// Returns the mean for an amplitude of 1. Only the `wanted` lanes are valid, and their inputs must
// be finite. Only the parts that `outer` needs are valid.
template <class V>
COSCOS_INLINE Complex<V> unit_mean(const Wave<V>& f, const Phases<V>& at,
                                   const typename V::Mask& wanted, Outer outer,
                                   const BesselCoefficients& stored) {
  Complex<V> mean{V(0), V(0)};
  auto series = wanted;
  if (any(wanted & !always_by_series(f.depth, f.carrier))) {
    const Paths<V> by(f.depth, f.carrier, at.alpha, at.beta, wanted);
    series = by.series;
    if (any(by.ends)) mean = ends_mean(at, f.depth);
    if (any(by.short_rule)) mean = select<V>(by.short_rule, short_rule_mean(at, f.depth), mean);
    if (any(by.steepest))
      mean = select<V>(by.steepest, descent::interval_mean(f, at, by.steepest), mean);
    if (any(by.panels)) {
      const V count = select(by.panels, by.panel_count, V(1));
      mean = select<V>(by.panels, panels_mean(at, f.depth, count), mean);
    }
  }
  if (any(series)) mean = select<V>(series, series_mean(f, at, series, outer, stored), mean);
  return with_psi(mean, at);
}

template <class V>
COSCOS_INLINE Complex<V> nan_unless(const typename V::Mask& valid, const Complex<V>& value) {
  return {nan_unless(valid, value.re), nan_unless(valid, value.im)};
}

// Returns the whole complex value if there are 2 outputs. Otherwise it returns the part that
// `outer` names.
template <int Outputs, class V>
COSCOS_INLINE auto outer_part(const Complex<V>& value, Outer outer) {
  if constexpr (Outputs == 2) {
    return value;
  } else {
    return outer == Outer::sin ? value.im : value.re;
  }
}

}  // namespace coscos::kernel
