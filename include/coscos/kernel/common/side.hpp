// The last step of every upper limit.
#pragma once

#include "coscos/kernel/common/lane.hpp"

namespace coscos::kernel {

// For a tiny area, the error of u may exceed u - lower. This returns `lower` if u lies on the wrong
// side of it, or if the area is 0. It keeps a NaN, for which the comparisons are false.
template <class V>
COSCOS_INLINE V on_the_side_of(const V& area, const V& lower, const V& u) {
  const auto stays = (area == V(0)) | ((u < lower) & (V(0) < area)) | ((lower < u) & (area < V(0)));
  return select(stays, lower, u);
}

}  // namespace coscos::kernel
