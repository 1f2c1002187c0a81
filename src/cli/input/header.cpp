// Divides the opening lines into titles, a header, its units and rows, and names the columns.
#include <map>

#include "cli/input/opening.hpp"

namespace coscos::cli {
namespace {

bool is_row(const Opening& o, const Record& r) {
  return r.numbers >= 2 && (r.cells.size() == o.width || r.numbers >= r.words);
}

// A delimiter at the end of every line does not add a column.
std::size_t row_width(const Opening& o) {
  return o.first_row == nullptr ? SIZE_MAX : o.first_row->cells.filled_size();
}

// Row names are quoted, or are words. Under a header that is not a comment, they may also be rising
// whole numbers, as R and pandas write them. A single 0 is not enough, because it could just as
// well be a limit.
bool has_row_names(const Opening& o, const Record& header) {
  bool labels = true, rising = !header.comment;
  std::optional<std::size_t> last;
  for (const Record& r : o.records) {
    if (r.line < o.first_row->line || r.comment) continue;
    const bool quoted = trim(r.text).starts_with('"') && !trim(r.text).ends_with('"');
    labels = labels && (quoted || !resembles_number(r.cells[0]));
    rising = rising && parse_index(r.cells[0]) > last;
    last = parse_index(r.cells[0]);
  }
  return labels || (rising && last != 0U);
}

// A line with two units of angle is a line of units. Any other line must look different from a
// faulty row.
bool holds_units(const Record& r) {
  const auto is_angle = [](auto cell) { return !cell.empty() && Name(cell).base.empty(); };
  const auto is_unit = [](auto cell) {
    return is_one_of(Name(cell).base, "|-|--|\u2013|\u2014|unit|units|s|ms|m|cm|mm|km|hz") ||
           (cell.find_first_of("([") == 0 && std::ranges::none_of(cell, is_digit));
  };
  return r.numbers == 0 && r.filled > 0 && r.cells.size() > 1 &&
         (std::ranges::count_if(r.cells, is_angle) >= 2 || std::ranges::all_of(r.cells, is_unit));
}

// If blanks are the delimiter, a unit in brackets belongs to the name before it.
Names names_in(const Cells& cells, char delimiter) {
  Names names;
  for (const std::string_view cell : cells) {
    const bool is_unit = delimiter == blanks && !names.empty() && cell.find_first_of("([") == 0;
    is_unit ? names.back().append(" ").append(cell) : names.emplace_back(cell);
  }
  return names;
}

enum class Claim { none, comment_fits, comment_names_limits, fits, names_limits };

Claim claim_of(const Opening& o, const Record& line, const Names& names) {
  const bool named = names_the_limits(names, o.settings);
  if (named && !line.comment) return Claim::names_limits;
  if (o.first_row == nullptr || line.line >= o.first_row->line) return Claim::none;
  const std::size_t filled = line.cells.filled_size() - (line.cells.size() - names.size());
  const bool adjacent = line.last_line + 1 == o.first_row->line;
  const bool one_short =
      names.size() + 1 == row_width(o) && (named || (adjacent && has_row_names(o, line)));
  if (!one_short && (filled > o.width || names.size() < row_width(o))) return Claim::none;
  if (named) return one_short ? Claim::comment_fits : Claim::comment_names_limits;
  if (!line.has_no_number() || line.words < (names[0].empty() ? 1 : 2)) return Claim::none;
  if (!line.comment) return Claim::fits;
  // A sentence can have as many words as there are columns. A real header leaves two names for the
  // limits.
  const auto is_free = [](const auto& name) { return !name.empty() && !Name(name).is_parameter(); };
  const bool leaves = !o.settings.columns.empty() || std::ranges::count_if(names, is_free) >= 2;
  return leaves && filled <= row_width(o) ? Claim::comment_fits : Claim::none;
}

// If several lines are equally likely to be the header, the last one wins.
void choose_header(Opening& o) {
  Claim best = Claim::comment_fits;
  const Record* previous = nullptr;
  for (const Record& r : o.records) {
    if (best == Claim::names_limits && is_row(o, r)) return;
    const bool follows = o.header != nullptr && o.header == previous && !r.is_rule();
    // In a comment, people separate names by commas or blanks, even if the numbers have another
    // delimiter.
    for (const char delimiter : {blanks, ',', o.delimiter}) {
      if (!r.comment && delimiter != o.delimiter) continue;
      Record line = r;
      line.split({.delimiter = delimiter, .markdown = o.markdown}, row_width(o));
      const Names names = names_in(line.cells, delimiter);
      const Claim claim = claim_of(o, line, names);
      if (follows && claim != Claim::names_limits && holds_units(line)) {
        o.units = &r, o.unit_cells = line.cells;
      } else if (claim >= best && o.units != &r) {
        best = claim, o.header = &r, o.names = names, o.units = nullptr, o.unit_cells = {};
      }
    }
    if (!r.is_rule()) previous = &r;
  }
}

// A title may contain a number, as in "Run 3", if its shape differs from that of the rows.
bool is_title(const Opening& o, const Record& r) {
  if (o.header != nullptr && !o.header->comment) return r.line < o.header->line;
  const bool like_a_row = r.cells.filled_size() == row_width(o);
  if (r.has_no_number()) return r.words > 0 || !like_a_row;
  return o.first_row != nullptr && r.line < o.first_row->line && !like_a_row &&
         !r.cells[0].empty() && !resembles_number(r.cells[0]) &&
         resembles_number(o.first_row->cells[0]);
}

void divide(Opening& o) {
  o.first_row_line = o.declaration_line + 1;
  for (const Record& r : o.records) {
    if (o.rows.empty()) o.first_row_line = r.last_line + 1;
    if (&r == o.header || &r == o.units || r.comment || (o.rows.empty() && r.is_rule())) continue;
    (o.rows.empty() && is_title(o, r) ? o.titles : o.rows).push_back(&r);
  }
  if (!o.rows.empty()) o.first_row_line = o.rows[0]->line;
  if (o.header != nullptr) o.header_line = o.header->line;
  if (o.header != nullptr || !o.rows.empty() || o.titles.empty()) return;
  o.lines.refuse(o.titles[0]->line,
                 "found no row of numbers from here on; if the cells are separated by something "
                 "unusual, name it with --delimiter");
}

void mend_a_short_header(Opening& o) {
  const Names& asked = o.settings.columns;
  o.has_row_names = has_row_names(o, *o.header);
  if (o.has_row_names) {
    o.names.emplace(o.names.begin());
    o.lines.note(o.header_line, "the header is one name short, so column 1 is taken for row names");
  } else if (!asked.empty() && parse_index(asked[0]) && parse_index(asked[1])) {
    o.names.clear();
    o.lines.note(o.header_line, "the header is skipped, since it is one name short");
  } else {
    o.lines.refuse(o.header_line, "the header has " + std::to_string(o.names.size()) +
                                      " names, but the rows have " + std::to_string(o.width) +
                                      " cells; choose the limits by number with --columns A,B" +
                                      o.comma_advice());
  }
}

}  // namespace

void find_header(Opening& o) {
  // We take the most common width, so that an error names the one faulty row and not the others.
  for (std::map<std::size_t, std::size_t> counts; const Record& r : o.records) {
    if (r.numbers >= 2 && ++counts[r.cells.size()] > counts[o.width]) o.width = r.cells.size();
  }
  const auto first = std::ranges::find_if(o.records, [&](const auto& r) { return is_row(o, r); });
  if (first != o.records.end()) o.first_row = &*first;
  choose_header(o);
  divide(o);
  if (o.header == nullptr && o.rows.empty()) return;
  if (o.header && o.names.size() + 1 == o.width && row_width(o) == o.width) mend_a_short_header(o);
  const std::size_t usual = o.names.empty() ? o.width : o.names.size();
  while (!o.names.empty() && o.names.back().empty()) o.names.pop_back();
  std::size_t width = std::max<std::size_t>(o.names.size(), 2);
  for (const Record* row : o.rows) {
    if (row->cells.size() == usual) width = std::max(width, row->cells.filled_size());
  }
  o.names.resize(width);
}

void note_what_is_skipped(const Opening& o) {
  for (const Record* title : o.titles) {
    if (!o.could_be_row(title->cells)) continue;
    o.lines.refuse(
        title->line,
        "this looks like a row, but comes before the header; move it, or start it with #");
  }
  if (!o.titles.empty()) {
    const std::string more =
        ", and so is all down to line " + std::to_string(o.titles.back()->last_line);
    o.note(*o.titles[0], " is skipped as a title" + (o.titles.size() > 1 ? more : ""));
  }
  if (o.units != nullptr) o.note(*o.units, " is taken for the units");
  for (const Record& r : o.records) {
    if (r.line >= o.first_row_line || o.settings.degrees) return;
    if (&r == o.header || &r == o.units || !Name(r.text).degrees) continue;
    return o.lines.note(r.line,
                        "this mentions degrees, but without --degrees the limits are radians");
  }
}

}  // namespace coscos::cli
