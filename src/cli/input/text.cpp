// Reads the rows of a text file, strictly, once sniff() and choose_columns() have found its form.
#include <algorithm>
#include <ostream>

#include "cli/input/columns.hpp"
#include "cli/input/guess.hpp"
#include "cli/input/open.hpp"
#include "cli/number.hpp"

namespace coscos::cli {
namespace {

// Like 1,234 or -12.500, whose mark could separate thousands.
bool may_be_thousands(std::string_view cell, std::size_t mark) {
  const auto* first = std::ranges::find_if(cell, is_digit);
  const std::string_view whole =
      first < cell.begin() + mark ? std::string_view(first, cell.begin() + mark) : "";
  return parse_index(whole) && whole.size() <= 3 && whole[0] != '0' && cell.size() == mark + 4 &&
         parse_index(cell.substr(mark + 1));
}

bool labels_a_total(std::string_view cell) {
  static constexpr std::string_view words[] = {"total", "totals", "grand total", "sum", "average"};
  if (cell.ends_with(':')) cell.remove_suffix(1);
  return std::ranges::count(words, lower_case(cell)) > 0;
}

class TextRows : public RowSource {
 public:
  TextRows(File file, std::string_view start, const Settings& settings, std::ostream& notes)
      : lines_(std::move(file), start, settings.encoding),
        notes_(notes),
        decimal_(settings.decimal) {
    const Opening opening = sniff(lines_, settings);
    delimiter_ = opening.delimiter;
    first_data_line_ = opening.lines_before_data + 1;
    has_columns_ = opening.header || !opening.data.empty();
    if (!has_columns_) return;

    columns_ = choose_columns(opening, lines_.name(), settings, notes);
    if (opening.header && opening.header_is_doubtful) {
      notes << "coscos: " << lines_.where(opening.header->line)
            << " is taken as the header, and all above it as titles\n";
    }
    for (const Record& title : opening.titles) {
      if (could_be_row(title.cells)) {
        lines_.refuse(
            title.line,
            "this looks like a row, but comes before the header; move it, or start it with #");
      }
    }
    for (const Record& record : opening.data) {
      for (const std::size_t column : columns_.used()) learn_decimal_mark(record.cells[column]);
    }
  }

  bool next(Rows& rows) override {
    rows.lower.clear();
    rows.upper.clear();
    for (std::vector<double>& column : rows.columns) column.clear();
    row_lines_.clear();
    while (rows.size() < Rows::most && next_record()) {
      check_width();
      if (columns_.lower != 0 && columns_.upper != 0) note_a_total();
      rows.lower.push_back(number(columns_.lower));
      rows.upper.push_back(number(columns_.upper));
      for (std::size_t k = 0; k < parameters.size(); ++k) {
        if (const auto column = columns_.parameter[k]) rows.columns[k].push_back(number(*column));
      }
      row_lines_.push_back(line_);
    }
    rows_read_ += rows.size();
    return rows.size() > 0;
  }

  [[nodiscard]] std::string where(std::size_t row) const override {
    return lines_.where(row_lines_[row]);
  }

  [[nodiscard]] std::optional<std::size_t> estimated_count() const override {
    const auto share = lines_.share_read();
    if (!share) return std::nullopt;
    return static_cast<std::size_t>(static_cast<double>(rows_read_) / *share);
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const { lines_.refuse(line_, cause); }

  [[nodiscard]] bool could_be_row(const Cells& cells) const {
    return cells.filled_size() <= columns_.names.size() && is_number(cells[columns_.lower]) &&
           is_number(cells[columns_.upper]);
  }

  // Sets cells_ to the next record that holds anything.
  bool next_record() {
    while (const auto line = lines_.next()) {
      line_ = lines_.number();
      if (is_comment(*line)) {
        check_comment(trim(*line));
      } else if (line_ >= first_data_line_) {
        split(*line);
        if (cells_.filled_size() == 0) continue;
        if (!has_columns_) refuse("the rows begin too far down; remove some of the comments above");
        return true;
      }
    }
    return false;
  }

  // A label such as #12 in the first column must not make its row vanish.
  void check_comment(std::string_view line) {
    if (line.starts_with("# ") || columns_.lower == 0 || columns_.upper == 0) return;
    cells_.split(line, delimiter_);
    if (could_be_row(cells_)) {
      refuse(
          "this could be a comment or a row; put a space after the # for a comment, or quote the "
          "first cell for a row");
    }
  }

  void split(std::string_view line) {
    Cells::Quotes quotes = cells_.split(line, delimiter_);
    if (quotes == Cells::Quotes::open) joined_ = line;
    for (int extra = 0; quotes == Cells::Quotes::open; ++extra) {
      const auto more = lines_.next();
      if (!more || joined_.size() + more->size() > Lines::longest ||
          extra == most_lines_in_a_record) {
        refuse(columns_.label(cells_.size() - 1) + " opens a quote that is not closed");
      }
      joined_.append("\n").append(*more);
      quotes = cells_.split(joined_, delimiter_);
      // Most likely two unrelated quotes, with whole rows between them.
      if (quotes == Cells::Quotes::stray)
        refuse("a quote opened here is not closed at the end of a cell");
    }
  }

  void note_a_total() {
    if (total_noted_ || !labels_a_total(cells_[0])) return;
    total_noted_ = true;
    notes_ << "coscos: " << lines_.where(line_)
           << " looks like a total, but is integrated like any other row\n";
  }

  void check_width() const {
    const std::size_t width = columns_.names.size();
    if (cells_.size() < width) {
      const bool never_split = cells_.size() == 1 && rows_read_ == 0 && row_lines_.empty();
      refuse(columns_.label(cells_.size()) + " is missing; expected " + std::to_string(width) +
             " cells, found " + std::to_string(cells_.size()) +
             (never_split ? " (if something unusual separates them, give its --delimiter)" : ""));
    }
    if (cells_.size() > width && cells_.filled_size() > width) {
      refuse(columns_.label(cells_.filled_size() - 1) + " is beyond the " + std::to_string(width) +
             " expected" +
             (delimiter_ == ','
                  ? "; a number with a decimal comma needs quotes, or another --delimiter"
                  : ""));
    }
    for (const std::size_t column : columns_.blank) {
      if (!cells_[column].empty())
        refuse(columns_.label(column) +
               " is empty above but not here; choose the limits with --columns");
    }
  }

  // A point is taken at face value, except beside semicolons, which suggest a decimal comma.
  void learn_decimal_mark(std::string_view cell) {
    const std::size_t at = decimal_ ? npos : cell.find_first_of(".,");
    if (at == npos || !parse_number(cell, cell[at])) return;
    if (!may_be_thousands(cell, at) || (cell[at] == '.' && delimiter_ != ';')) decimal_ = cell[at];
  }

  double number(std::size_t column) {
    const std::string_view cell = cells_[column];
    learn_decimal_mark(cell);
    if (decimal_ || cell.find_first_of(".,") == npos) {
      if (const auto value = parse_number(cell, decimal_.value_or('.'))) return *value;
    }
    const std::string what =
        columns_.label(column) + " is " + (cell.empty() ? "empty" : in_quotes(cell));
    if (!is_number(cell)) {
      const bool ascii = std::ranges::all_of(cell, [](char c) { return (c & 0x80) == 0; });
      refuse(what + "; expected a number" +
             (ascii ? "" : " (if the file is not UTF-8, give its --encoding)"));
    }
    if (!decimal_) {
      refuse(
          what +
          ", whose mark could be decimal or separate thousands; if it is decimal, say --decimal " +
          (parse_number(cell) ? "point" : "comma"));
    }
    refuse(what + ", but the decimal mark is \"" + *decimal_ +
           "\"; use one mark, with no thousands separator, and name it with --decimal");
  }

  Lines lines_;
  std::ostream& notes_;
  char delimiter_ = ',';
  std::optional<char> decimal_;
  Columns columns_;
  bool has_columns_ = false;
  bool total_noted_ = false;
  std::size_t first_data_line_ = 0;

  Cells cells_;
  std::string joined_;  // a record of several lines
  std::size_t line_ = 0;
  std::vector<std::size_t> row_lines_;
  std::size_t rows_read_ = 0;
};

}  // namespace

std::unique_ptr<RowSource> open_text(File file, std::string_view start, const Settings& settings,
                                     std::ostream& notes) {
  return std::make_unique<TextRows>(std::move(file), start, settings, notes);
}

}  // namespace coscos::cli
