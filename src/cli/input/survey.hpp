// The opening lines of a text file, and the delimiter that makes the most sense of them.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "cli/input/cells.hpp"
#include "cli/input/lines.hpp"
#include "cli/settings.hpp"

namespace coscos::cli {

// A quoted cell may hold line breaks, though not more than this.
constexpr int most_lines_in_a_record = 100;

struct Record {
  std::size_t line;
  Cells cells;
};

struct Survey {
  struct Line {
    std::size_t line;
    std::string_view rest;  // from the start of the line to the end of the opening

    [[nodiscard]] std::string_view first_line() const { return rest.substr(0, rest.find('\n')); }
  };

  std::vector<Line> content, comments;
  std::optional<char> declared;  // delimiter
  std::size_t lines = 0;

  explicit Survey(std::string_view text);
  [[nodiscard]] std::vector<Record> split(char delimiter) const;
};

// Throws if two are equally good.
char choose_delimiter(const Survey& survey, const Lines& lines, const Settings& settings);

}  // namespace coscos::cli
