// Functions that make a CUDA context current for a while, and then restore the caller's.
//
// No call creates a context on a device that it does not use. A context takes hundreds of
// megabytes, and creating one fails on a GPU that another process holds exclusively.
#pragma once

#include <functional>

#include "cuda/runtime.hpp"

namespace coscos::cuda {

// Returns this thread's context, or null. After a device reset the dead context stays current, and
// it counts as none here.
void* current_context();

// Returns the context of a stream that a program has created, or null for a default stream. The
// stream must still exist: CUDA's behaviour is undefined for one that has been destroyed.
void* context_of(Stream stream);

// While any thread captures a graph in the default mode, allocating or waiting for a stream is an
// error that spoils the capture. For its lifetime, this object exempts the current thread.
class RelaxedCaptureMode {
 public:
  RelaxedCaptureMode();
  ~RelaxedCaptureMode();
  RelaxedCaptureMode(const RelaxedCaptureMode&) = delete;
  RelaxedCaptureMode& operator=(const RelaxedCaptureMode&) = delete;

 private:
  cudaStreamCaptureMode mode_ = cudaStreamCaptureModeRelaxed;
};

// Calls `use` with that context current, and then restores the caller's context or its lack of one.
void in_context(void* context, const std::function<void()>& use);

// The same, in the context that owns some memory. If none does, it takes the memory's device.
void in_context_of(const Location& memory, const std::function<void()>& use);

}  // namespace coscos::cuda
