// The lines of a text file, in any encoding and with any line ending.
//
// UTF-16 and UTF-32 are converted to UTF-8. Other bytes are left as they are, unless the user names
// an encoding. Digits and delimiters are ASCII in every code page, so there is nothing to guess.
#pragma once

#include <iconv.h>

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

#include "cli/file.hpp"

namespace coscos::cli {

class Lines {
 public:
  static constexpr std::size_t longest = std::size_t{1} << 20;

  // `start` holds the bytes that have already been read from the file. `encoding` may be empty.
  Lines(File file, std::string_view start, const std::string& encoding, std::ostream& notes);

  // Returns the next line without its ending. The view is valid until the next call.
  std::optional<std::string_view> next();

  // Returns the first lines, up to about `bytes`, without consuming them. Call it before next().
  std::string_view peek(std::size_t bytes);

  [[nodiscard]] std::size_t number() const { return number_; }  // It counts from 1.
  // Line 0 stands for the whole file.
  [[nodiscard]] std::string where(std::size_t line) const;
  [[noreturn]] void refuse(std::size_t line, const std::string& cause) const;
  void note(std::size_t line, const std::string& text, const char* joint = ": ") const;

  // Returns the fraction of the file that has been consumed, if its size is known.
  [[nodiscard]] std::optional<double> share_read() const;

 private:
  bool refill();
  void decode();
  void unify_line_endings(std::size_t from);
  [[nodiscard]] std::size_t last_buffered_line() const;

  File file_;
  std::ostream& notes_;
  std::string encoding_;
  std::shared_ptr<std::remove_pointer_t<iconv_t>> converter_;
  std::string raw_;   // These bytes have been read but not yet decoded.
  std::string text_;  // This is the decoded text, with \n endings.
  std::size_t at_ = 0;
  std::size_t number_ = 0;
  bool after_return_ = false, ended_ = false;
};

}  // namespace coscos::cli
