// Applies the limits of a composite inside a kernel.
#pragma once

#include "coscos/kernel/common/lane.hpp"
#include "coscos/limits.hpp"

namespace coscos::kernel {

// It is true for NaN, which gives NaN anyway.
template <class V>
COSCOS_INLINE typename V::Mask is_within(const detail::SizeRange& range, const V& x) {
  return !((abs(x) < V(range.least)) | (V(range.most) < abs(x)));
}

// Returns the depth, or NaN if the library would refuse these parameters. That is for a GPU, where
// the host cannot check them. P is the parameters of a composite or of an expectation.
template <class P, class V = decltype(P::depth)>
COSCOS_INLINE V admitted_depth(const P& p, Outer outer, Method method) {
  const detail::CompositeLimits limits = detail::limits_of<V>(method);
  if (limits.is_closed_form && outer != Outer::cos) return Limits<double>::nan;
  return nan_unless(is_within(limits.depth, p.depth) & is_within(limits.carrier, p.carrier) &
                        is_within(limits.offset, p.offset),
                    p.depth);
}

}  // namespace coscos::kernel
