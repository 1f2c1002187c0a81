// Random intervals with both ends uniform in [-bound, bound], the same on every platform.
#pragma once

#include <algorithm>
#include <cstdint>
#include <random>
#include <span>

#include "cli/rows.hpp"

namespace coscos::cli {

class Sample : public RowSource {
 public:
  Sample(std::size_t count, double bound, std::uint64_t seed)
      : count_(count), bound_(bound), engine_(seed) {}

  template <class T>
  void draw(std::span<T> lower, std::span<T> upper) {
    for (std::size_t i = 0; i < lower.size(); ++i) {
      lower[i] = static_cast<T>(limit());
      upper[i] = static_cast<T>(limit());
    }
  }

  bool next(Rows& rows) override {
    first_ = end_;
    end_ += std::min(Rows::most, count_ - first_);
    rows.lower.resize(end_ - first_);
    rows.upper.resize(end_ - first_);
    draw<double>(rows.lower, rows.upper);
    return end_ > first_;
  }

  [[nodiscard]] std::string where(std::size_t row) const override {
    return "interval " + std::to_string(first_ + row + 1);
  }
  [[nodiscard]] std::optional<std::size_t> count() const override { return count_; }

 private:
  double limit() { return (static_cast<double>(engine_() >> 11) * 0x1p-52 - 1) * bound_; }

  std::size_t count_;
  std::size_t first_ = 0, end_ = 0;
  double bound_;
  std::mt19937_64 engine_;
};

}  // namespace coscos::cli
