// Process identity and thread creation, which depend on the operating system.
#pragma once

namespace coscos::platform {

// Returns a number that is different in a forked child.
long process_id() noexcept;

// Starts a detached thread that receives none of the host's signals, or returns false if it cannot.
// From then on, this library and the OpenMP runtime stay loaded, because idle threads run inside
// both.
bool start_thread(void (*run)(void*), void* argument) noexcept;

}  // namespace coscos::platform
