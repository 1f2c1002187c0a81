// The checks and preparations of the calls that take a Composite. The checks throw
// std::invalid_argument.
#pragma once

#include <algorithm>
#include <cmath>

#include "api/arguments.hpp"
#include "coscos/composite.hpp"
#include "dispatch/dispatch.hpp"
#include "operations/composite.hpp"

namespace coscos {

using RealIntegral = operations::CompositeIntegral<1>;

inline Arguments<RealIntegral> arguments_of(const Composite& f, const Values& lower,
                                            const Values& upper) {
  return {lower, upper, f.amplitude, f.depth, f.frequency, f.phase, f.carrier, f.offset};
}

// The kind of call limits the checks. A scalar call must take no lock, and a call on a stream
// cannot read its arrays.
enum class Call { scalar, batch, queued };
inline Call call_of(const Options& options) { return options.stream ? Call::queued : Call::batch; }

// Checks that the depth is within its limit, and that the method applies.
void check_values(const Composite& f, Method method, Call call);

// Returns |value| if it is one finite number for all elements, and otherwise `most`.
inline double size_if_known(const Values& values, double most) {
  return values.per_element() || !std::isfinite(values[0]) ? most : std::abs(values[0]);
}

// Runs a job whose series end near `order` at the latest. That lets a GPU take larger launches.
template <class Op>
Backend dispatch_up_to(double order, Job& job, const typename Op::Constants& constants,
                       const Options& options) {
  set_constants<Op>(job, constants);
  job.cost.worst = std::min(job.cost.worst, operations::worst_cost_up_to(order));
  return dispatch(kernels_of<Op>, job, options);
}

// Fills `bessel` if the depth is a single number. It does nothing for a batch of only a few
// vectors, where running the recurrence for each costs less.
inline void tabulate_shared_depth(const Composite& f, std::size_t count,
                                  kernel::BesselCoefficients& bessel) {
  constexpr std::size_t least_count = 64;
  if (count < least_count || f.depth.per_element()) return;
  kernel::tabulate_bessel<kernel::Scalar<double, Call>>(f.depth[0], bessel);
}

}  // namespace coscos
