// Finds the delimiter, the header and the first row of data in the opening lines of a text file.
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

bool is_comment(std::string_view line);

struct Record {
  std::size_t line;
  Cells cells;
};

// Its cells are views into Lines::peek().
struct Opening {
  char delimiter = ',';
  std::vector<Record> titles;
  std::optional<Record> header;
  bool header_is_doubtful = false;  // another line could be it too
  std::vector<Record> data;
  std::size_t lines_before_data = 0;
};

Opening sniff(Lines& lines, const Settings& settings);

}  // namespace coscos::cli
