#include "cli/input/guess.hpp"

#include <algorithm>

#include "cli/number.hpp"

namespace coscos::cli {
namespace {

bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

}  // namespace

bool is_comment(std::string_view line) {
  static constexpr std::string_view spreadsheet_errors[] = {"#N/A",  "#DIV/0!", "#VALUE!", "#REF!",
                                                            "#NUM!", "#NAME?",  "#NULL!"};
  line = trim(line);
  if (!line.starts_with('#')) return false;
  // A spreadsheet shows ##### for a number too wide for its cell.
  const std::size_t hashes = line.find_first_not_of('#');
  if (hashes != npos && hashes >= 3 && std::string_view(",;\t").find(line[hashes]) != npos &&
      std::ranges::any_of(line, is_digit)) {
    return false;
  }
  return std::ranges::none_of(spreadsheet_errors,
                              [&](auto error) { return line.starts_with(error); });
}

std::optional<char> declared_delimiter(std::string_view line) {
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || lower_case(line.substr(0, 4)) != "sep=" || is_letter(line[4]))
    return std::nullopt;
  return line[4];
}

bool is_number(std::string_view cell) { return parse_number(cell) || parse_number(cell, ','); }

bool resembles_number(std::string_view cell) {
  static constexpr std::string_view missing[] = {"na", "n/a", "null", "none", "-", "?"};
  if (cell.empty()) return false;
  if (is_number(cell) || std::ranges::count(missing, lower_case(cell)) > 0) return true;
  if (cell.starts_with('#') && !is_comment(cell)) return true;
  const auto digits = std::ranges::count_if(cell, is_digit);
  const auto letters = std::ranges::count_if(cell, is_letter);
  const bool starts_like_one = is_digit(cell[0]) || std::string_view("+-.").find(cell[0]) != npos;
  return digits > 0 && letters <= 2 && (starts_like_one || cell.find('.') != npos);
}

bool names_the_limits(const Cells& cells, const Settings& settings) {
  const auto has = [&](const std::string& name) {
    return std::ranges::any_of(cells,
                               [&](auto cell) { return lower_case(cell) == lower_case(name); });
  };
  const bool by_name =
      std::ranges::any_of(settings.columns, [](const auto& c) { return !parse_index(c); });
  if (!by_name) return has("lower") && has("upper");
  return std::ranges::all_of(settings.columns,
                             [&](const auto& c) { return parse_index(c) || has(c); });
}

Census::Census(const Cells& cells) {
  for (const std::string_view cell : cells) {
    if (cell.empty()) continue;
    ++(is_number(cell) ? numbers : resembles_number(cell) ? near_numbers : words);
  }
}

}  // namespace coscos::cli
