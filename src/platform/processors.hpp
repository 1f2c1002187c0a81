// The processors that a thread may use. Only Linux says; elsewhere nothing is known.
#pragma once

#include <cstdint>
#include <span>

namespace coscos::platform {

class Processors {
 public:
  static constexpr int capacity = 1024;

  // Empty if it is not known.
  static Processors of_this_thread() noexcept;
  static Processors of(std::span<const int> numbers) noexcept;

  [[nodiscard]] int count() const noexcept;
  bool operator==(const Processors&) const = default;

  // Moves this thread to them, unless they are empty.
  void adopt() const noexcept;

 private:
  std::uint64_t words_[capacity / 64] = {};
};

// Each of these is 0 if it is not known.
int processors_online() noexcept;
int processors_at_load() noexcept;  // of the thread that loaded the library

// The processors' worth of time that this process's control groups allow it, rounded up; 0 if there
// is no limit. `root` stands before each path that it reads.
int read_quota(const char* root) noexcept;

// The same, at most a second old.
int quota() noexcept;

}  // namespace coscos::platform
