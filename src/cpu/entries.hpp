// The entry points of any operation. Include this file after the header of one instruction set.
// That header declares Isa in an unnamed namespace, so every template that is instantiated with Isa
// stays private to the translation unit.
#pragma once

#include "cpu/compiled.hpp"
#include "cpu/groups.hpp"

namespace coscos::cpu {

template <class Op, Backend Set, std::size_t... K>
void Compiled<Op, Set, std::index_sequence<K...>>::run(const Job& job, Stores stores) {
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

template <class Op, Backend Set, std::size_t... K>
typename Op::Real Compiled<Op, Set, std::index_sequence<K...>>::one(
    const typename Op::Constants& constants, Input<K>... inputs) {
  using One = kernel::Scalar<Real, Isa>;
  Real result[Op::outputs];
  store_element<Op>(Op::evaluate(typename Op::template Inputs<One>{inputs...}, constants), result);
  return result[0];
}

}  // namespace coscos::cpu
