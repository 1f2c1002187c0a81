// Usage: plain_host PLUGIN SCENARIO. A host with no OpenMP of its own.
#include <pthread.h>

#include <csignal>
#include <filesystem>
#include <string>
#include <string_view>

#include "host.hpp"

namespace {

bool survives_dlclose(const char* path) {
  for (int turn = 0; turn < 3; ++turn) {
    if (!Plugin(path).works(turn + 2)) return false;
    usleep(100'000);  // idle threads would now be running code that is gone
  }
  return true;
}

bool works_where_no_thread_can_start(const char* path) {
  pthread_attr_t impossible;
  pthread_attr_init(&impossible);
  pthread_attr_setstacksize(&impossible, std::size_t{1} << 60);
  return pthread_setattr_default_np(&impossible) == 0 && Plugin(path).works();
}

// A signal that the host blocks, to wait for it, would kill the process in any thread of ours.
bool keeps_its_signals(const char* path) {
  const Plugin plugin(path);
  if (!plugin.works()) return false;
  sigset_t set;
  sigemptyset(&set);
  sigaddset(&set, SIGUSR1);
  pthread_sigmask(SIG_BLOCK, &set, nullptr);
  kill(getpid(), SIGUSR1);
  usleep(100'000);
  int signal = 0;
  return sigwait(&set, &signal) == 0;
}

// How many of the process's threads may run elsewhere than on these processors.
int threads_outside(const cpu_set_t& allowed) {
  int outside = 0;
  for (const auto& task : std::filesystem::directory_iterator("/proc/self/task")) {
    cpu_set_t own;
    const int found = sched_getaffinity(std::stoi(task.path().filename()), sizeof own, &own);
    outside += found == 0 && !CPU_EQUAL(&own, &allowed) ? 1 : 0;
  }
  return outside;
}

bool takes_our_threads_along(const char* path) {
  cpu_set_t all;
  cpu_set_t one;
  sched_getaffinity(0, sizeof all, &all);
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  // Loaded on one processor, where the four threads that are asked for then start.
  sched_setaffinity(0, sizeof one, &one);
  const Plugin narrow(path);
  bool right = narrow.works();
  sched_setaffinity(0, sizeof all, &all);
  // A thread that wakes too late for a call is not needed, and stays where it is.
  for (int turn = 0; turn < 1000 && threads_outside(all) > 0; ++turn)
    right = right && narrow.works();
  return right && threads_outside(all) == 0;
}

}  // namespace

int main(int argc, char** argv) {
  const std::string_view scenario = argc == 3 ? argv[2] : "";
  if (scenario == "SurvivesDlclose") return survives_dlclose(argv[1]) ? 0 : 1;
  if (scenario == "WorksWhereNoThreadCanStart")
    return works_where_no_thread_can_start(argv[1]) ? 0 : 1;
  if (scenario == "KeepsItsSignals") return keeps_its_signals(argv[1]) ? 0 : 1;
  if (scenario == "TakesOurThreadsWhereverItMoves") return takes_our_threads_along(argv[1]) ? 0 : 1;
  return 2;
}
