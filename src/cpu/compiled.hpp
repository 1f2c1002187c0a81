// An operation, as compiled for one instruction set.
#pragma once

#include "coscos/options.hpp"
#include "operations/job.hpp"

namespace coscos::cpu {

enum class Stores { cached, streaming };

// cpu/entries.hpp defines these. The build instantiates them in a file of their own for each
// family and instruction set, and only those files get -m flags.
template <class Op, Backend Set>
struct Compiled {
  using Real = typename Op::Real;

  // On this thread.
  static void run(const Job& job, Stores stores);
  // Of a complex result, the real part.
  static Real one(typename Op::template Inputs<Real> inputs,
                  const typename Op::Constants& constants);
};

using Kernel = void (*)(const Job&, Stores);

}  // namespace coscos::cpu
