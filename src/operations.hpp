// Binds each Operation to its kernel. The loops of all back ends are written against these.
//
// Op::Evaluator<V> is made once per loop from the job, and maps lanes of inputs to lanes of
// outputs. Op::light says that its state is small, so that more lanes fit in the registers.
#pragma once

#include "coscos/kernel/core.hpp"
#include "job.hpp"

namespace coscos {

template <Operation Which>
struct CoreOp {
  static constexpr int inputs = Which == Operation::integrate ? 2 : 1;
  static constexpr int outputs = 1;
  static constexpr bool light = true;

  template <class V>
  struct Evaluator {
    const Job<typename V::Real>& job;

    COSCOS_INLINE void operator()(const V* in, V* out) const {
      if constexpr (Which == Operation::integrate) {
        out[0] = kernel::integrate(in[0], in[1], job.table);
      } else if constexpr (Which == Operation::antiderivative) {
        out[0] = kernel::antiderivative(in[0], job.table);
      } else {
        out[0] = kernel::derivative(in[0], job.table);
      }
    }
  };
};

// Calls `function` with the Op of the job.
template <class T, class Function>
void with_op(const Job<T>& job, Function function) {
  switch (job.operation) {
    case Operation::integrate: return function(CoreOp<Operation::integrate>{});
    case Operation::antiderivative: return function(CoreOp<Operation::antiderivative>{});
    case Operation::derivative: return function(CoreOp<Operation::derivative>{});
  }
}

}  // namespace coscos
