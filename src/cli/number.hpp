// Parses numbers as people type them, and prints numbers. The locale has no effect.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace coscos::cli {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

// Reads decimals (1.5, +1, 1e-3, 1.5D+00, with any minus sign), inf, nan and multiples of pi
// (-pi/2, 3pi/4, pi*2). It returns nothing unless the whole text is one number that fits in a
// double.
std::optional<double> parse_number(std::string_view text, char decimal_mark = '.');

// Removes a degree sign, or a word for degrees, from the end of the text.
std::string_view without_degrees(std::string_view text);

// The result for 90 is the same double as pi/2.
double to_radians(double degrees);

// Rounds to the nearest float. It throws if a finite number would become infinite.
float to_float(double value);

constexpr std::size_t longest_number = 24;

// Writes the shortest decimal that reads back exactly, and returns its end.
char* print_number(char* to, double value);
char* print_number(char* to, float value);

template <class T>
std::string to_text(T value) {
  char text[longest_number];
  return {text, print_number(text, value)};
}

// Formats a number with three significant digits, for reports.
std::string rounded(double value);

}  // namespace coscos::cli
