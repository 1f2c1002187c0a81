// What dispatch needs from the CUDA back end; absent.cpp supplies it in a CPU-only build.
// A failure throws BackendError.
#pragma once

#include <cstddef>
#include <string_view>

#include "coscos/cuda.hpp"
#include "operations/job.hpp"

namespace coscos::cuda {

// Why the current device cannot be used; empty if it can. Initialises CUDA, but creates no context.
std::string_view unavailable_reason();

// Whether anyone in this process has initialised CUDA, and whether a call would find a context
// ready. Neither starts anything.
bool driver_is_active();
bool context_exists();

enum class Memory { host, device, managed };

struct Location {
  Memory memory;
  int device;
  void* context;  // that allocated it
};

// Only if driver_is_active(): until then all memory is the host's.
Location locate(const void* pointer);
// Waits for every stream that may be writing managed memory: in its context, and in the caller's.
void await_managed(const Location& array);
// Waits for every stream of the device first, as run_resident does.
void copy_to_host(const double* from, double* to, std::size_t count);

// An operation's kernel. launch.cuh or absent.hpp defines it.
template <class Op>
struct Compiled {
  // Queues a job whose arrays are on the current device.
  static void launch(const Job& job, Stream stream);
};
using Launch = void (*)(const Job&, Stream);

// Queues a job whose arrays are on the current device, in launches of bounded work.
void queue(Launch launch, const Job& job, Stream stream);

// Runs a job whose arrays are on `device`, and waits for it.
void run_resident(Launch launch, const Job& job, int device);

// Runs a job whose arrays the host can read. Even after a failure, exactly the first `done`
// elements have been written.
void run_staged(Launch launch, const Job& job, std::size_t& done);

}  // namespace coscos::cuda
