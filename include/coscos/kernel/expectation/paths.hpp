// Chooses the cheapest path for each element of a normal or Laplace spread. The choice follows from
// the element's own values, so its neighbours do not change its bits.
#pragma once

#include "coscos/kernel/composite/paths.hpp"
#include "coscos/kernel/expectation/sampled.hpp"
#include "coscos/kernel/expectation/window.hpp"

namespace coscos::kernel {

// The arithmetic operations of each path. They are rough counts of the code, with a little extra
// for each division, and only decide between paths. tests/support/counting_lane.hpp counts exactly.
struct SpreadCosts {
  // One order of a series. A carrier doubles the sum, and a normal weight then needs an
  // exponential.
  static constexpr double carrierless_order = 14, laplace_order = 28, normal_order = 50;
  // The window starts from two of Debye's expansions.
  static constexpr double window_start = 1500;
  // These two are not counts. They make steepest descent equal to the series at depths of 320 and
  // 600, where the benchmark's rows `map` give both the same time. Its rules are valid from far
  // smaller depths.
  static constexpr double carrierless_descent = carrierless_order * 392;
  static constexpr double carried_descent = laplace_order * 688;
};

// Below this bandwidth, a uniform density of the same variance can replace the spread. Their fourth
// moments differ by at most 4.2, so the result changes by 4.2 bandwidth^4 / 24, which is below
// eps / 90.
//
// The worst known input reaches 0.36 of the error bound:
//     normal, expi, sin, depth -4.351026882229921e-10, frequency -3.3753061928768646e-187,
//     phase 1.8634186314063463e+25, carrier 6.995117368089238e-187, offset 5.137587679375693e+107,
//     centre -3.602889502945457e+271, deviation 53.884290206523545
constexpr double narrow_bandwidth = 0x1p-14;

// The upward series ends this many deviations out, a little before normal_reach. Its weights there
// are e^-32 = 57 eps. But it runs only above a depth of 16, where the error bound is 272 eps or
// more.
constexpr double upward_reach = 8;

template <class V>
struct SpreadPaths {
  using Mask = typename V::Mask;
  // `window` is only for a normal spread, and `steepest` descent only for a Laplace one.
  Mask narrow, upward, downward, sampled, window, steepest;
  V bandwidth;  // the composite's highest frequency, times the deviation
  V upward_orders;
  V operations;  // an estimate for the chosen path

  // A lane that is not `wanted` takes no path.
  COSCOS_INLINE SpreadPaths(Density density, const Wave<V>& f, const V& deviation,
                            const Mask& wanted) {
    using Costs = SpreadCosts;
    const bool normal = density == Density::normal;
    const V z = abs(f.depth);
    const V top = last_order(z);
    const V per_order = abs(f.frequency) * deviation;
    const V shift = abs(f.carrier) * deviation;
    const Mask carrierless = f.carrier == V(0);
    bandwidth = fma(top, per_order, shift);
    narrow = wanted & (bandwidth < V(narrow_bandwidth));
    const Mask open = wanted & !narrow;
    const Mask none = open & !open;

    const V reach = (V(upward_reach) + shift) / per_order;
    upward_orders = V(order_group) * round(fma(reach, V(1.0 / order_group), V(0.5)));
    const Mask ends_early = (upward_orders < z) & (V(HankelCoefficients::least_depth) < z);
    upward = normal ? open & ends_early : none;
    operations = select(upward, upward_orders, top) *
                 select(carrierless, V(Costs::carrierless_order),
                        V(normal ? Costs::normal_order : Costs::laplace_order));

    // Each density has one path whose cost does not grow with the depth.
    V flat_operations =
        select(carrierless, V(Costs::carrierless_descent), V(Costs::carried_descent));
    Mask flat = open;
    if (normal) {
      flat = open & (V(normal_reach) < shift) & (V(Window<V>::least_depth) < z);
      if (any(flat))
        flat_operations =
            fma(Window<V>(f, shift, top).orders(), V(Costs::normal_order), V(Costs::window_start));
    }
    flat = flat & (flat_operations < operations);
    operations = select(flat, flat_operations, operations);

    const V by_samples = Samples<V>(density, bandwidth).pairs() * V(sample_operations);
    sampled = open & (by_samples < operations);
    operations = select(sampled, by_samples, operations);
    flat = flat & !sampled;
    window = normal ? flat : none;
    steepest = normal ? none : flat;
    upward = upward & !(sampled | flat);
    downward = open & !(upward | sampled | flat);
  }

  // Returns the key, from 0 to 240, by which a batch is sorted. Each path has 60 keys, one for each
  // class of length. The shortest length is that of about nine orders.
  [[nodiscard]] COSCOS_INLINE V group() const {
    constexpr double classes = 60, operations_per_length = 128;
    const V path = select(upward, V(0), select(downward, V(1), select(sampled, V(2), V(3))));
    const V length = length_class(fma(operations, V(1 / operations_per_length), V(1.5)));
    return select(upward | downward | sampled | window | steepest,
                  fma(path, V(classes), length + V(1)), V(0));
  }
};

}  // namespace coscos::kernel
