// Usage: openmp_host PLUGIN SCENARIO. A host that uses OpenMP itself, with four threads.
#include <omp.h>

#include <climits>
#include <string_view>

#include "host.hpp"

namespace {

int mark = 0;
#pragma omp threadprivate(mark)

bool mark_each_thread() {
#pragma omp parallel
  mark = 1 + omp_get_thread_num();
  return mark == 1;
}

bool each_thread_is_marked() {
  int kept = 0;
#pragma omp parallel reduction(+ : kept)
  kept += mark == 1 + omp_get_thread_num() ? 1 : 0;
  return kept == 4;
}

bool as_gcc_10 = false;

bool nests_nothing(const Plugin& plugin) {
  as_gcc_10 = true;
  int threads = 0;
#pragma omp parallel reduction(+ : threads)
  threads += plugin.thread_limit();
  return threads == 4 && plugin.thread_limit() == 4;
}

bool passes(const char* path, std::string_view scenario) {
  if (scenario == "FirstLoadsUsInTheChild") {
    return mark_each_thread() && holds_in_a_child([&] { return Plugin(path).works(); });
  }
  const Plugin plugin(path);
  if (scenario == "NestsNothingUnderGcc10sRules") return nests_nothing(plugin);
  if (scenario == "KeepsThreadprivateOverFork") {
    return mark_each_thread() && plugin.works() &&
           holds_in_a_child([&] { return plugin.works(); }) && each_thread_is_marked();
  }
  if (scenario == "KeepsThreadprivateOverASmallerTeam") {
    return mark_each_thread() && plugin.works(2) && each_thread_is_marked();
  }
  return scenario == "FirstUsesOpenMpInTheChild" && plugin.works() &&
         holds_in_a_child([] { return mark_each_thread() && each_thread_is_marked(); });
}

}  // namespace

#if defined(_LIBGOMP_OMP_LOCK_DEFINED)
// Before GCC 11, libgomp reports no limit even with nesting off.
extern "C" int omp_get_max_active_levels() noexcept { return as_gcc_10 ? INT_MAX : 1; }
#endif

int main(int argc, char** argv) { return argc == 3 && passes(argv[1], argv[2]) ? 0 : 1; }
