// What the library needs from the operating system.
#pragma once

namespace coscos::platform {

// Differs in a forked child.
long process_id() noexcept;

// Starts a detached thread that receives none of the host's signals. False if it cannot.
// From then on, the library that holds this code stays loaded, and so does OpenMP's runtime:
// idle threads run inside both.
bool start_thread(void (*run)(void*), void* argument) noexcept;

}  // namespace coscos::platform
