// Finds out whether the arrays of a call are in host, device or managed memory.
#pragma once

#include <optional>

#include "coscos/options.hpp"
#include "cuda/backend.hpp"
#include "operations/job.hpp"

namespace coscos {

// Returns where the job must run if its arrays are for a GPU, and otherwise nothing. Managed arrays
// are ready to read when it returns. Throws std::invalid_argument if the requested back end cannot
// read all the arrays, or if none can. Call it only if cuda::driver_is_active() is true.
std::optional<cuda::Location> resident_place(const Job& job, Backend requested);

// Whether the CPU may use the array. A managed array is ready to read when this returns.
bool ready_on_host(const void* array);

// Runs the search on the host or on the GPU, wherever the array is.
std::optional<cuda::Outlier> find_outlier(const cuda::RangeCheck& check);

}  // namespace coscos
