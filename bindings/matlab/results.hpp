// New arrays of the host's. It frees them if the call ends in an error.
#pragma once

#include "common/matrices.hpp"
#include "numbers.hpp"

namespace coscos::matlab {

// Uninitialised. Throws Error, which names `cause`, unless it fits in memory.
mxArray* make_result(const Size& size, mxClassID kind, mxComplexity complexity,
                     const std::function<std::string()>& cause);

// Of a complex double array.
bindings::Destination destination_of(mxArray* result);

}  // namespace coscos::matlab
