// The controls and gauges of the stand-in runtime.
//
// It is as unhelpful as CUDA may be. Work on a stream happens only when that stream is
// synchronised, so a missing wait gives a wrong result. Device memory faults if the host touches
// it. Misuse, such as freeing a buffer that queued work needs, fails the test. Any runtime call
// that may create a context does. Waiting for the default stream does not wait for the others,
// which are all non-blocking.
//
// It keeps these rules from CUDA's documentation too:
//   - Managed memory faults if the host touches it while any kernel is queued, as where
//     concurrentManagedAccess is 0.
//   - A watchdog ends a launch after 2 s, and every later call fails.
//   - During a capture, waiting for a device is an error that spoils the capture. Allocating,
//     freeing and waiting for a stream are such errors too, unless that thread's mode is relaxed.
//   - A buffer or a stream belongs to its context, and ends with it. A kernel faults if it touches
//     the device memory of another context, unless peer access is enabled.
//   - cudaDeviceReset ends only the primary context, which stays current although it is dead. The
//     next runtime call that needs a context starts it again.
//   - A kernel is loaded by its first launch in a context, unless its attributes were read before.
//   - A pointer query may return 201 for ordinary memory. After a kernel has failed, it returns the
//     error of that kernel for the rest of the process.
//   - A kernel fails if it touches ordinary host memory or freed memory, unless the device has
//     pageable memory access. Only a build with GCC and no sanitizer sees that; watch.cpp says how.
//   - Memory from a pool has no context. Only its own device reaches it, whatever peer access says.
//   - Asking the driver about a destroyed stream is undefined behaviour, and fails the test.
//   - So does any call from a host callback.
//   - cuPointerGetAttributes refuses the access flags, which only the singular call supports.
#pragma once

#include <cuda_runtime.h>

#include <cstddef>
#include <set>
#include <string>
#include <vector>

namespace stand_in {

struct Machine {
  int driver_version = 13000;
  cudaError_t device_count_status = cudaSuccess;
  cudaError_t kernel_status = cudaSuccess;
  cudaError_t context_status = cudaSuccess;  // of creating one
  int compute_capability = 8;
  int unknown_pointer_status = 0;            // what the driver answers about ordinary host memory
  cudaError_t sticky_error = cudaSuccess;    // the error of a kernel that has failed
  const void* dies_after_writing = nullptr;  // A copy to this address is the last thing that works.
  bool peer_access = false, pool_access = false, pageable_memory_access = false;
  bool is_in_host_callback = false;
  std::size_t device_memory = std::size_t{1} << 40;  // in bytes
  std::size_t failing_call = 0;  // the number, from 1, of the one call that fails

  // If not 0, launches are timed at 1e11 operations a second, and are not run.
  double operations_per_thread = 0;
  bool copies_take_no_time = false;  // They are then not made.

  std::vector<std::string> calls;
  bool initialised = false;
  std::set<int> contexts;  // the devices that have one
  std::size_t peak_device_bytes = 0;
  std::size_t peak_busy_streams = 0;
  std::size_t threads_launched = 0;
  std::size_t bytes_to_host = 0;
  std::size_t lazy_loads = 0;  // kernels that were loaded by a launch
};

Machine& machine();

// The device of this thread's context, or -1.
int current_context();
void forget_current_context();

// Makes a second context on device 0 current, as cuCtxCreate would. cudaSetDevice leaves it.
void enter_second_context();
void destroy_second_context();

// While `forbidden`, the host faults if it touches this pinned buffer. Copies by the GPU still
// work.
void forbid_host_access(void* pinned, bool forbidden);

// Whether this build checks each address that a kernel touches, and the check itself.
extern const bool watches_kernels;
void check_device_access(const void* address, std::size_t bytes);

std::size_t kernels_loaded();  // by a launch or a query, in all the contexts
std::size_t live_resources();  // buffers and streams
std::size_t queued_work();

}  // namespace stand_in
