// NumPy's inner loops: from its strided arrays to the library's spans. Nothing here knows Python.
#pragma once

#include <cstddef>

#include "tasks.hpp"

namespace coscos::python {

// The inputs, then the output. Strides are in bytes, and may be zero or negative.
struct Strided {
  char* const* data;
  const std::ptrdiff_t* stride;
  std::size_t count;
};

// Defined for long long to double, float to float and double to double.
template <class In, class Out>
void core_loop(const Task& task, const Strided& arrays, const Options& options);

// For the other families, all in double. An element that the library would refuse gives NaN: a loop
// also sees what lies under a mask, and the dummy values by which Dask finds a result's type.
// The package checks the elements that count.
void family_loop(const Task& task, const Strided& arrays, const Options& options);

}  // namespace coscos::python
