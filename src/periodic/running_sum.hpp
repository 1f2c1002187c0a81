// A sum that keeps twice the digits, by Knuth's two-sum.
#pragma once

#include "coscos/kernel/periodic/layout.hpp"

namespace coscos::periodic {

using kernel::periodic::Row;

class RunningSum {
 public:
  void add(double x) {
    const double sum = high_ + x;
    const double x_part = sum - high_;
    low_ += (high_ - (sum - x_part)) + (x - x_part);
    high_ = sum;
  }

  // Writes the rounded sum and the rest into a row. The next add() does not have to wait for this.
  void write(double* row) const {
    const double rounded = high_ + low_;
    row[Row::before] = rounded;
    row[Row::before_low] = low_ - (rounded - high_);
  }

 private:
  double high_ = 0, low_ = 0;
};

}  // namespace coscos::periodic
