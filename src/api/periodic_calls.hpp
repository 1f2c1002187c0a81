// What the entry points of Periodic and of PeriodicArray share.
#pragma once

#include "api/arguments.hpp"
#include "coscos/periodic_array.hpp"
#include "dispatch/dispatch.hpp"
#include "operations/periodic.hpp"
#include "periodic/make.hpp"
#include "platform/arithmetic.hpp"

namespace coscos::periodic {

using Integral = operations::PeriodicIntegral<false>;
using Mean = operations::PeriodicIntegral<true>;
using Value = operations::PeriodicAtPoint<false>;
using Antiderivative = operations::PeriodicAtPoint<true>;
using UpperLimit = operations::PeriodicUpperLimit;

// Its owner also releases the copies on any GPU.
std::shared_ptr<const Pieces> share(Pieces functions);

std::shared_ptr<const Pieces> share_table(Joint joint, const Column& x, const Column& values,
                                          std::optional<std::size_t> count, double period);

// `subject` names the function in the message.
[[noreturn]] void refuse_inverse(const Pieces& all, std::size_t which, const std::string& subject);

// Returns the view of the copy in the current CUDA context.
PeriodicView lend(const Pieces& all);

template <class Op>
COSCOS_INLINE double one_of(const Pieces& all, typename Op::template Inputs<double> inputs,
                            Method method) {
  if (method != Method::exact) check_exact(method, "a Periodic");
  const platform::UsualArithmetic usual;
  return evaluate_one<Op>(inputs, all.view());
}

template <class Op>
Job job_for(const Pieces& all, const Arguments<Op>& arguments, std::span<double> out,
            const Options& options) {
  Job job = make_job<Op>(arguments, out, options);
  check_exact(options.method, "a Periodic");
  job.shared = all.memory();
  return job;
}

}  // namespace coscos::periodic
