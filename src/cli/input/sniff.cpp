// The rule throughout: a line that could be a mistyped row is a row, and so an error if it is
// mistyped. Only what is clearly text may be a title or a header.
#include "cli/input/sniff.hpp"

#include <algorithm>
#include <map>
#include <span>

#include "cli/input/guess.hpp"

namespace coscos::cli {
namespace {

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
  for (const Survey::Line& comment : survey.comments) {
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

Opening sniff(Lines& lines, const Settings& settings) {
  const std::string_view text = lines.peek(Lines::longest + 2);
  const Survey survey(text);
  for (const Survey::Line& line : survey.content) {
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
