// How many orders a call's series have, which path they take, and where their numbers are kept.
// The orders and the path follow from the array and the density alone, as a matrix's bits must.
//
// Compiled once per instruction set, so like the kernels it calls nothing inline from std.
#pragma once

#include "correlation/plan.hpp"
#include "coscos/kernel/correlation/grid.hpp"

namespace coscos::matrices {

namespace math = kernel::correlation;

template <class Isa>
struct Layout {
  using One = kernel::Scalar<double, Isa>;
  using Narrow = typename Isa::template Lanes<double, 1>;
  using Wide = typename Isa::template Lanes<double, 2>;

  explicit Layout(const Plan& plan)
      : width(padded(plan.columns.distances)),
        is_line(plan.rows.distances == 1),
        parts((is_line ? 2 : math::products) * plan.rows.distances * width) {
    const double across = longest(plan.columns);
    const double upward = longest(plan.rows);
    azimuth_orders = whole(math::needed_order(One(across)));
    row_orders = is_line ? 0 : whole(math::needed_order(One(upward)));
    level_orders = recorded_orders(across);

    // An expectation takes as long as 64 orders of the harmonics of one distance, or 1,024 orders
    // of the recurrence. Under a Laplace density it takes several times as long.
    const auto orders = static_cast<std::size_t>(level_orders);
    const std::size_t slower = plan.density == Density::laplace ? 5 : 1;
    by_expectations = orders > slower * 1024 || orders > slower * 64 * plan.columns.distances;
    // Only where it is used again, and stays in the cache.
    has_level_table = plan.any_level && !by_expectations && orders * width <= (1U << 18) &&
                      (plan.matrices > 1 || plan.clusters > 1);

    level_rows = has_level_table ? block_rows(across) : 0;
    column_rows = plan.any_spread ? block_rows(across / 2) : 0;
    row_rows = plan.any_spread && !is_line ? block_rows(upward) : 0;
    series = plan.any_spread ? static_cast<int>(padded(azimuth_orders + math::margin)) : 0;
    const int most = plan.any_spread ? azimuth_orders + 2 * row_orders : 0;
    reach =
        padded((by_expectations || level_orders < most ? most : level_orders) + 2 * math::margin);
  }

  // The distances from the k-th on, in radians. Spare lanes repeat the last.
  template <class V>
  static V distances(const Side& side, std::size_t k) {
    double lanes[V::size];
    for (int i = 0; i < V::size; ++i) lanes[i] = static_cast<double>(i);
    const V steps = V::load(lanes) + V(static_cast<double>(k));
    return min(steps, V(static_cast<double>(side.distances - 1))) * V(side.step);
  }

  // The elevation whose Bessel values are worth keeping: that of all clusters, or else 0.
  static double tabulated_cosine(const Plan& plan) {
    const One elevation = plan.elevation.data == nullptr ? plan.elevation.value : 0;
    return all(is_finite(elevation)) ? rotate_once(turns(elevation)).re.value : 1;
  }

  math::Table level_table(double* tables) const { return {tables, level_rows}; }
  math::Table column_table(double* tables) const {
    return {tables + level_rows * width, column_rows};
  }
  math::Table row_table(double* tables) const {
    return {tables + (level_rows + column_rows) * width, row_rows};
  }

  static std::size_t padded(std::size_t count) { return (count + widest - 1) / widest * widest; }

  std::size_t width;  // the horizontal distances, padded
  bool is_line;
  std::size_t parts;  // the doubles of one cluster's products
  int azimuth_orders, row_orders, level_orders;
  bool by_expectations, has_level_table;
  std::size_t level_rows, column_rows, row_rows;  // of a block of each table
  int series;                                     // room for a row of W, c or g
  std::size_t reach;                              // room for harmonics, either side of order 0

 private:
  static double longest(const Side& side) {
    return static_cast<double>(side.distances - 1) * side.step;
  }
  static int whole(One x) { return static_cast<int>(x.value); }
  static int recorded_orders(double z) { return whole(last_order(max(One(z), One(0x1p-32)))); }
  // One more group, since a rounded cosine may exceed 1.
  static std::size_t block_rows(double z) {
    return recorded_orders(z) + kernel::order_group + math::rows_before + math::zero_rows + 1;
  }
};

}  // namespace coscos::matrices
