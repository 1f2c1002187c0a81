// The checks and preparations of the calls that take a Composite. The checks throw
// std::invalid_argument.
#pragma once

#include "api/arguments.hpp"
#include "coscos/composite.hpp"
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

// Fills the empty table if the depth is a single number. It does nothing for a batch of only a few
// vectors, where running the recurrence for each costs less.
inline void tabulate_shared_depth(const Composite& f, std::size_t count,
                                  kernel::BesselTable& table) {
  constexpr std::size_t least_count = 64;
  if (count < least_count || f.depth.per_element()) return;
  kernel::tabulate_bessel<kernel::Scalar<double, Call>>(f.depth[0], table);
}

}  // namespace coscos
