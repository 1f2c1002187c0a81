#include "platform/processors.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <chrono>
#include <climits>
#include <cstdio>
#include <cstring>
#include <string_view>
#include <thread>

#if defined(__linux__)
#include <sched.h>
#endif

namespace coscos::platform {
namespace {

const int count_at_load = Processors::of_this_thread().count();
const int count_online = static_cast<int>(std::thread::hardware_concurrency());

// Returns null if the file does not exist. This file avoids operator new, which the host may have
// replaced.
template <class... Parts>
std::FILE* open_path(const char* format, Parts... parts) {
  char path[4096];
  const int size = std::snprintf(path, sizeof path, format, parts...);
  return size < static_cast<int>(sizeof path) ? std::fopen(path, "re") : nullptr;
}

struct Group {
  const char *root, *mount;
  std::string_view path;

  // Reads the first two numbers of a file. A number that is missing is left unchanged.
  void read(const char* name, long long& first, long long& second) const {
    std::FILE* file = open_path("%s/sys/fs/cgroup%s%.*s/%s", root, mount,
                                static_cast<int>(path.size()), path.data(), name);
    if (file == nullptr) return;
    [[maybe_unused]] const int found = std::fscanf(file, "%lld %lld", &first, &second);
    std::fclose(file);
  }

  // Control groups v2 keep the quota in one file, and v1 in two. Without a limit, the file holds
  // "max" or -1.
  [[nodiscard]] long long own_quota() const {
    long long time = 0;
    long long period = 0;
    long long unused = 0;
    if (*mount == '\0') {
      read("cpu.max", time, period);
    } else {
      read("cpu.cfs_quota_us", time, unused);
      read("cpu.cfs_period_us", period, unused);
    }
    return time > 0 && period > 0 ? (time - 1) / period + 1 : INT_MAX;
  }
};

bool lists_cpu(std::string_view controllers) {
  return controllers == "cpu" || controllers.starts_with("cpu,") || controllers.ends_with(",cpu") ||
         controllers.find(",cpu,") != std::string_view::npos;
}

}  // namespace

Processors Processors::of_this_thread() noexcept {
  Processors found;
#if defined(__linux__)
  static_assert(sizeof words_ == sizeof(cpu_set_t));
  cpu_set_t set;
  if (sched_getaffinity(0, sizeof set, &set) == 0) std::memcpy(found.words_, &set, sizeof set);
#endif
  return found;
}

Processors Processors::of(std::span<const int> numbers) noexcept {
  Processors made;
  for (const int k : numbers) {
    if (k >= 0 && k < capacity) made.words_[k / 64] |= std::uint64_t{1} << k % 64;
  }
  return made;
}

int Processors::count() const noexcept {
  int sum = 0;
  for (const std::uint64_t word : words_) sum += word == 0 ? 0 : std::popcount(word);
  return sum;
}

void Processors::adopt() const noexcept {
#if defined(__linux__)
  if (count() == 0 || of_this_thread() == *this) return;
  cpu_set_t set;
  std::memcpy(&set, words_, sizeof set);
  sched_setaffinity(0, sizeof set, &set);
#endif
}

int processors_online() noexcept { return count_online; }
int processors_at_load() noexcept { return count_at_load; }

// Any ancestor of the control group may set the limit. A container often sees its own group as the
// root.
int read_quota(const char* root) noexcept {
  std::FILE* groups = open_path("%s/proc/self/cgroup", root);
  if (groups == nullptr) return 0;
  long long least = INT_MAX;
  for (char text[4096]; std::fgets(text, sizeof text, groups) != nullptr;) {
    // A line has the form number:controllers:path.
    const std::string_view line(text, std::strcspn(text, "\n"));
    const std::size_t first = line.find(':') + 1;
    const std::size_t second = line.find(':', first);
    if (second == std::string_view::npos) continue;
    if (second > first && !lists_cpu(line.substr(first, second - first))) continue;
    for (Group group{root, second == first ? "" : "/cpu", line.substr(second + 1)};;) {
      least = std::min(least, group.own_quota());
      const std::size_t parent = group.path.rfind('/');
      if (parent == std::string_view::npos) break;
      group.path = group.path.substr(0, parent);
    }
  }
  std::fclose(groups);
  return least == INT_MAX ? 0 : static_cast<int>(least);
}

// This takes no lock, so that a fork is safe at any time. Threads that race here each read the
// quota.
int quota() noexcept {
#if defined(__linux__)
  using Clock = std::chrono::steady_clock;
  static constinit std::atomic<int> latest = 0;
  static constinit std::atomic<Clock::rep> stale_from = 0;
  const Clock::time_point now = Clock::now();
  if (now.time_since_epoch().count() >= stale_from) {
    latest = read_quota("");
    stale_from = (now + std::chrono::seconds(1)).time_since_epoch().count();
  }
  return latest;
#else
  return 0;
#endif
}

}  // namespace coscos::platform
