// Splits one record into cells, and provides small text functions for them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace coscos::cli {

constexpr std::size_t npos = std::string_view::npos;

// Removes the blanks around the text, including no-break and zero-width spaces.
std::string_view trim(std::string_view text);

inline bool is_letter(char c) {
  return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c & 0x80) != 0;
}
inline bool is_alphanumeric(char c) { return is_letter(c) || (c >= '0' && c <= '9'); }

// Returns whether the text is one of the choices, which are separated by "|".
bool is_one_of(std::string_view text, std::string_view choices);
std::string lower_case(std::string_view text);
// Whether the text has no lower-case ASCII letter.
bool is_upper_case(std::string_view text);
std::optional<std::size_t> parse_index(std::string_view digits);

// Returns the text shortened, and made safe to show on a terminal.
std::string printable(std::string_view text);
inline std::string in_quotes(std::string_view text) { return '"' + printable(text) + '"'; }

// The cells of a record, as views into it. They are trimmed, and have no enclosing quotes. A
// doubled quote inside a cell stays doubled.
class Cells {
 public:
  enum class Quotes { closed, open, stray };

  void split(std::string_view record, char delimiter);

  // `stray` means that a closing quote is followed by more text in its cell.
  [[nodiscard]] Quotes quotes() const { return quotes_; }
  [[nodiscard]] std::size_t size() const { return cells_.size(); }
  // Returns the number of cells up to the last one that is not empty.
  [[nodiscard]] std::size_t filled_size() const;
  // Returns an empty cell for an index past the end.
  [[nodiscard]] std::string_view operator[](std::size_t i) const {
    return i < size() ? cells_[i] : "";
  }

  [[nodiscard]] auto begin() const { return cells_.begin(); }
  [[nodiscard]] auto end() const { return cells_.end(); }

 private:
  std::vector<std::string_view> cells_;
  Quotes quotes_ = Quotes::closed;
};

}  // namespace coscos::cli
