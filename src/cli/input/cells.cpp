#include "cli/input/cells.hpp"

#include <algorithm>
#include <charconv>

#include "cli/settings.hpp"

namespace coscos::cli {
namespace {

bool is_plain(char c) { return c > ' ' && c < '\x7f'; }

// Returns the position of the quote that closes the one at the start of `text`.
std::size_t closing_quote(std::string_view text) {
  std::size_t at = text.find('"', 1);
  while (at != npos && text.substr(at).starts_with("\"\"")) at = text.find('"', at + 2);
  return at;
}

std::size_t find_delimiter(std::string_view text, char delimiter) {
  if (delimiter != blanks) return text.find(delimiter);
  const auto* at = std::ranges::find_if(text, [](char c) { return c == ' ' || c == '\t'; });
  return at == text.end() ? npos : at - text.begin();
}

}  // namespace

std::string_view trim(std::string_view text) {
  // The list has the no-break, narrow no-break, zero-width and ideographic spaces of UTF-8, and a
  // stray byte-order mark. It ends with the no-break space of most code pages, and DOS's
  // end-of-file mark.
  static constexpr std::string_view spaces[] = {" ",      "\t",     "\u00a0", "\u202f", "\u200b",
                                                "\u3000", "\ufeff", "\xa0",   "\x1a"};
  while (!text.empty() && !is_plain(text.front())) {
    const auto* space = std::ranges::find_if(spaces, [&](auto s) { return text.starts_with(s); });
    if (space == std::end(spaces)) break;
    text.remove_prefix(space->size());
  }
  while (!text.empty() && !is_plain(text.back())) {
    const auto* space = std::ranges::find_if(spaces, [&](auto s) { return text.ends_with(s); });
    if (space == std::end(spaces)) break;
    // After another high byte, 0xa0 is the end of a UTF-8 character, and not a space.
    if (*space == "\xa0" && text.size() > 1 && (text[text.size() - 2] & 0x80) != 0) break;
    text.remove_suffix(space->size());
  }
  return text;
}

bool is_one_of(std::string_view text, std::string_view choices) {
  for (std::size_t end = 0; end != npos; choices.remove_prefix(end + 1)) {
    if (choices.substr(0, end = choices.find('|')) == text) return true;
  }
  return false;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

bool is_upper_case(std::string_view text) {
  return std::ranges::none_of(text, [](char c) { return c >= 'a' && c <= 'z'; });
}

std::optional<std::size_t> parse_index(std::string_view digits) {
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc{} || end != digits.data() + digits.size()) return std::nullopt;
  return value;
}

std::string printable(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::string shown;
  while (!text.empty() && shown.size() < longest) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc2 ? 2 : 1;
    const bool valid = length == 1
                           ? lead >= ' ' && lead < 0x7f
                           : lead <= 0xf4 && length <= text.size() &&
                                 std::ranges::all_of(text.substr(1, length - 1),
                                                     [](char c) { return (c & 0xc0) == 0x80; });
    shown += valid ? text.substr(0, length) : "?";
    text.remove_prefix(valid ? length : 1);
  }
  return text.empty() ? shown : shown + "...";
}

void Cells::split(std::string_view record, char delimiter) {
  cells_.clear();
  quotes_ = Quotes::closed;
  if (delimiter == blanks) record = trim(record);
  for (;;) {
    while (record.starts_with(' ') || (delimiter != '\t' && record.starts_with('\t')))
      record.remove_prefix(1);
    const std::size_t close = record.starts_with('"') ? closing_quote(record) : 0;
    if (close == npos) {
      quotes_ = Quotes::open;
      return cells_.push_back(record);
    }
    const std::size_t length = find_delimiter(record.substr(close), delimiter);
    std::string_view cell = trim(length == npos ? record : record.substr(0, close + length));
    if (close > 0 && cell.size() == close + 1) {
      cell = trim(cell.substr(1, close - 1));
    } else if (close > 0) {
      quotes_ = Quotes::stray;
    }
    cells_.push_back(cell);
    if (length == npos) return;
    record.remove_prefix(close + length + 1);
  }
}

std::size_t Cells::filled_size() const {
  std::size_t count = size();
  while (count > 0 && cells_[count - 1].empty()) --count;
  return count;
}

}  // namespace coscos::cli
