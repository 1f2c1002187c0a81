// Splits one record into cells, and the small things done to a cell.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace coscos::cli {

constexpr std::size_t npos = std::string_view::npos;

// Without blanks around it, no-break and zero-width ones included.
std::string_view trim(std::string_view text);

inline bool is_letter(char c) {
  return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c & 0x80) != 0;
}
inline bool is_alphanumeric(char c) { return is_letter(c) || (c >= '0' && c <= '9'); }

// The choices are separated by bars.
bool is_one_of(std::string_view text, std::string_view choices);
std::string lower_case(std::string_view text);
// Whether the text has no lower-case ASCII letter.
bool is_upper_case(std::string_view text);
std::optional<std::size_t> parse_index(std::string_view digits);

// Short, and safe to show on a terminal.
std::string printable(std::string_view text);
inline std::string in_quotes(std::string_view text) { return '"' + printable(text) + '"'; }

// Views into the record, trimmed and without their quotes. A doubled quote stays doubled.
class Cells {
 public:
  enum class Quotes { closed, open, stray };

  void split(std::string_view record, char delimiter);

  // `stray` means that a closing quote is followed by more text in its cell.
  [[nodiscard]] Quotes quotes() const { return quotes_; }
  [[nodiscard]] std::size_t size() const { return cells_.size(); }
  // Up to the last cell that is not empty.
  [[nodiscard]] std::size_t filled_size() const;
  // Empty past the end.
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
