// Writes the small subset of JSON that the reports need: numbers, and fixed names that need no
// escaping.
#pragma once

#include <cmath>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/number.hpp"

namespace coscos::cli::json {

inline std::string number(double value) { return std::isfinite(value) ? to_text(value) : "null"; }
inline std::string word(std::string_view text) { return '"' + std::string(text) + '"'; }

using Fields = std::vector<std::pair<std::string_view, std::string>>;

inline std::string object(const Fields& fields) {
  std::string text;
  for (const auto& [key, value] : fields)
    text += (text.empty() ? "" : ", ") + word(key) + ": " + value;
  return '{' + text + '}';
}

}  // namespace coscos::cli::json
