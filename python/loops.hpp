// NumPy's inner loops: from its strided arrays to the library's spans. Nothing here knows Python.
#pragma once

#include <cstddef>

#include "coscos/coscos.hpp"

namespace coscos::python {

// The inputs, then the output. Strides are in bytes, and may be zero or negative.
struct Strided {
  char* const* data;
  const std::ptrdiff_t* stride;
  std::size_t count;
};

enum class Function { integrate, antiderivative, derivative, composite_integral, composite_mean };

// One ufunc.
struct Task {
  Function function;
  Method method;
  Outer outer = Outer::cos;
  Inner inner = Inner::cos;
};

// Defined for long long to double, float to float and double to double.
template <class In, class Out>
void core_loop(const Task& task, const Strided& arrays, const Options& options);

// Takes both limits and the six parameters, as doubles.
void composite_loop(const Task& task, const Strided& arrays, const Options& options);

}  // namespace coscos::python
