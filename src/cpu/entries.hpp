// The entry points of any operation. Include this file after the header of one instruction set.
// That header declares Isa in an unnamed namespace, so every template that is instantiated with Isa
// stays private to the translation unit.
#pragma once

#include "cpu/compiled.hpp"
#include "cpu/groups.hpp"

namespace coscos::cpu {

template <class Op, Backend Set>
void Compiled<Op, Set>::run(const Job& job, Stores stores) {
  if constexpr (Op::light) {
    // One element needs none of the loop's preparation.
    if (job.count == 1) {
      const auto inputs = element<Op, kernel::Scalar<Real, Isa>>(job, 0, EachInput<Op>{});
      const auto& constants = *static_cast<const typename Op::Constants*>(job.constants);
      return store_element<Op>(Op::evaluate(inputs, constants), static_cast<Real*>(job.out));
    }
  }
  if constexpr (HasGroups<Op, Isa>) {
    if (Groups<Isa, Op>::pay_for(job)) return Groups<Isa, Op>(job).run();
  }
  Loop<Isa, Op>(job).run(stores);
}

template <class Op, Backend Set>
typename Op::Real Compiled<Op, Set>::one(typename Op::template Inputs<Real> inputs,
                                         const typename Op::Constants& constants) {
  using One = kernel::Scalar<Real, Isa>;
  Real values[input_count<Op>];
  __builtin_memcpy(values, &inputs, sizeof values);
  const auto get = [&](std::size_t k) { return values[k]; };
  Real result[Op::outputs];
  store_element<Op>(Op::evaluate(gather<Op, One>(get, EachInput<Op>{}), constants), result);
  return result[0];
}

}  // namespace coscos::cpu
