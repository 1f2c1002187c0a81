// The stand-in for launch.cuh in a CPU-only build.
#pragma once

#include "cuda/backend.hpp"

namespace coscos::cuda {

[[noreturn]] void refuse();

template <class Op>
void Compiled<Op>::launch(const Job& /*job*/, Stream /*stream*/) {
  refuse();
}

}  // namespace coscos::cuda
