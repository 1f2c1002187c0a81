// Splits a job among threads, where that pays.
#pragma once

#include "cpu/compiled.hpp"

namespace coscos::cpu {

constexpr std::size_t blocks_per_thread = 8;

// The most elements that any loop takes in one step. No thread gets a smaller block.
constexpr std::size_t widest_vector = 64;

// For work that would take so long on one thread.
int threads_for(double nanoseconds, int requested_threads);

// A large result would leave the cache before it is read, so do not fetch its lines at all.
constexpr Stores stores_for(std::size_t bytes) {
  return bytes > std::size_t{16} << 20 ? Stores::streaming : Stores::cached;
}

// `nanoseconds` is the job's estimated time on one thread.
void run(Kernel kernel, const Job& job, double nanoseconds, int requested_threads);

}  // namespace coscos::cpu
