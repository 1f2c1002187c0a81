// Files with no header in which a program's own labels look like numbers.
#include "cli/input/opening.hpp"

namespace coscos::cli {
namespace {

// R writes a vector as a line "x", and then rows of a name and a value. The names count from 1, and
// are quoted unless the user turned that off.
bool is_r_vector(const Opening& o) {
  const bool is_named_x = !o.titles.empty() && trim(o.titles.back()->text) == "x";
  for (std::size_t i = 0; i < o.rows.size(); ++i) {
    const std::string_view text = trim(o.rows[i]->text);
    const auto name = parse_index(o.rows[i]->cells[0]);
    const bool is_quoted = text.starts_with('"') && !text.ends_with('"');
    if (!name || !(is_quoted || (is_named_x && name == i + 1))) return false;
  }
  return true;
}

// pandas names its columns 0, 1 and so on, after an empty name if it writes its index.
bool could_be_pandas_header(const Cells& cells) {
  const std::size_t first = cells[0].empty() ? 1 : 0;
  for (std::size_t c = first; c < cells.size(); ++c) {
    if (cells[c] != std::to_string(c - first)) return false;
  }
  return true;
}

}  // namespace

void check_unnamed_columns(const Opening& o) {
  if (o.rows.empty()) return;
  if (o.settings.columns.empty() && is_r_vector(o)) {
    o.lines.refuse(o.rows[0]->line,
                   "column 1 looks like the row names that R writes, which leaves one column of "
                   "numbers; if both columns are limits, say --columns 1,2");
  }
  const auto has_fraction = [&](const Record* row) {
    return std::ranges::any_of(std::array{row->cells[o.lower], row->cells[o.upper]},
                               [](std::string_view cell) {
                                 return is_number(cell) && cell.find_first_of(".,eE") != npos;
                               });
  };
  if (could_be_pandas_header(o.rows[0]->cells) && std::ranges::any_of(o.rows, has_fraction)) {
    o.note(
        *o.rows[0],
        " is read as a row; remove it if it is the header that pandas writes for unnamed columns");
  }
}

}  // namespace coscos::cli
