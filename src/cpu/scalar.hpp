// The back end for any processor, which computes one element at a time. If there is no FMA
// instruction, libm emulates it.
#pragma once

#include "coscos/kernel/common/lane.hpp"

namespace coscos::cpu {
namespace {

struct Isa {
  static constexpr int registers = 16;
  template <class T, int Batches>
  using Lanes = kernel::Scalar<T, Isa>;

  static void stream_two(double* to, const double* from) { __builtin_memcpy(to, from, 16); }
  static void finish_streaming() {}
};

}  // namespace
}  // namespace coscos::cpu
