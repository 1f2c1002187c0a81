// Creates the host's arrays for results. The host frees them if the call ends in an error.
#pragma once

#include "common/matrices.hpp"
#include "numbers.hpp"

namespace coscos::matlab {

// Returns an uninitialised array. If it does not fit in memory, this throws an Error that names
// `cause`.
mxArray* make_result(const Size& size, mxClassID kind, mxComplexity complexity,
                     const std::function<std::string()>& cause);

// `result` must be a complex double array.
bindings::Destination destination_of(mxArray* result);

}  // namespace coscos::matlab
