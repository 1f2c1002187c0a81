// Chooses the cheapest path for each element of a normal or Laplace spread. The choice follows from
// the element's own values, so its neighbours do not change its bits.
#pragma once

#include "coscos/kernel/composite/paths.hpp"
#include "coscos/kernel/expectation/sampled.hpp"
#include "coscos/kernel/expectation/window.hpp"

namespace coscos::kernel {

template <class V>
struct SpreadPaths {
  using Mask = typename V::Mask;
  // A `narrow` spread is so narrow that only its variance matters, and a uniform density replaces
  // it.
  Mask narrow, upward, downward, sampled;
  // This is the path for a large depth: steepest descent for a Laplace spread, and a window of
  // orders for a normal one.
  Mask deep;
  V bandwidth;  // the composite's highest frequency, times the deviation
  V upward_orders;
  V operations;  // an estimate for the chosen path

  // A lane that is not `wanted` takes no path.
  COSCOS_INLINE SpreadPaths(Density density, const Wave<V>& f, const V& deviation,
                            const Mask& wanted) {
    const bool normal = density == Density::normal;
    const V z = abs(f.depth);
    const V top = last_order(z);
    const V per_order = abs(f.frequency) * deviation;
    const V shift = abs(f.carrier) * deviation;
    const Mask periodic = f.carrier == V(0);
    bandwidth = fma(top, per_order, shift);
    narrow = wanted & (bandwidth < V(0x1p-14));
    const Mask open = wanted & !narrow;

    // The weights may end a little before normal_reach, because at these depths the error bound is
    // wider and each J_n is small.
    const V reach = (V(8) + shift) / per_order;
    upward_orders = V(order_group) * round(fma(reach, V(1.0 / order_group), V(0.5)));
    const Mask ends_early = (upward_orders < z) & (V(HankelTables::least_depth) < z);
    upward = normal ? open & ends_early : open & !open;
    operations = select(upward, upward_orders, top) * select(periodic, V(14), V(normal ? 50 : 28));

    V by_deep_path = select(periodic, V(laplace_operations), V(carried_laplace_operations));
    deep = open;
    if (normal) {
      deep = open & (V(normal_reach) < shift) & (V(Window<V>::least_depth) < z);
      if (any(deep)) by_deep_path = fma(Window<V>(f, shift, top).orders(), V(50), V(1500));
    }
    deep = deep & (by_deep_path < operations);
    operations = select(deep, by_deep_path, operations);

    const V by_samples = Samples<V>(density, bandwidth).pairs() * V(sample_operations);
    sampled = open & (by_samples < operations);
    operations = select(sampled, by_samples, operations);
    deep = deep & !sampled;
    upward = upward & !(sampled | deep);
    downward = open & !(upward | sampled | deep);
  }

  // Returns the key, from 0 to 240, by which a batch is sorted.
  [[nodiscard]] COSCOS_INLINE V group() const {
    const V first = select(upward, V(1), select(downward, V(61), select(sampled, V(121), V(181))));
    const V length = length_class(fma(operations, V(1.0 / 128), V(1.5)));
    return select(upward | downward | sampled | deep, first + length, V(0));
  }

 private:
  // Steepest descent takes as long as the series does at depths of 320 and 600. Both are well above
  // the depths from which its rules are valid.
  static constexpr double laplace_operations = 14 * 392;
  static constexpr double carried_laplace_operations = 28 * 688;
};

}  // namespace coscos::kernel
