// The interface for a source of intervals, which yields them in blocks of bounded size.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cli/settings.hpp"

namespace coscos::cli {

struct Rows {
  static constexpr std::size_t most = std::size_t{1} << 16;

  std::vector<double> lower, upper;
  // A column is empty unless its parameter is given for each row.
  std::array<std::vector<double>, parameters.size()> columns;

  [[nodiscard]] std::size_t size() const { return lower.size(); }
};

class RowSource {
 public:
  virtual ~RowSource() = default;

  // Replaces `rows` with the next block, or returns false at the end.
  virtual bool next(Rows& rows) = 0;

  // Names one of the latest rows for a message, as in "pairs.csv, line 14".
  [[nodiscard]] virtual std::string where(std::size_t row) const = 0;

  // Returns the number of rows, or an estimate of it, if either is available.
  [[nodiscard]] virtual std::optional<std::size_t> count() const { return std::nullopt; }
  [[nodiscard]] virtual std::optional<std::size_t> estimated_count() const { return count(); }
};

}  // namespace coscos::cli
