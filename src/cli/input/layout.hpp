// The rules for reading text. Whatever they skip, ignore or guess gets one line of notes, and where
// two readings are plausible they refuse and name the flag that decides.
//
// records.cpp    1. A comment starts with # or %, at the start of a line or after a whole row.
//                2. Markdown's fences are skipped, and so is the prose after them.
// delimiter.cpp  3. The delimiter is the one that makes the most rows, unless the file declares it.
// header.cpp     4. The header is the last line of names above the rows. Units may follow it.
//                5. Other lines above the rows are titles, unless they could be mistyped rows.
//                6. A header one name short, or with no first name, leaves out the rows' names.
// columns.cpp    7. Columns go by name, less a unit of angle. Two that are left are the limits.
//                8. Only plain names for the limits make a header without a note.
// decimal.cpp    9. The first number that can be read in only one way sets the decimal mark.
// unnamed.cpp   10. Without a header, the labels that R and pandas write are not read in silence.
#pragma once

#include "cli/input/cells.hpp"
#include "cli/input/lines.hpp"
#include "cli/number.hpp"
#include "cli/settings.hpp"

namespace coscos::cli {

// A quoted cell may hold line breaks, though not more than this.
constexpr int most_lines_in_a_record = 100;

bool is_comment(std::string_view line);
bool is_fence(std::string_view line);
// With either decimal mark, and in degrees too.
bool is_number(std::string_view cell);

// What each line and column of a text file is.
struct Layout {
  char delimiter = ',';
  bool markdown = false;
  std::optional<char> decimal = {};
  std::size_t header_line = 0, first_row_line = 0;

  std::vector<std::string> names = {};  // one per column, and none if no table was found
  std::size_t lower = 0, upper = 1;
  std::array<std::optional<std::size_t>, parameters.size()> parameter = {};

  // As in: column "upper", or: column 2.
  [[nodiscard]] std::string label(std::size_t column) const {
    const bool named = column < names.size() && !names[column].empty();
    return "column " + (named ? in_quotes(names[column]) : std::to_string(column + 1));
  }
  // For a row that is too wide.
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

  // Says whether a comment ended the record.
  bool split(std::string_view record, Cells& cells) const;
  // Nothing unless it is a number with the file's decimal mark, which it may settle.
  std::optional<double> number(std::string_view cell);
  // For a number that this refused.
  [[nodiscard]] std::string decimal_advice(std::string_view cell) const;
};

}  // namespace coscos::cli
