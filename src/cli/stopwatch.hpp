#pragma once

#include <algorithm>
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

// Returns the time that a call takes.
template <class Call>
double seconds_for(Call call) {
  const Stopwatch stopwatch;
  call();
  return stopwatch.seconds();
}

template <class Call>
double best_seconds(int runs, Call call) {
  double best = seconds_for(call);
  while (--runs > 0) best = std::min(best, seconds_for(call));
  return best;
}

}  // namespace coscos::cli
