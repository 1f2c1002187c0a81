// Reads the rows of a text file, strictly, once its layout is known.
#include <utility>

#include "cli/input/open.hpp"
#include "cli/input/opening.hpp"

namespace coscos::cli {
namespace {

// Finds the layout from the opening lines, without consuming them.
Layout find_layout(Lines& lines, const Settings& settings) {
  Opening o{{}, lines, settings};
  choose_delimiter(o);
  o.records = split_records(o);
  find_header(o);
  if (!o.names.empty()) match_columns(o), choose_decimal_mark(o);
  return o;
}

class TextRows : public RowSource {
 public:
  TextRows(File file, std::string_view start, const Settings& settings, std::ostream& notes)
      : lines_(std::move(file), start, settings.encoding, notes),
        layout_(find_layout(lines_, settings)),
        degrees_(settings.degrees) {}

  bool next(Rows& rows) override {
    rows.lower.clear();
    rows.upper.clear();
    for (std::vector<double>& column : rows.columns) column.clear();
    row_lines_.clear();
    while (rows.size() < Rows::most && next_record()) {
      check_width();
      note_a_total();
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

  // Sets cells_ to the next record that is not empty.
  bool next_record() {
    while (const auto line = lines_.next()) {
      line_ = lines_.number();
      if (is_comment(*line)) {
        if (line_ != layout_.header_line) skip_comment(trim(*line));
      } else if (is_fence(*line)) {
        past_fence_ = !past_fence_ && line_ > layout_.first_row_line;
        note_once(fence_noted_, "Markdown's fences are skipped, as is any prose after them");
      } else if (line_ >= layout_.first_row_line && !trim(*line).empty()) {
        split(*line);
        if (past_fence_ && std::ranges::count_if(cells_, is_number) == 0) continue;
        if (layout_.names.empty() && cells_.filled_size() > 0)
          refuse("the rows begin too far down; remove some of the comments above");
        if (cells_.filled_size() > 0) return true;
        note_once(gap_noted_, "a row of empty cells is skipped, as are any later ones");
      }
    }
    return false;
  }

  // Returns whether cells_ looks like a row of the table whose first cell, a limit, is a word in
  // capitals.
  [[nodiscard]] bool could_be_row_with_error() const {
    const std::string_view first = cells_[0];
    const std::string_view other_limit = cells_[std::max(layout_.lower, layout_.upper)];
    const bool is_word =
        first.size() > 2 && first[0] == '#' && is_letter(first[1]) && is_upper_case(first);
    const bool in_table =
        line_ > (layout_.header_line > 0 ? layout_.header_line : layout_.first_row_line);
    return is_word && in_table && layout_.delimiter != blanks &&
           cells_.size() == layout_.names.size() &&
           (is_number(other_limit) || other_limit == first);
  }

  // A row must not vanish because its first cell starts with #. That cell may be a label such as
  // #12, or an error value in capitals that is_comment() does not know.
  void skip_comment(std::string_view line) {
    if (line.size() > 1 && line[1] != ' ') {
      cells_.split(line, layout_.delimiter);
      const bool holds_limit = layout_.lower == 0 || layout_.upper == 0;
      if (holds_limit ? could_be_row_with_error() : layout_.could_be_row(cells_)) {
        refuse("this could be a comment or a row; put a space after the " +
               std::string(1, line[0]) + " for a comment, or quote the first cell for a row");
      }
    }
    note_comment();
  }

  void split(std::string_view line) {
    bool had_comment = layout_.split(line, cells_);
    if (cells_.quotes() == Cells::Quotes::open) joined_ = line;
    for (int extra = 0; cells_.quotes() == Cells::Quotes::open; ++extra) {
      const auto more = extra < most_lines_in_a_record ? lines_.next() : std::nullopt;
      if (!more || joined_.size() + more->size() > Lines::longest)
        refuse(layout_.label(cells_.size() - 1) + " opens a quote that is not closed");
      had_comment = layout_.split(joined_.append("\n").append(*more), cells_);
      // These are most likely two unrelated quotes, with whole rows between them.
      if (cells_.quotes() == Cells::Quotes::stray)
        refuse("a quote opened here is not closed at the end of a cell");
    }
    if (had_comment) note_comment();
  }

  void note_a_total() {
    if (total_noted_ || layout_.lower == 0 || layout_.upper == 0) return;
    const std::string label = lower_case(cells_[0].substr(0, cells_[0].find_last_not_of(':') + 1));
    total_noted_ = is_one_of(label, "total|totals|grand total|sum|average");
    if (total_noted_)
      lines_.note(line_, "looks like a total, but is integrated like any other row", " ");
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
    if (const auto value = layout_.number(cell)) {
      if (layout_.chose_thousands && !std::exchange(thousands_noted_, true)) {
        lines_.note(line_, in_quotes(cell) + " is read as " + to_text(*value) +
                               ", since the decimal mark is the other one; --decimal sets it");
      }
      return *value;
    }
    const std::string what = layout_.label(column) + " is " +
                             (cells_[column].empty() ? "empty" : in_quotes(cells_[column]));
    if (is_number(cell) && without_degrees(cell) != cell)
      refuse(what + layout_.degrees_advice(column));
    if (is_number(cell)) refuse(what + layout_.decimal_advice(cell));
    refuse(what + "; expected a number" + character_advice(cell));
  }

  Lines lines_;
  Layout layout_;
  bool degrees_;
  bool total_noted_ = false, comment_noted_ = false, gap_noted_ = false, fence_noted_ = false;
  bool thousands_noted_ = false, past_fence_ = false;

  Cells cells_;
  std::string joined_;  // It holds a record that spans several lines.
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
