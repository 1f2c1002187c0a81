// Thread counts and parallel loops. This is the library's only use of OpenMP.
#pragma once

#include <cstddef>
#include <functional>

namespace coscos::cpu {

// Returns how many threads a call may use, where `requested` is Options::threads. It makes a system
// call, so do not call it for a small batch.
int thread_limit(int requested);

// Calls body(begin, count) on consecutive blocks of `grain` elements, which idle threads take in
// turn. The body must not throw.
void for_each_block(std::size_t count, std::size_t grain, int threads,
                    const std::function<void(std::size_t, std::size_t)>& body);

}  // namespace coscos::cpu
