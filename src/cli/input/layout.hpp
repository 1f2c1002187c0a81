// The rules for reading text. The reader prints one note for anything that it skips, ignores or
// guesses. If two readings are plausible, it refuses the file and names the flag that decides.
//
// records.cpp    1. A comment starts with # or %, at the start of a line or after a whole row.
//                2. Markdown's fences are skipped, and so is the prose after them.
// delimiter.cpp  3. The delimiter is the one that makes the most rows, unless the file declares it.
// header.cpp     4. The header is the last line of names above the rows. Units may follow it.
//                5. Other lines above the rows are titles, unless they could be mistyped rows.
//                6. A header one name short, or with no first name, leaves out the rows' names.
// columns.cpp    7. Columns are found by name. If only two are left, they are the limits.
//                8. A header gets a note unless the names of the limits are plain words.
// units.cpp      9. A name that gives a unit of angle other than radians or degrees is refused.
// decimal.cpp   10. The first number that can be read in only one way sets the decimal mark.
// unnamed.cpp   11. Without a header, the labels that R and pandas write are not read in silence.
#pragma once

#include "cli/input/cells.hpp"
#include "cli/input/lines.hpp"
#include "cli/number.hpp"
#include "cli/settings.hpp"

namespace coscos::cli {

// A quoted cell may contain line breaks, but its record may have at most this many lines.
constexpr int most_lines_in_a_record = 100;

bool is_comment(std::string_view line);
bool is_fence(std::string_view line);
// Parses a number that may have thousands separators.
std::optional<double> parse_grouped(std::string_view cell, char decimal_mark);
// Returns whether the cell is a number, with either decimal mark and with or without a degree sign.
bool is_number(std::string_view cell);

// The meaning of each line and column of a text file.
struct Layout {
  char delimiter = ',';
  bool markdown = false;
  std::optional<char> decimal = {};
  bool assumed_point = false;    // Whether 1.234 was read as a fraction while the mark was unknown.
  bool chose_thousands = false;  // Whether 1,234 or 1.234 was read as 1234.
  std::size_t header_line = 0, first_row_line = 0;

  std::vector<std::string> names = {};  // It is empty if no table was found.
  std::size_t lower = 0, upper = 1;
  std::array<std::optional<std::size_t>, parameters.size()> parameter = {};

  // Returns a text for messages, such as `column "upper"` or `column 2`.
  [[nodiscard]] std::string label(std::size_t column) const {
    const bool named = column < names.size() && !names[column].empty();
    return "column " + (named ? in_quotes(names[column]) : std::to_string(column + 1));
  }
  // Returns advice for a row that has too many cells.
  [[nodiscard]] const char* comma_advice() const {
    if (delimiter != ',') return "";
    return "; a number with a decimal comma needs quotes, or another --delimiter";
  }
  [[nodiscard]] const char* degrees_advice(std::size_t column) const {
    if (column == lower || column == upper) return "; say --degrees";
    return "; convert it to radians, since --degrees is for the limits alone";
  }
  [[nodiscard]] bool could_be_row(const Cells& cells) const {
    const bool fits = cells.filled_size() <= names.size();
    return fits && is_number(cells[lower]) && is_number(cells[upper]);
  }

  // Splits a record, and returns whether a comment ended it.
  bool split(std::string_view record, Cells& cells) const;
  // Parses a number with the file's decimal mark. If the mark is not yet known, this number may
  // decide it.
  std::optional<double> number(std::string_view cell);
  // Returns advice for a cell that number() has refused.
  [[nodiscard]] std::string decimal_advice(std::string_view cell) const;
};

}  // namespace coscos::cli
