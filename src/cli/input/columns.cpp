#include "cli/input/columns.hpp"

#include <algorithm>
#include <map>
#include <ostream>
#include <stdexcept>

namespace coscos::cli {
namespace {

// Without a header, the commonest width, so that one faulty row is blamed and not the rest.
std::size_t width_of(const Opening& opening) {
  std::map<std::size_t, std::size_t> counts{{0, 0}};
  std::size_t usual = 0;
  std::size_t filled = opening.header ? opening.header->cells.filled_size() : 2;
  for (const Record& record : opening.data) {
    const std::size_t width = record.cells.size();
    if (++counts[width] > counts[usual]) usual = width;
  }
  if (opening.header) usual = opening.header->cells.size();
  // A delimiter at the end of every line makes no column.
  for (const Record& record : opening.data) {
    if (record.cells.size() == usual) filled = std::max(filled, record.cells.filled_size());
  }
  return filled;
}

bool sounds_like_an_upper_limit(std::string_view name) {
  static constexpr std::string_view words[] = {"to",    "end", "stop", "max", "hi", "high",
                                               "right", "b",   "u",    "ub",  "x2"};
  const std::string word = lower_case(name);
  return word.starts_with("upper") || std::ranges::count(words, word) > 0;
}

class Chooser {
 public:
  Chooser(const Opening& opening, const std::string& file) : opening_(opening), file_(file) {
    columns_.names.resize(width_of(opening));
    for (std::size_t c = 0; opening.header && c < columns_.names.size(); ++c) {
      columns_.names[c] = opening.header->cells[c];
    }
  }

  Columns choose(const Settings& settings, std::ostream& notes) {
    if (settings.columns.empty()) {
      find_limits(notes);
    } else {
      columns_.lower = requested(settings.columns[0]);
      columns_.upper = requested(settings.columns[1]);
    }
    for (std::size_t k = 0; k < parameters.size(); ++k) {
      const std::string_view name = parameters[k].name;
      const auto column = named(name);
      if (!column || column == columns_.lower || column == columns_.upper) continue;
      notes << "coscos: " << file_ << ": " << columns_.label(*column);
      if (settings.given[k]) {
        notes << " is ignored, since --" << name << " is given\n";
      } else {
        notes << " supplies the " << name << " of each row\n";
        columns_.parameter[k] = column;
      }
    }
    return columns_;
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    constexpr std::size_t most_listed = 30;
    std::string list;
    for (std::size_t c = 0; c < std::min(most_listed, columns_.names.size()); ++c) {
      const bool by_example = !opening_.header && !opening_.data.empty();
      list += (c == 0 ? "" : ", ") + std::to_string(c + 1) + ' ' +
              in_quotes(by_example ? opening_.data[0].cells[c] : columns_.names[c]);
    }
    throw std::invalid_argument(
        file_ + ": " + cause + ". The columns " +
        (opening_.header ? "are " : "have no names, and begin ") + list +
        (columns_.names.size() > most_listed ? ", ..." : "") +
        ". Choose two with --columns A,B, or split them otherwise with --delimiter");
  }

  [[nodiscard]] std::optional<std::size_t> named(std::string_view name) const {
    std::optional<std::size_t> found;
    for (std::size_t c = 0; c < columns_.names.size(); ++c) {
      if (lower_case(columns_.names[c]) != lower_case(name)) continue;
      if (found) refuse("two columns are named " + in_quotes(name));
      found = c;
    }
    return found;
  }

  [[nodiscard]] std::size_t requested(const std::string& text) const {
    const std::size_t number = parse_index(text).value_or(0);
    if (number >= 1 && number <= columns_.names.size()) return number - 1;
    const auto column = named(text);
    if (!column) refuse("there is no column " + in_quotes(text));
    return *column;
  }

  [[nodiscard]] bool is_blank(std::size_t c) const {
    return columns_.names[c].empty() &&
           std::ranges::all_of(opening_.data, [&](const Record& r) { return r.cells[c].empty(); });
  }

  void find_limits(std::ostream& notes) {
    auto lower = named("lower");
    auto upper = named("upper");
    if (!lower || !upper) {
      std::vector<std::size_t> candidates;
      for (std::size_t c = 0; c < columns_.names.size(); ++c) {
        if (columns_.names.size() > 2 && is_blank(c)) {
          columns_.blank.push_back(c);
        } else if (std::ranges::count(parameters, lower_case(columns_.names[c]),
                                      &Parameter::name) == 0) {
          candidates.push_back(c);
        }
      }
      if (candidates.size() != 2) refuse("cannot tell which columns hold the limits");
      const bool reversed = upper == candidates[0] || lower == candidates[1];
      lower = candidates[reversed ? 1 : 0];
      upper = candidates[reversed ? 0 : 1];
      if (sounds_like_an_upper_limit(columns_.names[*lower])) {
        notes << "coscos: " << file_ << ": " << columns_.label(*lower)
              << " comes first, so it is the lower limit; to swap them, use --columns\n";
      }
    }
    columns_.lower = *lower;
    columns_.upper = *upper;
  }

  const Opening& opening_;
  const std::string& file_;
  Columns columns_;
};

}  // namespace

std::vector<std::size_t> Columns::used() const {
  std::vector<std::size_t> all{lower, upper};
  for (const auto& column : parameter) {
    if (column) all.push_back(*column);
  }
  return all;
}

std::string Columns::label(std::size_t column) const {
  const bool named = column < names.size() && !names[column].empty();
  return "column " + (named ? in_quotes(names[column]) : std::to_string(column + 1));
}

Columns choose_columns(const Opening& opening, const std::string& file, const Settings& settings,
                       std::ostream& notes) {
  return Chooser(opening, file).choose(settings, notes);
}

}  // namespace coscos::cli
