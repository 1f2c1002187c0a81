// Any processor, one element at a time. Where there is no FMA instruction, libm emulates it.
#include "cpu/make_kernels.hpp"

namespace coscos::cpu {
namespace {

struct Portable : OneLane<Portable> {};

}  // namespace

constinit const Kernels scalar_kernels = make_kernels<Portable>();

}  // namespace coscos::cpu
