// What each line and column of a text file is. Every guess about that is made in layout.cpp.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/input/cells.hpp"
#include "cli/input/lines.hpp"
#include "cli/settings.hpp"

namespace coscos::cli {

// A quoted cell may hold line breaks, though not more than this.
constexpr int most_lines_in_a_record = 100;

struct Layout {
  char delimiter = ',';
  bool markdown = false;
  std::optional<char> decimal;
  std::size_t header_line = 0, first_row_line = 0;

  std::vector<std::string> names;  // one per column, and none if no table was found
  std::size_t lower = 0, upper = 1;
  std::array<std::optional<std::size_t>, parameters.size()> parameter;

  // The columns that hold numbers we need.
  [[nodiscard]] std::vector<std::size_t> used() const;
  // As in: column "upper", or: column 2.
  [[nodiscard]] std::string label(std::size_t column) const;
  // For a row that is too wide.
  [[nodiscard]] std::string comma_advice() const;

  struct Split {
    Cells::Quotes quotes;
    bool had_comment;
  };
  Split split(std::string_view record, Cells& cells) const;

  // Whether both limits' cells are numbers.
  [[nodiscard]] bool could_be_row(const Cells& cells) const;
  // Sets `decimal`, if it is not known yet and this number settles it.
  void learn_decimal_mark(std::string_view cell);
};

// From the opening lines, which it does not consume.
Layout find_layout(Lines& lines, const Settings& settings);

bool is_comment(std::string_view line);
bool labels_a_total(std::string_view cell);

// With either decimal mark, and in degrees too.
bool is_number(std::string_view cell);

}  // namespace coscos::cli
