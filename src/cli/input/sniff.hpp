// Finds the delimiter, the header and the first row of data in the opening lines of a text file.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "cli/input/survey.hpp"

namespace coscos::cli {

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
