// The opening lines of a text file, and what each step has made of them.
#pragma once

#include <algorithm>

#include "cli/input/layout.hpp"

namespace coscos::cli {

// A number, one with a slip of the finger, arithmetic on pi, or a mark for a missing one.
bool resembles_number(std::string_view cell);

// A line, or several if a quote joins them.
struct Record {
  std::size_t line, last_line;
  std::string_view text;
  bool comment = is_comment(text);
  Cells cells = {};
  std::size_t filled = 0, numbers = 0, near_numbers = 0, words = 0;

  // As a header, it is split within any comment, and ends at another only if it is this wide.
  void split(const Layout& layout, std::optional<std::size_t> as_header = {});
  [[nodiscard]] bool has_no_number() const { return numbers + near_numbers == 0; }
  // As under the header of a table that is drawn.
  [[nodiscard]] bool is_rule() const {
    return text.find_first_not_of("-=+|: \t") == npos && text.find("--") != npos;
  }
};

// A column's name in lower case, with any unit of angle taken out.
struct Name {
  std::string base;
  bool degrees = false, radians = false, pi = false;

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

  std::size_t declaration_line = 0;  // of the delimiter
  std::vector<Record> records = {};
  std::size_t width = 0;  // of most rows
  const Record *first_row = nullptr, *header = nullptr, *units = nullptr;
  std::vector<const Record*> titles = {}, rows = {};
  Cells unit_cells = {};
  bool has_row_names = false;

  void note(const Record& r, const std::string& what) const {
    lines.note(r.line, in_quotes(trim(r.text)) + what);
  }
};

std::vector<Record> split_records(const Opening& o);  // up to the thousandth that is no comment
void choose_delimiter(Opening& o);
void find_header(Opening& o);
void note_what_is_skipped(const Opening& o);
void check_unnamed_columns(const Opening& o);
void match_columns(Opening& o);
void choose_decimal_mark(Opening& o);

}  // namespace coscos::cli
