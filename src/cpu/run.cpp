#include "cpu/run.hpp"

#include <algorithm>

#include "cpu/threads.hpp"

namespace coscos::cpu {
namespace {

// Returns how many threads the work can keep busy. Waking a thread takes a few microseconds, so
// each should get 10.
constexpr double shares_of(double nanoseconds) { return nanoseconds * (1 / 10'000.0); }

Stores stores_of(const Job& job) {
  const auto is_out = [&](const Operand& operand) { return operand.data == job.out; };
  const bool streaming = stores_for(job.count * job.number_size) == Stores::streaming &&
                         std::none_of(job.in, job.in + job.inputs, is_out);
  return streaming ? Stores::streaming : Stores::cached;
}

}  // namespace

int threads_for(double nanoseconds, int requested_threads) {
  const double shares = shares_of(nanoseconds);
  if (shares < 2) return 1;
  return static_cast<int>(std::min<double>(shares, thread_limit(requested_threads)));
}

void run(Kernel kernel, const Job& job, double nanoseconds, int requested_threads) {
  const Stores stores = stores_of(job);
  const int threads = threads_for(nanoseconds, requested_threads);
  if (threads == 1) return kernel(job, stores);

  const auto blocks = static_cast<std::size_t>(
      std::min(shares_of(nanoseconds), static_cast<double>(threads * blocks_per_thread)));
  const std::size_t grain = (job.count / blocks / widest_vector + 1) * widest_vector;
  for_each_block(job.count, grain, threads, [&](std::size_t begin, std::size_t count) {
    kernel(slice(job, begin, count), stores);
  });
}

}  // namespace coscos::cpu
