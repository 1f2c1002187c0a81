// The inner loops of the ufuncs, which pass NumPy's strided arrays to the library. Nothing here
// uses Python's API.
#pragma once

#include <cstddef>

#include "common/task.hpp"

namespace coscos::python {

// The inputs come first, and then the output. Strides are in bytes, and may be zero or negative.
struct LoopArrays {
  char* const* data;
  const std::ptrdiff_t* stride;
  std::size_t count;
};

// The loop exists from long long to double, from float to float, and from double to double or to
// complex.
//
// An element that the library would refuse gives NaN here. That is because a loop also sees the
// values under a mask, and the dummy values with which Dask finds a result's type. The Python
// package checks the elements that matter.
template <class In, class Out>
void loop(const bindings::Task& task, const LoopArrays& arrays, const Options& options);

}  // namespace coscos::python
