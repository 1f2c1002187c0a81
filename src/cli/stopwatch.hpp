#pragma once

#include <chrono>

namespace coscos::cli {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

// The time that a call takes.
template <class Call>
double seconds_for(Call call) {
  const Stopwatch stopwatch;
  call();
  return stopwatch.seconds();
}

}  // namespace coscos::cli
