// The range of a function's values. Here the lanes take neighbouring values of one function.
#pragma once

#include "coscos/kernel/common/lane.hpp"
#include "periodic/writer.hpp"

namespace coscos::periodic {

template <class V>
Range range_of(const double* values, std::size_t count, std::ptrdiff_t stride) {
  V least = 0;
  V most = 0;
  V zero = 0;  // This becomes NaN if a value is not finite.
  const auto take = [&](const V& value) {
    least = min(value, least);
    most = max(value, most);
    zero = zero + value * V(0);
  };
  if (stride == 1 && count >= V::size) {
    for (std::size_t i = 0; i + V::size < count; i += V::size) take(V::load(values + i));
    take(V::load(values + count - V::size));
  } else {
    for (std::size_t i = 0; i < count; ++i) take(values[static_cast<std::ptrdiff_t>(i) * stride]);
  }

  double leasts[V::size], mosts[V::size];
  least.store(leasts);
  most.store(mosts);
  Range range{0, all(zero == V(0)) ? 0 : kernel::Limits<double>::infinity};
  for (int lane = 0; lane < V::size; ++lane) {
    range.least = leasts[lane] < range.least ? leasts[lane] : range.least;
    range.most = mosts[lane] > range.most ? mosts[lane] : range.most;
  }
  return range;
}

}  // namespace coscos::periodic
