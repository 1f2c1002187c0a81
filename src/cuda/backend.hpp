// What the dispatch layer needs from the CUDA back end. In a CPU-only build, absent.cpp supplies
// these functions. Each of them reports a failure by throwing BackendError.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "coscos/cuda.hpp"
#include "operations/job.hpp"

namespace coscos::cuda {

// Returns why the current device cannot be used, or an empty string if it can. It initialises CUDA,
// but creates no context.
std::string_view unavailable_reason();

// Whether anyone in this process has initialised CUDA. Until then, all memory is host memory.
bool driver_is_active();

// Whether this thread has a live context, so that a call would not have to create one.
bool context_exists();

enum class Memory { host, device, managed };

struct Location {
  Memory memory;
  int device;
  void* context;  // The context that allocated the memory. It is null for memory from a pool.
};

// Call this only if driver_is_active() is true.
Location locate(const void* pointer);

// Waits for every stream that may be writing a managed array: in its context, and in the caller's.
void await_managed(const Location& array);

// A search for the first finite element whose absolute value is outside [least, most].
struct RangeCheck {
  const double* data;
  std::size_t size;
  std::ptrdiff_t stride;
  double least, most;

  [[nodiscard]] COSCOS_INLINE bool is_outlier(double value) const {
    const double magnitude = abs(kernel::Scalar<double, RangeCheck>(value)).value;
    return (magnitude < least || magnitude > most) && magnitude < kernel::Limits<double>::infinity;
  }
};

struct Outlier {
  std::size_t index;
  double value;
};

// Runs the search on the GPU that holds the array, after all the work that is queued there.
std::optional<Outlier> find_outlier(const RangeCheck& check, const Location& array);

// The kernel of an operation. launch.cuh or absent.hpp defines it.
template <class Op>
struct Compiled {
  // Queues a job whose arrays the current context can reach.
  static void launch(const Job& job, Stream stream);

  // Its initialiser adds the kernel to the list that load_kernels() reads.
  static const bool is_listed;
};
using Launch = void (*)(const Job&, Stream);

// Queues a job on the caller's stream, in the context of that stream.
void queue(Launch launch, const Job& job, Stream stream);

// Runs a job whose arrays are at `place`, and waits for it.
void run_resident(Launch launch, const Job& job, const Location& place);

// Copies a table to the current context for work that the caller will queue, and returns its
// address.
const void* lend_table(const SharedTable& table);

// The owner of a table calls this before it frees it. It never waits for the device.
void forget_table(const SharedTable& table) noexcept;

// How far a job on host arrays has come. It stays valid after a failure.
struct Progress {
  std::size_t done = 0;  // This many leading elements hold their results.
  // This many further elements may be partly written. That happens only if the GPU dies during a
  // copy into a pinned `out` that is not also an input.
  std::size_t uncertain = 0;
};

// Runs a job whose arrays the host can read. The host's copies use up to `threads` threads.
void run_staged(Launch launch, const Job& job, int threads, Progress& progress);

}  // namespace coscos::cuda
