// Borrowing a device or a context, and giving the caller's back. No context is ever created on a
// device that the call does not use: one takes hundreds of MB, and fails on a GPU that is taken.
#pragma once

#include <functional>

namespace coscos::cuda {

int current_device();

// Whether this thread has a context.
bool has_context();

// Calls `use` with `device` current, then restores the caller's context, or its lack of one.
void on_device(int device, const std::function<void()>& use);

}  // namespace coscos::cuda
