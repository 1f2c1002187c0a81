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

struct PlainCompositeOp {
  static constexpr int inputs = 3;
  static constexpr int outputs = 1;
  static constexpr bool light = true;

  template <class V>
  struct Evaluator {
    const Job<double>& job;

    COSCOS_INLINE void operator()(const V* in, V* out) const {
      out[0] = kernel::plain_composite(in[0], in[1], in[2], job.table);
    }
  };
};

template <int Outputs>
struct CompositeOp {
  static constexpr int inputs = 8;
  static constexpr int outputs = Outputs;
  static constexpr bool light = false;

  template <class V>
  class Evaluator {
   public:
    COSCOS_INLINE explicit Evaluator(const Job<double>& job) : job_(job) {
      COSCOS_UNROLL
      for (int k = 0; k < inputs; ++k) {
        const bool amplitude_or_depth = k == 2 || k == 3;
        fixed_phases_ = fixed_phases_ && (amplitude_or_depth || job.in[k].data == nullptr);
      }
    }

    COSCOS_INLINE void operator()(const V* in, V* out) {
      const kernel::Parameters<V> p{in[0], in[1], in[2], in[3], in[4], in[5], in[6], in[7]};
      if (!phases_known_) kernel::find_phases(p, job_.shape.inner, phases_);
      phases_known_ = fixed_phases_;
      const auto result = kernel::composite(p, phases_, job_.shape, job_.table, job_.bessel);
      out[0] = job_.shape.outer == Outer::sin ? result.im : result.re;
      if constexpr (Outputs == 2) out[1] = result.im;
    }

   private:
    kernel::Phases<V> phases_{};
    const Job<double>& job_;
    bool fixed_phases_ = true;  // only the depth and amplitude vary
    bool phases_known_ = false;
  };
};

// Calls `function` with the Op of the job.
template <class T, class Function>
void with_op(const Job<T>& job, Function function) {
  if constexpr (sizeof(T) == sizeof(double)) {
    switch (job.operation) {
      case Operation::plain_composite: return function(PlainCompositeOp{});
      case Operation::real_composite: return function(CompositeOp<1>{});
      case Operation::complex_composite: return function(CompositeOp<2>{});
      default: break;
    }
  }
  switch (job.operation) {
    case Operation::integrate: return function(CoreOp<Operation::integrate>{});
    case Operation::antiderivative: return function(CoreOp<Operation::antiderivative>{});
    case Operation::derivative: return function(CoreOp<Operation::derivative>{});
    default: break;
  }
}

}  // namespace coscos
