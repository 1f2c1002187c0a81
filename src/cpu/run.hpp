// Splits a job among threads, if it is large enough to gain from them.
#pragma once

#include "cpu/compiled.hpp"

namespace coscos::cpu {

constexpr std::size_t blocks_per_thread = 8;

// The most elements that any loop takes in one step. No thread gets a smaller block.
constexpr std::size_t widest_vector = 64;

// Returns the number of threads for work that would take this long on one thread.
int threads_for(double nanoseconds, int requested_threads);

// A large result would be evicted from the cache before it is read. Streaming stores then save the
// time to fetch its cache lines.
constexpr Stores stores_for(std::size_t bytes) {
  return bytes > std::size_t{16} << 20 ? Stores::streaming : Stores::cached;
}

// `nanoseconds` is the job's estimated time on one thread.
void run(Kernel kernel, const Job& job, double nanoseconds, int requested_threads);

}  // namespace coscos::cpu
