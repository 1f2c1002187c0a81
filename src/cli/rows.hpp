// Intervals, a bounded block at a time, from wherever they come.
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
  std::array<std::vector<double>, parameters.size()> columns;  // empty unless given per row

  [[nodiscard]] std::size_t size() const { return lower.size(); }
};

class RowSource {
 public:
  virtual ~RowSource() = default;

  // Replaces `rows` with the next ones. False at the end.
  virtual bool next(Rows& rows) = 0;

  // Names one of the latest rows for a message, as in "pairs.csv, line 14".
  [[nodiscard]] virtual std::string where(std::size_t row) const = 0;

  // How many rows there are, if that is known, or roughly, if it can be estimated.
  [[nodiscard]] virtual std::optional<std::size_t> count() const { return std::nullopt; }
  [[nodiscard]] virtual std::optional<std::size_t> estimated_count() const { return count(); }
};

}  // namespace coscos::cli
