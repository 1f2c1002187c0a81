// Decides which column of a text file holds what.
#pragma once

#include <array>
#include <cstddef>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "cli/input/sniff.hpp"

namespace coscos::cli {

struct Columns {
  std::vector<std::string> names;  // one per column; empty where the header gives none
  std::size_t lower = 0, upper = 1;
  std::array<std::optional<std::size_t>, parameters.size()> parameter;
  std::vector<std::size_t> blank;  // passed over because they seemed to hold nothing

  // The columns that hold numbers we need.
  [[nodiscard]] std::vector<std::size_t> used() const;
  // As in: column "upper", or: column 2.
  [[nodiscard]] std::string label(std::size_t column) const;
};

Columns choose_columns(const Opening& opening, const std::string& file, const Settings& settings,
                       std::ostream& notes);

}  // namespace coscos::cli
