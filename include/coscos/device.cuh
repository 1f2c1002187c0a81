// The integral of cos(cos x), inlined into your own CUDA kernel. C++17; there is nothing to link.
//
// It gives the library's bits whatever --fmad is. With --ftz=true, which --use_fast_math implies,
// subnormal floats count as zero.
#pragma once

#include <cuda_runtime.h>

#include <type_traits>

#include "coscos/kernel/core/core.hpp"

namespace coscos::device {

/// In float if both limits are floats, and otherwise in double. A method that is a constant
/// costs no branch.
template <class Lower, class Upper,
          class T = std::conditional_t<std::is_same_v<Lower, float> && std::is_same_v<Upper, float>,
                                       float, double>>
__device__ __forceinline__ T integrate(Lower lower, Upper upper, Method method = Method::exact) {
  using Lane = kernel::Scalar<T, struct DeviceThread>;
  return kernel::integrate(Lane(static_cast<T>(lower)), Lane(static_cast<T>(upper)),
                           kernel::table_of<T>(method))
      .value;
}

}  // namespace coscos::device
