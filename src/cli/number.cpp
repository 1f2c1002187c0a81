#include "cli/number.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>
#include <stdexcept>
#include <utility>

#if defined(COSCOS_FAST_FLOAT)
#include <fast_float/fast_float.h>
#endif

namespace coscos::cli {
namespace {

#if defined(COSCOS_FAST_FLOAT)
using fast_float::from_chars;
#else
using std::from_chars;
#endif

std::optional<double> parse_plain(std::string_view text) {
  double value = 0;
  const auto [end, error] = from_chars(text.data(), text.data() + text.size(), value);
  if (end != text.data() + text.size()) return std::nullopt;
  // Older versions of fast_float overflow in silence.
  if (std::isinf(value) && std::ranges::any_of(text, is_digit)) return std::nullopt;
  if (error == std::errc{}) return value;
  // A number that is too small for a double becomes zero, as in other programs. One that is too
  // large is an error.
  if (error == std::errc::result_out_of_range && text.find("e-") != std::string_view::npos) {
    return text.front() == '-' ? -0.0 : 0.0;
  }
  return std::nullopt;
}

std::optional<double> parse_unsigned(std::string_view text) {
  if (text.empty() || !(is_digit(text.front()) || text.front() == '.')) return std::nullopt;
  return parse_plain(text);
}

// Rewrites a number in lower-case ASCII, with a decimal point and an `e` for the exponent.
std::string respell(std::string_view text, char decimal_mark) {
  static constexpr std::pair<std::string_view, std::string_view> symbols[] = {
      {"\u2212", "-"}, {"\u2013", "-"}, {"\u03c0", "pi"}, {"\u221e", "inf"}};
  std::string spelled;
  while (!text.empty()) {
    const auto* symbol =
        std::ranges::find_if(symbols, [&](const auto& s) { return text.starts_with(s.first); });
    if (symbol != std::end(symbols)) {
      spelled += symbol->second;
      text.remove_prefix(symbol->first.size());
      continue;
    }
    char c = text.front();
    text.remove_prefix(1);
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    spelled += c == decimal_mark ? '.' : c == 'd' ? 'e' : c;
  }
  return spelled;
}

std::string_view without_spaces_around(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  return text;
}

// Parses the texts before and after "pi", such as "3*" and "/4", or "" and "*3/4".
std::optional<double> parse_multiple_of_pi(std::string_view before, std::string_view after) {
  before = without_spaces_around(before);
  after = without_spaces_around(after);
  std::optional<double> factor = 1;
  std::optional<double> divisor = 1;
  if (!before.empty()) {
    if (before.ends_with('*')) before.remove_suffix(1);
    factor = parse_unsigned(without_spaces_around(before));
  } else if (after.starts_with('*')) {
    const std::size_t end = std::min(after.find('/'), after.size());
    factor = parse_unsigned(without_spaces_around(after.substr(1, end - 1)));
    after.remove_prefix(end);
  }
  if (!after.empty()) {
    if (!after.starts_with('/')) return std::nullopt;
    divisor = parse_unsigned(without_spaces_around(after.substr(1)));
  }
  if (!factor || !divisor) return std::nullopt;
  const auto value = static_cast<double>(std::numbers::pi_v<long double> * *factor / *divisor);
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

}  // namespace

std::optional<double> parse_number(std::string_view text, char decimal_mark) {
  if (decimal_mark == '.') {
    if (const auto value = parse_plain(text)) return value;
  } else if (text.find('.') != std::string_view::npos || text.ends_with(decimal_mark)) {
    return std::nullopt;
  }
  const std::string spelled = respell(without_spaces_around(text), decimal_mark);
  std::string_view rest = spelled;
  const double sign = rest.starts_with('-') ? -1 : 1;
  if (rest.starts_with('-') || rest.starts_with('+')) rest.remove_prefix(1);
  if (rest.starts_with('-')) return std::nullopt;

  const std::size_t pi = rest.find("pi");
  const auto size = pi == std::string_view::npos
                        ? parse_plain(rest)
                        : parse_multiple_of_pi(rest.substr(0, pi), rest.substr(pi + 2));
  return size ? std::optional(sign * *size) : std::nullopt;
}

std::string_view without_degrees(std::string_view text) {
  // The list has the degree sign of UTF-8, the ordinal sign that people type for it, and the degree
  // sign of most code pages.
  for (const std::string_view unit :
       {"\u00b0", "\u00ba", "\xb0", "deg", "degs", "degree", "degrees"}) {
    if (!text.ends_with(unit)) continue;
    const std::string_view rest = text.substr(0, text.size() - unit.size());
    // After another high byte, 0xb0 is the end of a UTF-8 character, and not a degree sign.
    if (unit.size() > 1 || rest.empty() || (rest.back() & 0x80) == 0)
      return without_spaces_around(rest);
  }
  return text;
}

double to_radians(double degrees) {
  return std::fma(degrees, 0x1.1df46a2529d39p-6, degrees * 0x1.5c1d8becdd291p-62);  // pi / 180
}

float to_float(double value) {
  const auto narrow = static_cast<float>(value);
  if (std::isinf(narrow) && std::isfinite(value)) {
    throw std::invalid_argument(to_text(value) + " is too large for float; use --precision double");
  }
  return narrow;
}

char* print_number(char* to, double value) {
  return std::to_chars(to, to + longest_number, value).ptr;
}

char* print_number(char* to, float value) {
  return std::to_chars(to, to + longest_number, value).ptr;
}

std::string rounded(double value) {
  char text[longest_number];
  return {text, std::to_chars(text, std::end(text), value, std::chars_format::scientific, 2).ptr};
}

}  // namespace coscos::cli
