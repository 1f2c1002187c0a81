// The rule throughout: a line that could be a mistyped row is a row, and so an error if it is
// mistyped. Only what is clearly text may be a title or a header.
#include "cli/input/sniff.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <string>

#include "cli/number.hpp"

namespace coscos::cli {
namespace {

constexpr std::size_t most_records = 1000;
constexpr std::size_t npos = std::string_view::npos;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

bool is_number(std::string_view cell) { return parse_number(cell) || parse_number(cell, ','); }

// A number, one with a slip of the finger, or a mark for a missing one.
bool resembles_number(std::string_view cell) {
  static constexpr std::string_view missing[] = {"na", "n/a", "null", "none", "-", "?"};
  if (cell.empty()) return false;
  if (is_number(cell) || std::ranges::count(missing, lower_case(cell)) > 0) return true;
  if (cell.starts_with('#') && !is_comment(cell)) return true;
  const auto digits = std::ranges::count_if(cell, is_digit);
  const auto letters = std::ranges::count_if(cell, is_letter);
  const bool starts_like_one = is_digit(cell[0]) || std::string_view("+-.").find(cell[0]) != npos;
  return digits > 0 && letters <= 2 && (starts_like_one || cell.find('.') != npos);
}

struct Census {
  std::size_t numbers = 0, near_numbers = 0, words = 0;

  explicit Census(const Cells& cells) {
    for (const std::string_view cell : cells) {
      if (!cell.empty())
        ++(is_number(cell) ? numbers : resembles_number(cell) ? near_numbers : words);
    }
  }
  [[nodiscard]] bool only_words() const { return numbers + near_numbers == 0; }
};

// Whether these are the names that the user asked for, or else `lower` and `upper`.
bool names_the_limits(const Cells& cells, const Settings& settings) {
  const auto has = [&](const std::string& name) {
    return std::ranges::any_of(cells,
                               [&](auto cell) { return lower_case(cell) == lower_case(name); });
  };
  const bool by_name =
      std::ranges::any_of(settings.columns, [](const auto& c) { return !parse_index(c); });
  if (!by_name) return has("lower") && has("upper");
  return std::ranges::all_of(settings.columns,
                             [&](const auto& c) { return parse_index(c) || has(c); });
}

struct Text {
  std::size_t line;
  std::string_view rest;  // from the start of the line to the end of the opening

  [[nodiscard]] std::string_view first_line() const { return rest.substr(0, rest.find('\n')); }
};

// Excel's "sep=;" line.
std::optional<char> declared_delimiter(std::string_view line) {
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || lower_case(line.substr(0, 4)) != "sep=" || is_letter(line[4]))
    return std::nullopt;
  return line[4];
}

struct Survey {
  std::vector<Text> content, comments;
  std::optional<char> declared;
  std::size_t lines = 0;

  explicit Survey(std::string_view text) {
    while (!text.empty() && content.size() < most_records) {
      const Text here{++lines, text};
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

  [[nodiscard]] std::vector<Record> split(char delimiter) const {
    std::vector<Record> records;
    std::size_t next_line = 0;
    for (const Text& text : content) {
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
};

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

char choose_delimiter(const Survey& survey, const Lines& lines, const Settings& settings) {
  if (const auto known = settings.delimiter ? settings.delimiter : survey.declared) return *known;
  static constexpr std::pair<char, const char*> choices[] = {
      {',', "comma"}, {';', "semicolon"}, {'\t', "tab"}, {blanks, "space"}};
  const auto* best = std::begin(choices);
  const auto* rival = best;
  long best_score = -1;
  // Where tabs do the job, a space is part of a cell, and a faulty one must not hide that.
  const bool tabs_throughout = std::ranges::all_of(
      survey.content, [](const Text& text) { return text.first_line().find('\t') != npos; });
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

// The commonest number of cells among the lines that hold two numbers; 0 if there are none.
std::size_t usual_width(const std::vector<Record>& records) {
  std::map<std::size_t, std::size_t> counts{{0, 0}};
  std::size_t usual = 0;
  for (const Record& record : records) {
    const std::size_t width = record.cells.size();
    if (Census(record.cells).numbers >= 2 && ++counts[width] >= counts[usual]) usual = width;
  }
  return usual;
}

// Which of the records are titles, header and data.
class Divider {
 public:
  Divider(const std::vector<Record>& records, const Settings& settings)
      : records_(records),
        settings_(settings),
        width_(usual_width(records)),
        first_row_(find_row(0)) {}

  // The last line that names the limits before the rows begin; a title may name them too.
  [[nodiscard]] std::size_t named_header() const {
    std::size_t header = npos;
    for (std::size_t i = 0; i < records_.size() && (header == npos || !is_row(i)); ++i) {
      if (names_the_limits(records_[i].cells, settings_)) header = i;
    }
    return header;
  }

  // The lines of words that are as wide as the rows, and come before them.
  [[nodiscard]] std::vector<std::size_t> other_headers() const {
    std::vector<std::size_t> found;
    if (first_row_ == records_.size()) return found;
    const Cells& row = records_[first_row_].cells;
    for (std::size_t i = 0; i < first_row_; ++i) {
      const Cells& cells = records_[i].cells;
      const Census census(cells);
      const bool fits = cells.filled_size() <= width_ && cells.size() >= row.filled_size();
      if (fits && census.only_words() && census.words >= 2) found.push_back(i);
    }
    return found;
  }

  // Where there is no header.
  [[nodiscard]] std::size_t first_data() const {
    std::size_t i = 0;
    while (i < first_row_ && is_title(records_[i].cells)) ++i;
    return i;
  }

 private:
  [[nodiscard]] bool is_row(std::size_t i) const {
    const Census census(records_[i].cells);
    return census.numbers >= 2 &&
           (records_[i].cells.size() == width_ || census.numbers >= census.words);
  }

  [[nodiscard]] std::size_t find_row(std::size_t from) const {
    while (from < records_.size() && !is_row(from)) ++from;
    return from;
  }

  // A title may hold a number, as in "Run 3", if it has another shape than the rows.
  [[nodiscard]] bool is_title(const Cells& cells) const {
    if (Census(cells).only_words()) return true;
    if (first_row_ == records_.size()) return false;
    const Cells& row = records_[first_row_].cells;
    return !cells[0].empty() && !resembles_number(cells[0]) && resembles_number(row[0]) &&
           cells.filled_size() != row.filled_size();
  }

  const std::vector<Record>& records_;
  const Settings& settings_;
  std::size_t width_, first_row_;
};

// A header behind a '#', as numpy.savetxt writes it, or one whose first column is named so.
std::optional<Record> commented_header(const Survey& survey, const Opening& opening,
                                       const Settings& settings) {
  std::optional<Record> header;
  const Record& row = opening.data.front();
  for (const Text& comment : survey.comments) {
    if (comment.line > row.line) break;
    const std::string_view line = trim(comment.first_line());
    for (const std::string_view text : {line, line.substr(1)}) {
      // People separate these names by commas or blanks, whatever separates the numbers.
      for (const char delimiter : {blanks, ',', opening.delimiter}) {
        Record record{comment.line, {}};
        record.cells.split(text, delimiter);
        if (record.cells.size() == row.cells.size() && names_the_limits(record.cells, settings))
          header = record;
      }
    }
  }
  return header;
}

}  // namespace

bool is_comment(std::string_view line) {
  static constexpr std::string_view spreadsheet_errors[] = {"#N/A",  "#DIV/0!", "#VALUE!", "#REF!",
                                                            "#NUM!", "#NAME?",  "#NULL!"};
  line = trim(line);
  if (!line.starts_with('#')) return false;
  // A spreadsheet shows ##### for a number too wide for its cell.
  const std::size_t hashes = line.find_first_not_of('#');
  if (hashes != npos && hashes >= 3 && std::string_view(",;\t").find(line[hashes]) != npos &&
      std::ranges::any_of(line, is_digit)) {
    return false;
  }
  return std::ranges::none_of(spreadsheet_errors,
                              [&](auto error) { return line.starts_with(error); });
}

Opening sniff(Lines& lines, const Settings& settings) {
  const std::string_view text = lines.peek(Lines::longest + 2);
  const Survey survey(text);
  for (const Text& line : survey.content) {
    if (line.first_line().size() > Lines::longest)
      lines.refuse(line.line, "the line is longer than 1 MiB");
  }
  Opening opening;
  opening.delimiter = choose_delimiter(survey, lines, settings);
  const std::vector<Record> records = survey.split(opening.delimiter);

  const Divider divider(records, settings);
  std::size_t header = divider.named_header();
  if (header == npos) {
    const std::vector<std::size_t> others = divider.other_headers();
    if (!others.empty()) header = others.back();
    opening.header_is_doubtful = others.size() > 1;
  }
  const std::size_t first_data = header != npos ? header + 1 : divider.first_data();
  const std::span all(records);
  const auto titles = all.first(std::min(header, first_data));
  opening.titles.assign(titles.begin(), titles.end());
  opening.data.assign(all.subspan(first_data).begin(), all.end());

  if (header != npos) {
    opening.header = records[header];
  } else if (!opening.data.empty()) {
    opening.header = commented_header(survey, opening, settings);
  } else if (!records.empty()) {
    lines.refuse(records[0].line,
                 "found no row of numbers from here on; if the cells are separated by something "
                 "unusual, name it with --delimiter");
  }

  // Comments after the header are left for the reader, which looks at each more closely.
  if (header != npos) {
    const Cells& names = records[header].cells;
    opening.lines_before_data = records[header].line;
    for (const std::string_view name : names)
      opening.lines_before_data += std::ranges::count(name, '\n');
  } else {
    opening.lines_before_data = opening.data.empty() ? survey.lines : opening.data.front().line - 1;
  }
  return opening;
}

}  // namespace coscos::cli
