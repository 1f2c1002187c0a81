// The whole C++ interface, except for <coscos/cuda.hpp> and <coscos/device.cuh>.
#pragma once

#include "coscos/composite.hpp"       // IWYU pragma: export
#include "coscos/correlation.hpp"     // IWYU pragma: export
#include "coscos/expectation.hpp"     // IWYU pragma: export
#include "coscos/integrate.hpp"       // IWYU pragma: export
#include "coscos/options.hpp"         // IWYU pragma: export
#include "coscos/periodic.hpp"        // IWYU pragma: export
#include "coscos/periodic_array.hpp"  // IWYU pragma: export
#include "coscos/reference.hpp"       // IWYU pragma: export
#include "coscos/vonmises.hpp"        // IWYU pragma: export
