#include "correlation/plan.hpp"

#include "coscos/kernel/correlation/harmonics.hpp"

namespace coscos::matrices {

void choose_paths(Plan& plan, bool any_without_spread, bool any_with_spread) {
  using One = kernel::Scalar<double, Plan>;
  const auto longest = [](const Side& side) {
    return One(static_cast<double>(side.distances - 1) * side.step);
  };
  const auto whole = [](One x) { return static_cast<int>(x.value); };
  const bool is_line = plan.rows.distances == 1;
  plan.column_orders = whole(kernel::correlation::needed_order(longest(plan.columns)));
  plan.row_orders = is_line ? 0 : whole(kernel::correlation::needed_order(longest(plan.rows)));
  plan.recurrence_orders = whole(last_order(max(longest(plan.columns), One(0x1p-32))));

  // An expectation takes as long as 1,024 orders of the recurrence for one distance, or as 64
  // orders of the harmonics, which all distances share. Under a Laplace density it takes five times
  // as long.
  const auto orders = static_cast<std::size_t>(plan.recurrence_orders);
  const std::size_t slower = plan.density == Density::laplace ? 5 : 1;
  const bool far_apart = orders > slower * 1024 || orders > slower * 64 * plan.columns.distances;

  plan.without_spread = plan.with_spread = Path::none;
  if (any_without_spread)
    plan.without_spread = far_apart ? Path::by_expectation : Path::fixed_elevation;
  if (any_with_spread) plan.with_spread = is_line ? Path::line : Path::grid;
}

}  // namespace coscos::matrices
