// What a user would run on a GPU without us.
#pragma once

#include <cstddef>

namespace bench {

// Subtracting the limits is the least that any kernel over these arrays must do.
enum class GpuPeer { subtract, formula };

// Queues the kernel on the default stream. The caller checks cudaGetLastError().
template <class T>
void run_on_gpu(GpuPeer peer, const T* lower, const T* upper, T* out, std::size_t count);

}  // namespace bench
