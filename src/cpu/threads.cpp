#include "cpu/threads.hpp"

#include <algorithm>

#if defined(_OPENMP)
#include <omp.h>
#include <pthread.h>
#endif

namespace coscos::cpu {

#if defined(_LIBGOMP_OMP_LOCK_DEFINED)
// A forked child would wait for ever on libgomp's pool, whose threads it does not have. So
// dissolve the pool before each fork; the next parallel region makes a new one. LLVM's runtime
// looks after itself.
[[gnu::constructor]] static void survive_fork() {
  pthread_atfork([] { omp_pause_resource_all(omp_pause_soft); }, nullptr, nullptr);
}
#endif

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
#if defined(_OPENMP)
#pragma omp parallel for schedule(dynamic) num_threads(threads) if (threads > 1 && count > grain)
#endif
  for (std::size_t begin = 0; begin < count; begin += grain) {
    body(begin, std::min(grain, count - begin));
  }
}

}  // namespace coscos::cpu
