// What launch.cuh is to a CUDA build, this is to a CPU-only one.
#pragma once

#include "cuda/backend.hpp"

namespace coscos::cuda {

[[noreturn]] void refuse();

template <class Op>
void Compiled<Op>::launch(const Job& /*job*/, Stream /*stream*/) {
  refuse();
}

}  // namespace coscos::cuda
