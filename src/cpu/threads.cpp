#include "cpu/threads.hpp"

#include <algorithm>
#include <atomic>
#include <climits>
#include <cstdlib>

#if defined(_OPENMP)
#include <omp.h>

#include "cpu/leader.hpp"
#include "platform/arithmetic.hpp"
#include "platform/processors.hpp"
#endif

namespace coscos::cpu {

#if defined(_OPENMP)
namespace {

using platform::Processors;

bool may_open_a_region() {
  const int level = omp_get_active_level();
  const int most = omp_get_max_active_levels();
#if defined(_LIBGOMP_OMP_LOCK_DEFINED)
  // Before GCC 11, libgomp does not limit the levels. It has a separate switch for nesting instead.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
  if (level > 0 && most == INT_MAX) return omp_get_nested() != 0;
#pragma GCC diagnostic pop
#endif
  return level < most;
}

// Returns whether OMP_PROC_BIND has bound the calling thread to an OpenMP place. If so, the
// caller's affinity mask is only that place, and does not limit us: our threads go to the other
// places.
bool is_bound_by_openmp(const Processors& callers) {
  if (omp_get_proc_bind() == omp_proc_bind_false) return false;
  int first_place[Processors::capacity];
  const int size = omp_get_place_num_procs(0);
  if (omp_in_parallel() != 0 || callers.count() == 0 || size > Processors::capacity) return true;
  omp_get_place_proc_ids(0, first_place);
  return callers == Processors::of({first_place, static_cast<std::size_t>(size)});
}

// Limits a thread count by the caller's affinity mask and the container's CPU quota. OpenMP cannot
// do that: it counts the processors once, when it is loaded, and ignores quotas. If the user has
// chosen the count, we lower it only when the caller has lost processors since then.
int cap_by_affinity_and_quota(int threads) {
  const Processors callers = Processors::of_this_thread();
  const int count = is_bound_by_openmp(callers) ? 0 : callers.count();
  const int at_load = platform::processors_at_load();
  const bool chosen = std::getenv("OMP_NUM_THREADS") != nullptr ||
                      (threads != at_load && threads != platform::processors_online() &&
                       threads != omp_get_num_procs());
  if (count > 0 && (!chosen || count < at_load)) threads = std::min(threads, count);
  const int quota = chosen ? 0 : platform::quota();
  return quota > 0 ? std::min(threads, quota) : threads;
}

}  // namespace
#endif

int thread_limit([[maybe_unused]] int requested) {
#if defined(_OPENMP)
  if (requested == 1 || !may_open_a_region()) return 1;
  const int allowed =
      std::min(cap_by_affinity_and_quota(omp_get_max_threads()), omp_get_thread_limit());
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
    // If OpenMP binds threads to places, the leader works on the caller's place while the caller
    // waits. Otherwise the caller works too, and the team adopts its current affinity mask.
    const Processors callers = Processors::of_this_thread();
    const bool caller_works = !is_bound_by_openmp(callers);
    const auto lead = [&] {
#pragma omp parallel num_threads(caller_works ? threads - 1 : threads)
      {
        if (caller_works) callers.adopt();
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
