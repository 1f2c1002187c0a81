#include "memory.hpp"

#include <algorithm>
#include <fstream>

#include "error.hpp"

namespace coscos::matlab {
namespace {

// Linux grants more memory than it has, and later kills the host. Other systems lack these files.
double bytes_available() {
  double kibibytes = 0;
  std::ifstream memory("/proc/meminfo");
  for (std::string word; memory >> word;) {
    double value = 0;
    if ((word == "MemAvailable:" || word == "SwapFree:") && memory >> value) kibibytes += value;
  }
  double most = kibibytes > 0 ? 1024 * kibibytes : 0x1p62;
  for (const char* container :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    if (double limit = 0; std::ifstream(container) >> limit) most = std::min(most, limit);
  }
  return most;
}

}  // namespace

void allocate(double bytes, const std::function<void()>& use,
              const std::function<std::string()>& subject) {
  if (bytes < 0x1p26 || bytes <= bytes_available()) {
    try {
      // Under a limit on the address space, Octave's later copy of a result would fail out of our
      // reach.
      void* volatile trial =
          bytes < 0x1p26 ? nullptr : ::operator new(static_cast<std::size_t>(bytes));
      ::operator delete(trial);
      return use();
    } catch (...) {
      // The host raises an exception of its own type, as MATLAB does for an array that is past the
      // size in the user's preferences. We report it below, under our identifier.
    }
  }
  throw Error("coscos:outOfMemory", subject() + "; that does not fit in memory, so work in parts");
}

}  // namespace coscos::matlab
