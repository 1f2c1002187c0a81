#include "cli/input/survey.hpp"

#include <algorithm>
#include <stdexcept>

#include "cli/input/guess.hpp"

namespace coscos::cli {
namespace {

constexpr std::size_t most_records = 1000;

// A delimiter is the better for each line that it turns into a row, and then for leaving less over.
long score(const std::vector<Record>& records, const Settings& settings) {
  long total = 0;
  for (const Record& record : records) {
    const Census census(record.cells);
    const auto left_over =
        static_cast<long>(std::min<std::size_t>(census.words + census.near_numbers, 500));
    if (census.numbers >= 2 || names_the_limits(record.cells, settings)) {
      total += 1000 - left_over;
    } else if (record.cells.size() >= 2 && !census.only_words()) {
      total += 1;
    }
  }
  return total;
}

}  // namespace

Survey::Survey(std::string_view text) {
  while (!text.empty() && content.size() < most_records) {
    const Line here{++lines, text};
    const std::string_view line = here.first_line();
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    if (is_comment(line)) {
      if (content.size() < 10 && comments.size() < most_records) comments.push_back(here);
    } else if (!declared && content.empty() && declared_delimiter(line)) {
      declared = declared_delimiter(line);
    } else if (!trim(line).empty()) {
      content.push_back(here);
    }
  }
}

std::vector<Record> Survey::split(char delimiter) const {
  std::vector<Record> records;
  std::size_t next_line = 0;
  for (const Line& text : content) {
    if (text.line < next_line) continue;
    Record record{text.line, {}};
    std::size_t end = text.rest.find('\n');
    next_line = text.line + 1;
    for (int more = most_lines_in_a_record;
         record.cells.split(text.rest.substr(0, end), delimiter) == Cells::Quotes::open &&
         end != npos && more > 0;
         --more, ++next_line) {
      end = text.rest.find('\n', end + 1);
    }
    if (record.cells.filled_size() > 0) records.push_back(std::move(record));
  }
  return records;
}

char choose_delimiter(const Survey& survey, const Lines& lines, const Settings& settings) {
  if (const auto known = settings.delimiter ? settings.delimiter : survey.declared) return *known;
  static constexpr std::pair<char, const char*> choices[] = {
      {',', "comma"}, {';', "semicolon"}, {'\t', "tab"}, {blanks, "space"}};
  const auto* best = std::begin(choices);
  const auto* rival = best;
  long best_score = -1;
  // Where tabs do the job, a space is part of a cell, and a faulty one must not hide that.
  const bool tabs_throughout = std::ranges::all_of(survey.content, [](const Survey::Line& text) {
    return text.first_line().find('\t') != npos;
  });
  for (const auto& choice : choices) {
    if (choice.first == blanks && best->first == '\t' && best_score >= 500 && tabs_throughout)
      break;
    const long points = score(survey.split(choice.first), settings);
    if (points > best_score) {
      best = rival = &choice;
      best_score = points;
    } else if (points == best_score && points >= 500 && best->first != '\t') {  // a tab is a blank
      rival = &choice;
    }
  }
  if (rival != best) {
    throw std::invalid_argument(lines.name() + ": the cells could be separated by " + best->second +
                                " or by " + rival->second + "; say which with --delimiter");
  }
  return best->first;
}

}  // namespace coscos::cli
