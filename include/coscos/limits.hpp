// The rule for which composites each method accepts. The argument checks, the GPU's kernels and the
// bindings all read it here. It is not public interface, and needs only C++17.
#pragma once

#include "coscos/method.hpp"

#if defined(__CUDACC__)
#define COSCOS_ON_BOTH_SIDES __host__ __device__
#else
#define COSCOS_ON_BOTH_SIDES
#endif

namespace coscos::detail {

// The absolute values that a parameter may have.
struct SizeRange {
  double least, most;
};

struct CompositeLimits {
  bool is_closed_form;  // Costa's closed forms exist only for an outer cos.
  SizeRange depth, carrier, offset;
};

// A kernel passes its lane type as Tag; kernel/common/lane.hpp gives the reason.
template <class Tag = void>
COSCOS_ON_BOTH_SIDES constexpr CompositeLimits limits_of(Method method) {
  constexpr double largest = 0x1.fffffffffffffp1023;
  if (method == Method::exact || method == Method::fast)
    return {false, {0, max_depth}, {0, largest}, {0, largest}};
  return {true, {1, 1}, {0, 0}, {0, 0}};
}

}  // namespace coscos::detail

#undef COSCOS_ON_BOTH_SIDES
