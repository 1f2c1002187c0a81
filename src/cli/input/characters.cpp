// Explains the characters beyond ASCII in a cell that should be a number.
#include <bit>
#include <cstdio>

#include "cli/input/opening.hpp"

namespace coscos::cli {
namespace {

// Returns nothing if the text is not UTF-8.
std::optional<std::u32string> code_points(std::string_view text) {
  std::u32string points;
  int left = 0;
  for (const unsigned char byte : text) {
    const int ones = std::countl_one(byte);
    if ((ones == 1) != (left > 0) || ones > 4) return std::nullopt;
    if (ones == 1) {
      points.back() = points.back() << 6U | (byte & 0x3fU);
    } else {
      points += static_cast<char32_t>(byte & (0x7fU >> ones));
    }
    left = ones == 1 ? left - 1 : std::max(ones - 1, 0);
  }
  return left == 0 ? std::optional(points) : std::nullopt;
}

bool is_full_width(char32_t c) { return c >= U'\uff01' && c <= U'\uff5e'; }

// These are the zeros of the full-width, Arabic, Persian, Devanagari, Bengali and Thai digits.
bool is_foreign_digit(char32_t c) {
  return std::ranges::any_of(std::u32string_view(U"\uff10\u0660\u06f0\u0966\u09e6\u0e50"),
                             [&](char32_t zero) { return c >= zero && c < zero + 10; });
}

}  // namespace

bool is_foreign_number(std::string_view cell) {
  if (std::ranges::all_of(cell, [](char c) { return (c & 0x80) == 0; })) return false;
  const std::u32string points = code_points(cell).value_or(U"");
  const auto fits = [](char32_t c) {
    constexpr std::u32string_view others = U"0123456789+-.,eE\u2212\uff0b\uff0c\uff0d\uff0e\u066b";
    return is_foreign_digit(c) || others.find(c) != npos;
  };
  return std::ranges::any_of(points, is_foreign_digit) && std::ranges::all_of(points, fits);
}

std::string character_advice(std::string_view cell) {
  const auto points = code_points(cell);
  if (!points) return " (if the file is not UTF-8, give its --encoding)";
  if (std::ranges::any_of(*points, is_full_width)) return " in ASCII, not in full-width characters";
  if (std::ranges::any_of(*points, is_foreign_digit)) return " with the digits 0 to 9";
  const auto odd = std::ranges::find_if(*points, [](char32_t c) { return c > 0x7f; });
  if (odd == points->end()) return "";
  char text[40];
  std::snprintf(text, sizeof text, ", but it has the character U+%04X", unsigned{*odd});
  return text;
}

}  // namespace coscos::cli
