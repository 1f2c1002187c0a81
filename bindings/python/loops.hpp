// NumPy's inner loops: from its strided arrays to the library's spans. Nothing here knows Python.
#pragma once

#include <cstddef>

#include "common/task.hpp"

namespace coscos::python {

// The inputs, then the output. Strides are in bytes, and may be zero or negative.
struct LoopArrays {
  char* const* data;
  const std::ptrdiff_t* stride;
  std::size_t count;
};

// Defined for long long to double, float to float, and double to double or to its complex.
//
// An element that the library would refuse gives NaN: a loop also sees what lies under a mask, and
// the dummy values by which Dask finds a result's type. The package checks the elements that count.
template <class In, class Out>
void loop(const bindings::Task& task, const LoopArrays& arrays, const Options& options);

}  // namespace coscos::python
