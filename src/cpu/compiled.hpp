// An operation, as compiled for one instruction set.
#pragma once

#include "coscos/options.hpp"
#include "operations/job.hpp"

namespace coscos::cpu {

enum class Stores { cached, streaming };

// cpu/entries.hpp defines these functions. The build instantiates them in a separate file for each
// family and instruction set. Only those files are compiled with -m flags.
template <class Op, Backend Set, class Places = EachInput<Op>>
struct Compiled;

template <class Op, Backend Set, std::size_t... K>
struct Compiled<Op, Set, std::index_sequence<K...>> {
  using Real = typename Op::Real;
  template <std::size_t>
  using Input = Real;

  // Runs the whole job on this thread.
  static void run(const Job& job, Stores stores);
  // Evaluates one element. If the result is complex, it returns the real part. The inputs are
  // separate, so that they arrive in registers. Copying a struct would stall every call.
  static Real one(const typename Op::Constants& constants, Input<K>... inputs);
};

using Kernel = void (*)(const Job&, Stores);

}  // namespace coscos::cpu
