// What the driver knows about an address. None of these queries creates a context or waits.
#pragma once

#include <cstddef>

namespace coscos::cuda {

// Returns a number that no other allocation of the process ever has. It is 0 if the address is in
// no allocation, or in one whose context can no longer be used.
unsigned long long allocation_id(const void* pointer);

// Whether all these bytes lie in one allocation of pinned host memory.
bool is_pinned(const void* begin, std::size_t bytes);

// Whether kernels of the current context can use memory of another one, as peer access allows.
bool is_reachable(const void* pointer);

// Whether the current context's device may use memory of another device's pool. Peer access does
// not decide that.
bool has_access(const void* pointer);

}  // namespace coscos::cuda
