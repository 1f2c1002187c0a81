// Whose memory a call's arrays are in.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>

#include "coscos/options.hpp"
#include "coscos/strided.hpp"
#include "operations/job.hpp"

namespace coscos {

// Only if cuda::driver_is_active(): until then all memory is the host's.
// The device that holds the job's arrays, if they are not for the CPU to read. Throws
// std::invalid_argument if no one back end, or not the one requested, can read them all. Managed
// arrays are ready to read when it returns.
std::optional<int> resident_device(const Job& job, Backend requested);

// Whether the CPU may use the array. A managed one is ready when it returns.
bool ready_on_host(const void* array);

// Calls read(first, part) on consecutive parts of an array, in host memory wherever the array is.
void read_on_host(Strided<double> array,
                  const std::function<void(std::size_t, Strided<double>)>& read);

}  // namespace coscos
