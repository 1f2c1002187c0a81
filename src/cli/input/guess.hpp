// What a line or a cell seems to be, before the form of its file is known.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "cli/input/cells.hpp"
#include "cli/settings.hpp"

namespace coscos::cli {

bool is_comment(std::string_view line);

// From Excel's "sep=;" line.
std::optional<char> declared_delimiter(std::string_view line);

// With either decimal mark.
bool is_number(std::string_view cell);

// A number, one with a slip of the finger, or a mark for a missing one.
bool resembles_number(std::string_view cell);

// Whether these are the names that the user asked for, or else `lower` and `upper`.
bool names_the_limits(const Cells& cells, const Settings& settings);

struct Census {
  std::size_t numbers = 0, near_numbers = 0, words = 0;

  explicit Census(const Cells& cells);
  [[nodiscard]] bool only_words() const { return numbers + near_numbers == 0; }
};

}  // namespace coscos::cli
