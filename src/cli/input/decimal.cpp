// Decides the decimal mark, and reads thousands separators. The mark in 1,234 or 1.234 could be
// either. If no other number decides, we take a point as a decimal point, except in a file with
// semicolons, which suggest a decimal comma.
#include "cli/input/opening.hpp"

namespace coscos::cli {
namespace {

constexpr char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

// Returns the separator with which the text starts, or an empty text. The list has the spaces and
// apostrophes of UTF-8, and then those of the Western code pages.
std::string_view leading_separator(std::string_view text, char decimal_mark) {
  if (text.starts_with(other_mark(decimal_mark))) return text.substr(0, 1);
  for (const std::string_view each :
       {" ", "\u00a0", "\u202f", "\u2009", "'", "\u2019", "\xa0", "\x92"}) {
    if (text.starts_with(each)) return each;
  }
  return {};
}

}  // namespace

// The last group has three digits. Those before it have three too, or two as in India's 12,34,567.
std::optional<double> parse_grouped(std::string_view cell, char decimal_mark) {
  if (const auto value = parse_number(cell, decimal_mark)) return value;
  const std::size_t start = cell.find_first_of("0123456789");
  if (start == npos || cell[start] == '0' || cell.find_first_of(".,") < start) return std::nullopt;

  std::string joined(cell.substr(0, start));
  cell.remove_prefix(start);
  const auto take_digits = [&] {
    const std::size_t count = std::ranges::find_if_not(cell, is_digit) - cell.begin();
    joined += cell.substr(0, count);
    cell.remove_prefix(count);
    return count;
  };
  const std::size_t first = take_digits();
  const std::string_view separator = leading_separator(cell, decimal_mark);
  if (separator.empty()) return std::nullopt;
  bool western = first <= 3, indian = first <= 2 && separator == ",";
  for (bool last = false; !last;) {
    cell.remove_prefix(separator.size());
    const std::size_t count = take_digits();
    last = !cell.starts_with(separator);
    western = western && count == 3;
    indian = indian && count == (last ? 3 : 2);
  }
  if (!(western || indian) || !(cell.empty() || cell.starts_with(decimal_mark)))
    return std::nullopt;
  return parse_number(joined.append(cell), decimal_mark);
}

std::optional<double> Layout::number(std::string_view cell) {
  if (decimal) {
    if (const auto value = parse_number(cell, *decimal)) return value;
    const auto value = parse_grouped(cell, *decimal);
    chose_thousands = chose_thousands || (value && parse_number(cell, other_mark(*decimal)));
    return value;
  }
  const auto with_point = parse_grouped(cell, '.');
  const std::size_t at = cell.find_first_of(".,");
  if (at == npos) return with_point;
  const auto with_comma = parse_grouped(cell, ',');
  if (with_point && with_comma) {
    if (cell[at] == ',' || delimiter == ';') return std::nullopt;
    assumed_point = true;
    return with_point;
  }
  if (with_comma && !assumed_point) {
    decimal = ',';
    return with_comma;
  }
  // A decimal comma is refused if an earlier row was read with a decimal point.
  if (with_point || with_comma) decimal = '.';
  return with_point;
}

std::string Layout::decimal_advice(std::string_view cell) const {
  if (decimal) {
    return std::string(", but the decimal mark is \"") + *decimal +
           "\"; use one mark, and name it with --decimal";
  }
  return ", whose mark could be decimal or separate thousands; if it is decimal, say --decimal " +
         std::string(parse_number(cell) ? "point, or else comma" : "comma, or else point");
}

void choose_decimal_mark(Opening& o) {
  o.decimal = o.settings.decimal;
  const auto consider = [&](std::string_view cell) {
    o.number(without_degrees(cell));
    o.assumed_point = o.chose_thousands = false;  // Nothing has been read as a row yet.
  };
  for (const Record* row : o.rows) {
    for (const std::size_t c : {o.lower, o.upper}) consider(row->cells[c]);
    for (const auto& c : o.parameter) consider(row->cells[c.value_or(npos)]);
  }
}

}  // namespace coscos::cli
