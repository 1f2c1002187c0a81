// The opening lines of a text file, and what each step of the analysis has found in them.
#pragma once

#include <algorithm>

#include "cli/input/layout.hpp"

namespace coscos::cli {

// Returns whether the cell is a number, a mistyped number, an expression with pi, or a mark for a
// missing value.
bool resembles_number(std::string_view cell);

// Returns whether the cell is a number in other digits than 0 to 9, such as full-width ones.
bool is_foreign_number(std::string_view cell);
// Returns the words that follow "expected a number" in a message about this cell.
std::string character_advice(std::string_view cell);

// A record is one line, or several lines if a quoted cell spans them.
struct Record {
  std::size_t line, last_line;
  std::string_view text;
  bool comment = is_comment(text);
  Cells cells = {};
  std::size_t filled = 0, numbers = 0, near_numbers = 0, words = 0;

  // Splits the record into cells. With `as_header`, it also splits the text of a comment. A
  // trailing comment is then cut off only if that leaves `as_header` cells.
  void split(const Layout& layout, std::optional<std::size_t> as_header = {});
  [[nodiscard]] bool has_no_number() const { return numbers + near_numbers == 0; }
  // Returns whether this is a line of dashes or the like, as under the header of a drawn table.
  [[nodiscard]] bool is_rule() const {
    return text.find_first_not_of("-=+|: \t") == npos && text.find("--") != npos;
  }
};

// A unit of angle that the command does not convert.
struct OtherUnit {
  std::string_view words;  // its spellings, separated by |
  const char *name, *factor;
};

// A column's name in lower case, with any unit of angle taken out.
struct Name {
  std::string base;
  bool degrees = false, radians = false, pi = false;
  const OtherUnit* other = nullptr;

  explicit Name(std::string_view text);
  [[nodiscard]] bool is_parameter() const {
    return std::ranges::count(parameters, base, &Parameter::name) > 0;
  }
};

using Names = std::vector<std::string>;

// Whether these are the names that the user asked for, or else `lower` and `upper`.
bool names_the_limits(const Names& names, const Settings& settings);

struct Opening : Layout {
  Lines& lines;
  const Settings& settings;
  std::string_view text = lines.peek(Lines::longest + 2);

  std::size_t declaration_line = 0;  // The line that declares the delimiter.
  std::vector<Record> records = {};
  std::size_t width = 0;  // The number of cells in most rows.
  const Record *first_row = nullptr, *header = nullptr, *units = nullptr;
  std::vector<const Record*> titles = {}, rows = {};
  Cells unit_cells = {};
  bool has_row_names = false;

  void note(const Record& r, const std::string& what) const {
    lines.note(r.line, in_quotes(trim(r.text)) + what);
  }
};

// It stops after 1,000 records that are not comments.
std::vector<Record> split_records(const Opening& o);
void choose_delimiter(Opening& o);
void find_header(Opening& o);
void note_what_is_skipped(const Opening& o);
void check_unnamed_columns(const Opening& o);
void match_columns(Opening& o);
void choose_decimal_mark(Opening& o);

}  // namespace coscos::cli
