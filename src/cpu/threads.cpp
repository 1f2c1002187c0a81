#include "cpu/threads.hpp"

#include <algorithm>
#include <atomic>

#if defined(_OPENMP)
#include <omp.h>

#include "cpu/leader.hpp"
#include "platform/arithmetic.hpp"
#endif

namespace coscos::cpu {

int thread_limit([[maybe_unused]] int requested) {
#if defined(_OPENMP)
  if (omp_get_active_level() >= omp_get_max_active_levels()) return 1;
  const int allowed = std::min(omp_get_max_threads(), omp_get_thread_limit());
  return requested > 0 ? std::min(requested, allowed) : allowed;
#else
  return 1;
#endif
}

void for_each_block(std::size_t count, std::size_t grain, [[maybe_unused]] int threads,
                    const std::function<void(std::size_t, std::size_t)>& body) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t begin = 0; (begin = next.fetch_add(grain)) < count;) {
      body(begin, std::min(grain, count - begin));
    }
  };
#if defined(_OPENMP)
  if (Leader* leader = threads > 1 && count > grain ? Leader::of_this_thread() : nullptr) {
    // Where threads are bound to places, the leader takes the caller's.
    const bool caller_works = omp_get_proc_bind() == omp_proc_bind_false;
    const auto lead = [&] {
#pragma omp parallel num_threads(caller_works ? threads - 1 : threads)
      {
        const platform::UsualArithmetic usual;
        work();
      }
    };
    const std::function<void()> task = std::ref(lead);
    leader->offer(task);
    if (!caller_works) return leader->wait();
    work();
    return leader->withdraw();
  }
#endif
  work();
}

}  // namespace coscos::cpu
