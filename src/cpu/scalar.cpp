// Any processor, one element at a time. Where there is no FMA instruction, libm emulates it.
#include "cpu/make_kernels.hpp"

namespace coscos::cpu {
namespace {

struct Portable {
  template <class T, bool Light>
  using Lanes = kernel::Scalar<T, Portable>;

  static void finish_streaming() {}
};

}  // namespace

constinit const Kernels scalar_kernels = make_kernels<Portable>();

}  // namespace coscos::cpu
