// Decides the decimal mark. The comma in 1,234 could separate thousands instead. We take a point as
// a decimal point, except in a file with semicolons, which suggest a decimal comma.
#include "cli/input/opening.hpp"

namespace coscos::cli {

std::optional<double> Layout::number(std::string_view cell) {
  const std::size_t at = decimal ? npos : cell.find_first_of(".,");
  if (at == npos) return parse_number(cell, decimal.value_or('.'));
  const std::size_t first = cell.find_first_of("0123456789");
  const bool thousands = first < at && at - first <= 3 && cell[first] != '0' &&
                         cell.size() == at + 4 && parse_index(cell.substr(first, at - first)) &&
                         parse_index(cell.substr(at + 1));
  if (thousands && (cell[at] == ',' || delimiter == ';')) return std::nullopt;
  const auto value = parse_number(cell, cell[at]);
  if (value) decimal = cell[at];
  return value;
}

std::string Layout::decimal_advice(std::string_view cell) const {
  if (decimal) {
    return std::string(", but the decimal mark is \"") + *decimal +
           "\"; use one mark, with no thousands separator, and name it with --decimal";
  }
  return ", whose mark could be decimal or separate thousands; if it is decimal, say --decimal " +
         std::string(parse_number(cell) ? "point" : "comma");
}

void choose_decimal_mark(Opening& o) {
  o.decimal = o.settings.decimal;
  for (const Record* row : o.rows) {
    for (const std::size_t c : {o.lower, o.upper}) o.number(without_degrees(row->cells[c]));
    for (const auto& c : o.parameter) o.number(without_degrees(row->cells[c.value_or(npos)]));
  }
}

}  // namespace coscos::cli
