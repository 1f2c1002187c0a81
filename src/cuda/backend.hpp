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

// A search for the first finite element whose absolute value is outside [least, most]. If the
// elements are indices, it is for the first one that is itself outside, or that has no permit.
struct RangeCheck {
  // Index i has a permit if the double at `offset` bytes plus i * stride doubles is positive.
  struct Permits {
    SharedData shared;  // If it is empty, no index needs a permit.
    std::size_t offset, stride;
  };

  const void* data;
  std::size_t size;
  std::ptrdiff_t stride;
  double least, most;
  std::size_t index_size = 0;  // If it is not 0, the elements are integers of that many bytes.
  Permits permits = {};

  [[nodiscard]] COSCOS_INLINE bool is_outlier(double value) const {
    const double magnitude = abs(One(value)).value;
    return (magnitude < least || magnitude > most) && magnitude < kernel::Limits<double>::infinity;
  }

  [[nodiscard]] COSCOS_INLINE bool has_outlier_at(std::size_t i) const {
    const Operand array{data, stride, 0, 0};
    if (index_size == 0) return is_outlier(value_at<One>(array, i).value);
    const double index = index_at<One>(array, index_size, i).value;
    if (index < least || index > most) return true;
    if (permits.shared.data == nullptr) return false;
    const auto* first = reinterpret_cast<const double*>(
        static_cast<const char*>(permits.shared.data) + permits.offset);
    return !(first[static_cast<std::size_t>(index) * permits.stride] > 0);
  }

  [[nodiscard]] std::size_t element_size() const {
    return index_size != 0 ? index_size : sizeof(double);
  }
  [[nodiscard]] const void* address(std::size_t i) const {
    return static_cast<const char*>(data) +
           static_cast<std::ptrdiff_t>(i * element_size()) * stride;
  }

 private:
  using One = kernel::Scalar<double, RangeCheck>;
};

struct Outlier {
  std::size_t index;
  double value = 0;          // of a number
  std::int64_t integer = 0;  // of an index
};

// Returns outlier i, given a copy of its bytes on the host.
inline Outlier outlier_from(const RangeCheck& check, std::size_t i, const void* bytes) {
  Outlier found{i};
  std::int32_t narrow = 0;
  memcpy(check.index_size == 0               ? &found.value
         : check.index_size == sizeof narrow ? static_cast<void*>(&narrow)
                                             : &found.integer,
         bytes, check.element_size());
  if (check.index_size == sizeof narrow) found.integer = narrow;
  return found;
}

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

// Copies the data to the current context for work that the caller will queue, and returns its
// address there.
const void* lend_copy(const SharedData& shared);

// The owner of the data calls this before it frees it. It makes no call of CUDA.
void forget_copies(const SharedData& shared) noexcept;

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
