// Borrowing a device or a context, and giving the caller's back. No context is ever created on a
// device that the call does not use: one takes hundreds of MB, and fails on a GPU that is taken.
#pragma once

#include <functional>

#include "cuda/runtime.hpp"

namespace coscos::cuda {

int current_device();

// This thread's, or null.
void* current_context();
inline bool has_context() { return current_context() != nullptr; }

// No other allocation of the process ever has the same. 0 if the address is in none.
unsigned long long allocation_id(const void* pointer);

// While a graph is captured in the default mode, by any thread, allocating or waiting for a stream
// is an error that spoils the capture. This exempts our thread, whose streams are no part of it.
class BesideCaptures {
 public:
  BesideCaptures();
  ~BesideCaptures();
  BesideCaptures(const BesideCaptures&) = delete;
  BesideCaptures& operator=(const BesideCaptures&) = delete;

 private:
  cudaStreamCaptureMode mode_ = cudaStreamCaptureModeRelaxed;
};

// Calls `use` with that context current, then restores the caller's.
void in_context(void* context, const std::function<void()>& use);

// Calls `use` with `device` current, then restores the caller's context, or its lack of one.
void on_device(int device, const std::function<void()>& use);

}  // namespace coscos::cuda
