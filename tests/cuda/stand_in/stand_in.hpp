// The controls and gauges of the stand-in runtime.
//
// It is as unhelpful as CUDA may be. Work on a stream happens only when that stream is
// synchronised, so a missing wait gives a wrong result. Device memory faults if the host touches
// it. Misuse, such as freeing a buffer that queued work needs, fails the test. Any runtime call
// that may create a context does. Waiting for the default stream does not wait for the others,
// which are all non-blocking.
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
  std::size_t failing_call = 0;  // the number, from 1, of the one call that fails

  std::vector<std::string> calls;
  bool initialised = false;
  std::set<int> contexts;  // the devices that have one
  std::size_t peak_device_bytes = 0;
  std::size_t peak_busy_streams = 0;
};

Machine& machine();

// The device of this thread's context, or -1.
int current_context();
void forget_current_context();

std::size_t live_resources();  // buffers and streams
std::size_t queued_work();

}  // namespace stand_in
