// Splits text into records, and tells comments, numbers and words apart.
#include "cli/input/opening.hpp"

namespace coscos::cli {
namespace {

// A # or % inside a row starts a comment only after a blank, and only if `is_whole` accepts the
// cells before it. A lone % is more likely a unit, and #3 is more likely a label.
bool split_row(std::string_view text, const Layout& layout, Cells& cells, const auto& is_whole) {
  if (layout.markdown && trim(text).starts_with('|')) text = trim(text).substr(1);
  int tries = text.find('#') != npos || text.find('%') != npos ? 16 : 0;
  for (std::size_t at = 0; tries-- > 0 && (at = text.find_first_of("#%", at + 1)) != npos;) {
    const std::string_view rest = trim(text.substr(at));
    if (!trim(text.substr(at - 1, 1)).empty() || !is_comment(rest) || rest == "%") continue;
    if (rest.find_first_of("0123456789") == 1) continue;
    cells.split(text.substr(0, at - 1), layout.delimiter);
    if (cells.quotes() == Cells::Quotes::closed && is_whole()) return true;
  }
  cells.split(text, layout.delimiter);
  return false;
}

void count_kinds(Record& r) {
  r.filled = r.numbers = r.near_numbers = r.words = 0;
  for (const std::string_view cell : r.cells) {
    r.filled += cell.empty() ? 0 : 1;
    if (resembles_number(cell)) {
      ++(is_number(cell) ? r.numbers : r.near_numbers);
    } else if (std::ranges::any_of(cell, is_alphanumeric)) {
      ++r.words;
    }
  }
}

// A spreadsheet's error value, in any language: #SPILL!, #NAME? or #N/D, for example. The few that
// have no punctuation are listed.
bool is_error_value(std::string_view cell) {
  if (!cell.starts_with('#') || std::ranges::none_of(cell, is_letter)) return false;
  return cell.ends_with('!') || cell.ends_with('?') || cell.ends_with("\uff01") ||
         cell.ends_with("\uff1f") || cell.find('/') != npos ||
         is_one_of(cell,
                   "#NV|#YOK|#HI\u00c1NYZIK|#NEDOSTUPN\u00dd|#NEN\u00cd_K_DISPOZICI|#GETTING_DATA");
}

}  // namespace

// A row may start with # too: with a spreadsheet's error value, or with its ##### for a number that
// is too wide. What follows tells such a row from a comment like "#TODO! check these".
bool is_comment(std::string_view line) {
  constexpr std::string_view separators = ",;\t |";
  line = trim(line);
  if (!line.starts_with('#')) return line.starts_with('%');
  const std::size_t end = line.find_first_of(separators);
  const std::string_view cell = line.substr(0, end);
  if (cell.size() >= 3 && cell.find_first_not_of('#') == npos) {
    return end == npos || line[end] == ' ' || std::ranges::none_of(line, is_digit);
  }
  if (is_one_of(lower_case(cell), "#n/a|#div/0!|#value!|#ref!|#num!|#name?|#null!")) return false;
  if (end == npos || !is_error_value(cell)) return true;
  const std::string_view rest = trim(line.substr(end + 1));
  const std::string_view next = rest.substr(0, rest.find_first_of(separators));
  return !(is_number(next) || is_error_value(next) || (line[end] != ' ' && is_upper_case(cell)));
}

// A Markdown code fence may name a language, but it has no cells.
bool is_fence(std::string_view line) {
  line = trim(line);
  if (!line.starts_with("```") && !line.starts_with("~~~")) return false;
  return trim(line.substr(3)).find_first_of(",;|\t 0123456789") == npos;
}

bool is_number(std::string_view cell) {
  return parse_grouped(without_degrees(cell), '.') || parse_grouped(without_degrees(cell), ',');
}

bool resembles_number(std::string_view cell) {
  if (is_number(cell) || is_one_of(lower_case(cell), "na|n/a|null|none|-|?")) return true;
  if (is_foreign_number(cell)) return true;
  if (is_error_value(cell) && (is_upper_case(cell) || !is_comment(cell))) return true;
  const auto letters = std::ranges::count_if(cell, is_letter);
  if (letters > 2 || std::ranges::none_of(cell, is_digit)) return false;
  if (cell.find_first_of("0123456789+-") == 0 || cell.find('.') != npos) return true;
  const bool arithmetic = cell.find_first_of("+-*/^") != npos;
  return arithmetic && (letters == 0 || lower_case(cell).find("pi") != npos);
}

bool Layout::split(std::string_view record, Cells& cells) const {
  return split_row(record, *this, cells, [&] { return cells.size() >= names.size(); });
}

void Record::split(const Layout& layout, std::optional<std::size_t> as_header) {
  const std::size_t start = std::min(trim(text).find_first_not_of("#%"), trim(text).size());
  split_row(comment ? trim(text).substr(start) : text, layout, cells, [&] {
    return as_header ? cells.size() >= *as_header : std::ranges::count_if(cells, is_number) >= 2;
  });
  count_kinds(*this);
}

std::vector<Record> split_records(const Opening& o) {
  std::vector<Record> records;
  std::string_view text = o.text;
  for (std::size_t line = 1, rows = 0, fences = 0; !text.empty() && rows < 1000; ++line) {
    std::size_t end = text.find('\n');
    Record r{line, line, text.substr(0, end)};
    const bool fence = is_fence(r.text);
    if (fence && ++fences % 2 == 0 && rows > 0 && records.back().numbers >= 2) break;
    while (!r.comment && !fence) {
      r.split(o);
      if (r.cells.quotes() != Cells::Quotes::open || end == npos) break;
      if (line == r.line + most_lines_in_a_record) break;
      end = text.find('\n', end + 1);
      r.text = text.substr(0, end);
      r.last_line = ++line;
    }
    text.remove_prefix(end == npos ? text.size() : end + 1);
    if (r.comment ? rows >= 10 || records.size() >= 1000 : r.filled == 0) continue;
    rows += r.comment ? 0 : 1;
    if (r.line != o.declaration_line) records.push_back(std::move(r));
  }
  return records;
}

}  // namespace coscos::cli
