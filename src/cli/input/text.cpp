// Reads the rows of a text file, strictly, once its layout is known.
#include <algorithm>
#include <ostream>
#include <utility>

#include "cli/input/layout.hpp"
#include "cli/input/open.hpp"
#include "cli/number.hpp"

namespace coscos::cli {
namespace {

class TextRows : public RowSource {
 public:
  TextRows(File file, std::string_view start, const Settings& settings, std::ostream& notes)
      : lines_(std::move(file), start, settings.encoding, notes),
        notes_(notes),
        layout_(find_layout(lines_, settings)),
        degrees_(settings.degrees) {}

  bool next(Rows& rows) override {
    rows.lower.clear();
    rows.upper.clear();
    for (std::vector<double>& column : rows.columns) column.clear();
    row_lines_.clear();
    while (rows.size() < Rows::most && next_record()) {
      check_width();
      if (layout_.lower != 0 && layout_.upper != 0) note_a_total();
      rows.lower.push_back(limit(layout_.lower));
      rows.upper.push_back(limit(layout_.upper));
      for (std::size_t k = 0; k < parameters.size(); ++k) {
        if (const auto column = layout_.parameter[k])
          rows.columns[k].push_back(number(*column, cells_[*column]));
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

  void note_once(bool& noted, const char* text) const {
    if (!std::exchange(noted, true)) lines_.note(line_, text);
  }
  void note_comment() { note_once(comment_noted_, "a comment is skipped, as are any later ones"); }

  // Sets cells_ to the next record that holds anything.
  bool next_record() {
    while (const auto line = lines_.next()) {
      line_ = lines_.number();
      if (is_comment(*line)) {
        if (line_ != layout_.header_line) skip_comment(trim(*line));
      } else if (line_ >= layout_.first_row_line && !trim(*line).empty()) {
        split(*line);
        if (cells_.filled_size() > 0 && !layout_.names.empty()) return true;
        if (cells_.filled_size() > 0)
          refuse("the rows begin too far down; remove some of the comments above");
        note_once(gap_noted_, "a row of empty cells is skipped, as are any later ones");
      }
    }
    return false;
  }

  // A label such as #12 in the first column must not make its row vanish.
  void skip_comment(std::string_view line) {
    if (line.size() > 1 && line[1] != ' ' && layout_.lower != 0 && layout_.upper != 0) {
      cells_.split(line, layout_.delimiter);
      if (layout_.could_be_row(cells_)) {
        refuse("this could be a comment or a row; put a space after the " +
               std::string(1, line[0]) + " for a comment, or quote the first cell for a row");
      }
    }
    note_comment();
  }

  void split(std::string_view line) {
    Layout::Split found = layout_.split(line, cells_);
    if (found.quotes == Cells::Quotes::open) joined_ = line;
    for (int extra = 0; found.quotes == Cells::Quotes::open; ++extra) {
      const auto more = lines_.next();
      if (!more || joined_.size() + more->size() > Lines::longest ||
          extra == most_lines_in_a_record) {
        refuse(layout_.label(cells_.size() - 1) + " opens a quote that is not closed");
      }
      joined_.append("\n").append(*more);
      found = layout_.split(joined_, cells_);
      // Most likely two unrelated quotes, with whole rows between them.
      if (found.quotes == Cells::Quotes::stray)
        refuse("a quote opened here is not closed at the end of a cell");
    }
    if (found.had_comment) note_comment();
  }

  void note_a_total() {
    if (total_noted_ || !labels_a_total(cells_[0])) return;
    total_noted_ = true;
    notes_ << "coscos: " << lines_.where(line_)
           << " looks like a total, but is integrated like any other row\n";
  }

  void check_width() const {
    const std::size_t width = layout_.names.size();
    if (cells_.size() < width) {
      const bool never_split = cells_.size() == 1 && rows_read_ == 0 && row_lines_.empty();
      refuse(layout_.label(cells_.size()) + " is missing; expected " + std::to_string(width) +
             " cells, found " + std::to_string(cells_.size()) +
             (never_split ? " (if something unusual separates them, give its --delimiter)" : ""));
    }
    if (cells_.size() > width && cells_.filled_size() > width) {
      refuse(layout_.label(cells_.filled_size() - 1) + " is beyond the " + std::to_string(width) +
             " expected" + layout_.comma_advice());
    }
  }

  double limit(std::size_t column) {
    return number(column, degrees_ ? without_degrees(cells_[column]) : cells_[column]);
  }

  double number(std::size_t column, std::string_view cell) {
    layout_.learn_decimal_mark(cell);
    const std::optional<char> decimal = layout_.decimal;
    if (decimal || cell.find_first_of(".,") == npos) {
      if (const auto value = parse_number(cell, decimal.value_or('.'))) return *value;
    }
    const std::string what = layout_.label(column) + " is " +
                             (cells_[column].empty() ? "empty" : in_quotes(cells_[column]));
    if (is_number(cell) && without_degrees(cell) != cell) {
      const bool is_limit = column == layout_.lower || column == layout_.upper;
      refuse(what + (is_limit
                         ? "; say --degrees"
                         : "; convert it to radians, since --degrees is for the limits alone"));
    }
    if (!is_number(cell)) {
      const bool ascii = std::ranges::all_of(cell, [](char c) { return (c & 0x80) == 0; });
      refuse(what + "; expected a number" +
             (ascii ? "" : " (if the file is not UTF-8, give its --encoding)"));
    }
    if (!decimal) {
      refuse(
          what +
          ", whose mark could be decimal or separate thousands; if it is decimal, say --decimal " +
          (parse_number(cell) ? "point" : "comma"));
    }
    refuse(what + ", but the decimal mark is \"" + *decimal +
           "\"; use one mark, with no thousands separator, and name it with --decimal");
  }

  Lines lines_;
  std::ostream& notes_;
  Layout layout_;
  bool degrees_;
  bool total_noted_ = false, comment_noted_ = false, gap_noted_ = false;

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
