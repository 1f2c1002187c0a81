// The processors that a thread may use. We can find them only on Linux, and elsewhere they count as
// unknown.
#pragma once

#include <cstdint>
#include <span>

namespace coscos::platform {

class Processors {
 public:
  static constexpr int capacity = 1024;

  // Returns this thread's affinity mask, or an empty set if it is unknown.
  static Processors of_this_thread() noexcept;
  static Processors of(std::span<const int> numbers) noexcept;

  [[nodiscard]] int count() const noexcept;
  bool operator==(const Processors&) const = default;

  // Makes this set the calling thread's affinity mask, unless the set is empty.
  void adopt() const noexcept;

 private:
  std::uint64_t words_[capacity / 64] = {};
};

// These two return 0 if the count is unknown.
int processors_online() noexcept;
int processors_at_load() noexcept;  // It counts those of the thread that loaded the library.

// Returns the CPU quota of this process's control groups, as a number of processors rounded up. It
// returns 0 if there is no limit. `root` is a prefix for each path that it reads.
int read_quota(const char* root) noexcept;

// Returns the quota from a cache that is at most one second old.
int quota() noexcept;

}  // namespace coscos::platform
