// The functions of the package. Each throws Error, or an exception from the library.
#pragma once

#include "arguments.hpp"

namespace coscos::matlab {

mxArray* call_elementwise(const bindings::Function& function, Given given);
mxArray* call_correlation(Given given);

// Returns null if no setting has that name.
mxArray* call_setting(std::string_view name, Given given);

}  // namespace coscos::matlab
