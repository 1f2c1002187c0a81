// Splits a job among threads, where that pays.
#pragma once

#include <algorithm>
#include <cstddef>

#include "cpu/kernels.hpp"
#include "cpu/threads.hpp"

namespace coscos::cpu {

// Rough: a core completes about three vector operations a nanosecond.
template <class T>
double nanoseconds_on_one_thread(const InstructionSet& set, double operations) {
  return operations * sizeof(T) / sizeof(double) / (3 * set.doubles_at_once);
}

// `operations` is the job's estimated arithmetic, in all.
template <class T>
void run(const InstructionSet& set, const Job<T>& job, double operations, int requested_threads) {
  // Waking a thread takes a few microseconds.
  constexpr double least_nanoseconds_per_thread = 10'000;
  // A larger result would leave the cache before it is read, so do not fetch its lines at all.
  constexpr std::size_t most_cached_bytes = std::size_t{16} << 20;
  constexpr std::size_t widest_vector = 64;
  constexpr std::size_t blocks_per_thread = 8;

  const bool in_place = std::ranges::find(job.in, job.out, &Operand<T>::data) != std::end(job.in);
  const Stores stores =
      !in_place && job.count * sizeof(T) > most_cached_bytes ? Stores::streaming : Stores::cached;
  const auto run_here = static_cast<const Entries<T>*>(set.kernels)->run;

  const double shares =
      nanoseconds_on_one_thread<T>(set, operations) / least_nanoseconds_per_thread;
  const int threads =
      shares < 2 ? 1 : static_cast<int>(std::min<double>(shares, thread_limit(requested_threads)));
  if (threads == 1) return run_here(job, stores);

  const auto blocks =
      static_cast<std::size_t>(std::min<double>(shares, threads * blocks_per_thread));
  const std::size_t grain = (job.count / blocks / widest_vector + 1) * widest_vector;
  for_each_block(job.count, grain, threads, [&](std::size_t begin, std::size_t count) {
    run_here(slice(job, begin, count), stores);
  });
}

}  // namespace coscos::cpu
