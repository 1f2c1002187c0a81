// Shows one line of progress on standard error, but only on a terminal and only in a long run.
#pragma once

#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <iostream>
#include <optional>

#include "cli/stopwatch.hpp"

namespace coscos::cli {

class Progress {
 public:
  explicit Progress(bool wanted = true) : enabled_(wanted && isatty(STDERR_FILENO) != 0) {}
  ~Progress() {
    if (shown_) std::cerr << "\r\033[K";
  }
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void advance(std::size_t intervals, std::optional<std::size_t> total) {
    done_ += intervals;
    if (!enabled_ || stopwatch_.seconds() < due_) return;
    due_ = stopwatch_.seconds() + 0.2;
    shown_ = true;
    std::cerr << '\r' << done_ << " intervals";
    if (total) std::cerr << ", " << 100 * done_ / std::max({*total, done_, std::size_t{1}}) << '%';
    std::cerr << "\033[K";
  }

 private:
  bool enabled_;
  bool shown_ = false;
  double due_ = 0.5;
  std::size_t done_ = 0;
  Stopwatch stopwatch_;
};

}  // namespace coscos::cli
