// Sums up the findings of reference::verify over the rows of a whole input.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>

#include "cli/rows.hpp"

namespace coscos::cli {

struct Finding {
  std::string where;
  double lower, upper;
  double error, bound;
};

struct Verdict {
  std::size_t count = 0, broken = 0, unconverged = 0;
  double error_sum = 0;
  std::optional<Finding> largest, first_broken, first_unconverged;

  // Checks rows [first, first + size) against their part of `results`.
  void add(const Settings& settings, const RowSource& source, const Rows& rows,
           std::span<const double> results, std::size_t first, std::size_t size);

  [[nodiscard]] bool passed() const { return broken == 0 && unconverged == 0; }
  [[nodiscard]] double mean_error() const;
};

}  // namespace coscos::cli
