// Formats a number for a message, in any locale, with enough digits to identify it.
#pragma once

#include <charconv>
#include <iterator>
#include <string>

namespace coscos {

inline std::string digits_of(double value) {
  char digits[32];
  return {digits, std::to_chars(digits, std::end(digits), value, std::chars_format::general).ptr};
}

}  // namespace coscos
