#include "cpu/run.hpp"

#include <algorithm>

#include "cpu/threads.hpp"

namespace coscos::cpu {
namespace {

// A large result would leave the cache before it is read, so do not fetch its lines at all.
Stores stores_for(const Job& job) {
  constexpr std::size_t most_cached_bytes = std::size_t{16} << 20;
  const auto is_out = [&](const Operand& operand) { return operand.data == job.out; };
  const bool streaming = job.count * job.number_size > most_cached_bytes &&
                         std::none_of(job.in, job.in + job.inputs, is_out);
  return streaming ? Stores::streaming : Stores::cached;
}

}  // namespace

void run(const Kernel& kernel, const Job& job, double nanoseconds, int requested_threads) {
  // Waking a thread takes a few microseconds.
  constexpr double least_nanoseconds_per_thread = 10'000;
  constexpr std::size_t widest_vector = 64;
  constexpr std::size_t blocks_per_thread = 8;

  const Stores stores = stores_for(job);
  const double shares = nanoseconds * (1 / least_nanoseconds_per_thread);
  const int threads =
      shares < 2 ? 1 : static_cast<int>(std::min<double>(shares, thread_limit(requested_threads)));
  if (threads == 1) return kernel.run(job, stores);

  const auto blocks =
      static_cast<std::size_t>(std::min<double>(shares, threads * blocks_per_thread));
  const std::size_t grain = (job.count / blocks / widest_vector + 1) * widest_vector;
  for_each_block(job.count, grain, threads, [&](std::size_t begin, std::size_t count) {
    kernel.run(slice(job, begin, count), stores);
  });
}

}  // namespace coscos::cpu
