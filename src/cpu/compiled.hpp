// An operation, as compiled for one instruction set.
#pragma once

#include "coscos/options.hpp"
#include "operations/job.hpp"

namespace coscos::cpu {

enum class Stores { cached, streaming };

// cpu/entries.hpp defines these functions. The build instantiates them in a separate file for each
// family and instruction set. Only those files are compiled with -m flags.
template <class Op, Backend Set>
struct Compiled {
  using Real = typename Op::Real;

  // Runs the whole job on this thread.
  static void run(const Job& job, Stores stores);
  // Evaluates one element. If the result is complex, it returns the real part.
  static Real one(typename Op::template Inputs<Real> inputs,
                  const typename Op::Constants& constants);
};

using Kernel = void (*)(const Job&, Stores);

}  // namespace coscos::cpu
