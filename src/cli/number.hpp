// Numbers as people type them, and as we print them. The locale plays no part.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace coscos::cli {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

// Reads decimals (1.5, +1, 1e-3, 1.5D+00, with any minus sign), inf, nan and multiples of pi
// (-pi/2, 3pi/4, pi*2). Nothing if the text is not one whole number, or is past double's range.
std::optional<double> parse_number(std::string_view text, char decimal_mark = '.');

// Less any degree sign, or word for it, at its end.
std::string_view without_degrees(std::string_view text);

// 90 gives the double that pi/2 does.
double to_radians(double degrees);

// The nearest float. Throws if a finite number would become infinite.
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

// To three significant digits, for reports.
std::string rounded(double value);

}  // namespace coscos::cli
