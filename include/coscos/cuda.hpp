// Functions for data that is already on a GPU. This header needs only C++17, and no CUDA toolkit.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "coscos/export.h"
#include "coscos/options.hpp"
#include "coscos/periodic_view.hpp"

namespace coscos {
class Periodic;
class PeriodicArray;
}  // namespace coscos

namespace coscos::cuda {

struct Device {
  int index;
  std::string name;
  int major, minor;    ///< The compute capability.
  std::size_t memory;  ///< In bytes.
};

/// Whether the library was built with the CUDA back end.
COSCOS_API bool compiled() noexcept;

/// Returns an empty list if there is no GPU. The call initialises CUDA.
COSCOS_API std::vector<Device> devices();

/// Queues the integrals of cos(cos x) on `stream`, with no copy, allocation or synchronisation. The
/// pointers must be device pointers, and `out` may be an input. It throws std::invalid_argument for
/// a null pointer or partial overlap, and BackendError if the launch fails. Options::stream does
/// the same for any batch call.
COSCOS_API void integrate(const double* lower, const double* upper, double* out, std::size_t count,
                          Method method = Method::exact, Stream stream = nullptr);
COSCOS_API void integrate(const float* lower, const float* upper, float* out, std::size_t count,
                          Method method = Method::exact, Stream stream = nullptr);

/// Loads the library's kernels into the current context, which it creates if there is none. CUDA
/// otherwise loads each kernel at its first launch, and may allocate and wait for the device then.
/// Call this once in each context before any call on a stream that must not wait.
COSCOS_API void load_kernels();

/// Copies f to the current context, unless it is there already. A call on a stream needs that
/// first. Your own kernel can take the view by value. It is valid while that context and any copy
/// of f exist, and for the work that is queued by then. So f must outlive a graph that has captured
/// a call. This call waits only for its own copy, unless the device is out of memory.
COSCOS_PERIODIC_API PeriodicView load(const Periodic& f);
COSCOS_PERIODIC_API PeriodicArrayView load(const PeriodicArray& all);

/// Frees the buffers and streams that batch calls keep for the next call, and the copy of each
/// Periodic that no longer exists. It waits for the device, so no thread may be capturing a graph.
/// It only saves memory: resetting a device, or ending a context, is safe without it.
COSCOS_API void release_buffers();

}  // namespace coscos::cuda
