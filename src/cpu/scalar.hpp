// The back end for any processor. Except on x86-64, it computes one element at a time.
#pragma once

#if defined(__x86_64__)
#include "cpu/sse2.hpp"
#else
#include "coscos/kernel/common/lane.hpp"
#include "coscos/options.hpp"

namespace coscos::cpu {
namespace {

struct Isa {
  static constexpr Backend backend = Backend::scalar;
  static constexpr int registers = 16;
  template <class T, int Batches>
  using Lanes = kernel::Scalar<T, Isa>;

  static void stream_two(double* to, const double* from) { __builtin_memcpy(to, from, 16); }
  static void finish_streaming() {}
};

}  // namespace
}  // namespace coscos::cpu
#endif
