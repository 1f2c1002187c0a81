// The cheapest path for each element of a normal or Laplace spread, from its own values alone.
#pragma once

#include "coscos/kernel/composite/paths.hpp"
#include "coscos/kernel/expectation/sampled.hpp"

namespace coscos::kernel {

template <class V>
struct SpreadPaths {
  using Mask = typename V::Mask;
  // `narrow` is so narrow that only the variance counts, and the uniform density will do.
  Mask narrow, upward, downward, sampled;
  V bandwidth, upward_orders, operations;

  // A lane that is not wanted takes no path.
  COSCOS_INLINE SpreadPaths(Density density, const Wave<V>& f, const V& deviation,
                            const Mask& wanted) {
    const bool normal = density == Density::normal;
    const V z = abs(f.depth);
    const V top = last_order(z);
    const V per_order = abs(f.frequency) * deviation;
    const V shift = abs(f.carrier) * deviation;
    bandwidth = fma(top, per_order, shift);
    narrow = wanted & (bandwidth < V(0x1p-14));
    const Mask open = wanted & !narrow;

    // Short of normal_reach, since at these depths the bound is wider and each J_n is small.
    const V reach = (V(8) + shift) / per_order;
    upward_orders = V(order_group) * round(fma(reach, V(1.0 / order_group), V(0.5)));
    const Mask ends_early = (upward_orders < z) & (V(HankelTables::least_depth) < z);
    upward = normal ? open & ends_early : open & !open;

    const V by_series =
        select(upward, upward_orders, top) * select(f.carrier == V(0), V(14), V(normal ? 50 : 28));
    const V by_samples = Samples<V>(density, bandwidth).pairs() * V(sample_operations);
    sampled = open & (by_samples < by_series);
    upward = upward & !sampled;
    downward = open & !(upward | sampled);
    operations = V(200) + select(open, select(sampled, by_samples, by_series), V(200));
  }

  // From 0 to 180.
  [[nodiscard]] COSCOS_INLINE V group() const {
    const V first = select(upward, V(1), select(downward, V(61), V(121)));
    return select(upward | downward | sampled, first + length_class(operations * V(1.0 / 128)),
                  V(0));
  }
};

}  // namespace coscos::kernel
