// The rules for reading text. Whatever they skip, ignore or guess gets one line of notes, and where
// two readings are plausible they refuse and name the flag that decides.
//
//   1. A comment starts with # or %, at the start of a line or after a whole row.
//   2. The delimiter is the one that makes the most rows, unless the file declares it.
//   3. The header is the last line of names above the rows, commented or not.
//   4. Other lines above the rows are titles, unless they could be mistyped rows.
//   5. A header one name short, or with no first name, leaves out a column of row names.
//   6. Columns go by their names, less a unit of angle. Two that are left over are the limits.
//   7. The first number that can be read in only one way sets the decimal mark.
#include "cli/input/layout.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>

#include "cli/number.hpp"

namespace coscos::cli {
namespace {

bool is_letter(char c) { return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c & 0x80) != 0; }
bool is_alphanumeric(char c) { return is_letter(c) || is_digit(c); }

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, lower_case(text)) > 0;
}

// A number, one with a slip of the finger, arithmetic on pi, or a mark for a missing one.
bool resembles_number(std::string_view cell) {
  if (is_number(cell) || is_one_of(cell, {"na", "n/a", "null", "none", "-", "?"})) return true;
  if (cell.starts_with('#') && !is_comment(cell)) return true;
  const auto letters = std::ranges::count_if(cell, is_letter);
  if (letters > 2 || std::ranges::none_of(cell, is_digit)) return false;
  if (cell.find_first_of("0123456789+-") == 0 || cell.find('.') != npos) return true;
  return (letters == 0 || lower_case(cell).find("pi") != npos) &&
         cell.find_first_of("+-*/^") != npos;
}

// A line of the opening, or several if a quote joins them.
struct Record {
  std::size_t line, last_line;
  std::string_view text;
  bool comment = false;
  Cells cells = {};
  std::size_t filled = 0, numbers = 0, near_numbers = 0, words = 0;

  void count() {
    filled = numbers = near_numbers = words = 0;
    for (const std::string_view cell : cells) {
      if (cell.empty()) continue;
      ++filled;
      if (is_number(cell)) {
        ++numbers;
      } else if (resembles_number(cell)) {
        ++near_numbers;
      } else if (std::ranges::any_of(cell, is_alphanumeric)) {
        ++words;
      }
    }
  }
  [[nodiscard]] bool has_no_number() const { return numbers + near_numbers == 0; }
  // As under the header of a table that is drawn.
  [[nodiscard]] bool is_rule() const {
    return text.find_first_not_of("-=+|: \t") == npos && text.find("--") != npos;
  }
};

// Rule 1. A mark starts a comment only after a blank, and only if `is_whole` accepts the cells
// before it. A lone % is more likely a unit, and #3 a label.
template <class IsWhole>
Layout::Split split_row(std::string_view text, char delimiter, Cells& cells, IsWhole is_whole) {
  int tries = text.find('#') != npos || text.find('%') != npos ? 16 : 0;
  for (std::size_t at = 0; tries-- > 0 && (at = text.find_first_of("#%", at + 1)) != npos;) {
    const std::string_view rest = trim(text.substr(at));
    if (trim(text.substr(at - 1, 1)).empty() && is_comment(rest) && rest != "%" &&
        rest.find_first_of("0123456789") != 1 &&
        cells.split(text.substr(0, at - 1), delimiter) == Cells::Quotes::closed && is_whole()) {
      return {Cells::Quotes::closed, true};
    }
  }
  return {cells.split(text, delimiter), false};
}

std::string_view without_edge(std::string_view text, bool markdown) {
  return markdown && trim(text).starts_with('|') ? trim(text).substr(1) : text;
}

// Up to the thousandth that is not a comment.
std::vector<Record> split_opening(std::string_view text, const Layout& layout) {
  std::vector<Record> records;
  for (std::size_t line = 1, rows = 0; !text.empty() && rows < 1000; ++line) {
    std::size_t end = text.find('\n');
    Record r{line, line, text.substr(0, end)};
    r.comment = is_comment(r.text);
    const auto has_limits = [&] { return r.count(), r.numbers >= 2; };
    while (!r.comment &&
           split_row(without_edge(r.text, layout.markdown), layout.delimiter, r.cells, has_limits)
                   .quotes == Cells::Quotes::open &&
           end != npos && line < r.line + most_lines_in_a_record) {
      end = text.find('\n', end + 1);
      r.text = text.substr(0, end);
      r.last_line = ++line;
    }
    text.remove_prefix(end == npos ? text.size() : end + 1);
    r.count();
    if (r.comment ? rows >= 10 || records.size() >= 1000 : r.cells.filled_size() == 0) continue;
    rows += r.comment ? 0 : 1;
    records.push_back(std::move(r));
  }
  return records;
}

// A column's name in lower case, with any unit of angle taken out.
struct Name {
  std::string base;
  bool degrees = false, radians = false;

  explicit Name(std::string_view text) : base(lower_case(text)) {
    std::string rest;
    for (std::string_view left = base; !left.empty();) {
      const std::size_t length = std::ranges::find_if_not(left, is_alphanumeric) - left.begin();
      const std::string_view word = without_degrees(left.substr(0, length));
      left.remove_prefix(std::min(length + 1, left.size()));
      degrees = degrees || word.size() < length;
      const bool in_radians = is_one_of(word, {"rad", "rads", "radian", "radians"});
      radians = radians || in_radians;
      if (!in_radians && !word.empty() && word != "in") rest.append(" ").append(word);
    }
    if (degrees || radians) base = trim(rest);
  }

  [[nodiscard]] bool is_parameter() const {
    return std::ranges::count(parameters, base, &Parameter::name) > 0;
  }
};

using Names = std::vector<std::string>;

// Whether these are the names that the user asked for, or else `lower` and `upper`.
bool names_the_limits(const auto& names, const Settings& settings) {
  const auto has = [&](const std::string& wanted) {
    return std::ranges::any_of(names, [&](std::string_view name) {
      return lower_case(name) == lower_case(wanted) || Name(name).base == lower_case(wanted);
    });
  };
  const auto is_index = [](const std::string& c) { return parse_index(c).has_value(); };
  if (std::ranges::all_of(settings.columns, is_index)) return has("lower") && has("upper");
  return std::ranges::all_of(settings.columns,
                             [&](const auto& c) { return is_index(c) || has(c); });
}

class Finder {
 public:
  Finder(Lines& lines, const Settings& settings)
      : lines_(lines), settings_(settings), text_(lines.peek(Lines::longest + 2)) {}

  Layout find() {
    choose_delimiter();
    find_first_row();
    choose_header();
    divide();
    if (header_ == nullptr && rows_.empty()) return layout_;
    name_columns();
    choose_limits();
    choose_parameters();
    account_for_the_rest();
    layout_.decimal = settings_.decimal;
    for (const Record* row : rows_) {
      for (const std::size_t column : layout_.used())
        layout_.learn_decimal_mark(row->cells[column]);
    }
    return layout_;
  }

 private:
  // Rule 2. Excel declares it with a line such as "sep=;", and Markdown with "|---|---|".
  void choose_delimiter() {
    std::optional<char> known = settings_.delimiter;
    bool tabs_throughout = true;
    for (std::size_t seen = 0; const Record& r : split_opening(text_, layout_)) {
      if (r.text.size() > Lines::longest) lines_.refuse(r.line, "the line is longer than 1 MiB");
      if (r.comment) continue;
      const std::string start = lower_case(r.text.substr(r.text.starts_with('"') ? 1 : 0, 5));
      if (seen++ == 0 && start.size() == 5 && start.starts_with("sep=") && !is_letter(start[4])) {
        known = known.value_or(start[4]);
        declaration_line_ = r.line;
      } else if (!known && r.is_rule() && r.text.find('|') != npos) {
        known = '|';
        layout_.markdown = true;
      }
      tabs_throughout = tabs_throughout && r.text.find('\t') != npos;
    }
    layout_.delimiter = known ? *known : best_delimiter(tabs_throughout);
  }

  char best_delimiter(bool tabs_throughout) {
    static constexpr std::pair<char, const char*> choices[] = {
        {',', "comma"}, {';', "semicolon"}, {'\t', "tab"}, {blanks, "space"}};
    const auto* best = std::begin(choices);
    const auto* rival = best;
    long best_score = -1;
    for (const auto& choice : choices) {
      // Where tabs do the job, a space is part of a cell, and a faulty one must not hide that.
      if (best->first == '\t' && best_score >= 500 && tabs_throughout) break;
      layout_.delimiter = choice.first;
      const long points = score();
      if (points > best_score) best = rival = &choice;
      if (points == best_score && points >= 500 && best->first != '\t') rival = &choice;
      best_score = std::max(best_score, points);
    }
    if (rival == best) return best->first;
    throw std::invalid_argument(lines_.name() + ": the cells could be separated by " +
                                best->second + " or by " + rival->second +
                                "; say which with --delimiter");
  }

  // A delimiter is the better for each row that it makes, and then for leaving less over.
  [[nodiscard]] long score() const {
    long total = 0;
    for (const Record& r : split_opening(text_, layout_)) {
      if (r.numbers >= 2 || names_the_limits(r.cells, settings_)) {
        total += 1000 - static_cast<long>(std::min<std::size_t>(r.filled - r.numbers, 500));
      } else if (r.cells.size() >= 2 && !r.has_no_number()) {
        total += 1;
      }
    }
    return total;
  }

  // Rows have the commonest width, so that one faulty row is blamed and not the rest.
  void find_first_row() {
    records_ = split_opening(text_, layout_);
    std::erase_if(records_, [&](const Record& r) { return r.line == declaration_line_; });
    std::map<std::size_t, std::size_t> counts;
    for (const Record& r : records_) {
      if (r.numbers >= 2 && ++counts[r.cells.size()] > counts[width_]) width_ = r.cells.size();
    }
    const auto first = std::ranges::find_if(records_, [&](const Record& r) { return is_row(r); });
    if (first != records_.end()) first_row_ = &*first;
  }

  [[nodiscard]] bool is_row(const Record& r) const {
    return r.numbers >= 2 && (r.cells.size() == width_ || r.numbers >= r.words);
  }
  // A delimiter at the end of every line makes no column.
  [[nodiscard]] std::size_t row_width() const {
    return first_row_ == nullptr ? SIZE_MAX : first_row_->cells.filled_size();
  }

  // Rule 3. Of equal claims the last wins.
  enum class Claim { none, comment_fits, comment_names_limits, fits, names_limits };

  void choose_header() {
    Claim best = Claim::comment_fits;
    for (const Record& r : records_) {
      if (best == Claim::names_limits && is_row(r)) return;
      // In a comment, people separate names by commas or blanks, whatever separates the numbers.
      for (const char delimiter : r.comment ? std::vector{blanks, ',', layout_.delimiter}
                                            : std::vector{layout_.delimiter}) {
        const Record line = as_header(r, delimiter);
        Names names = names_in(line.cells, delimiter);
        const Claim claim = claim_of(line, names);
        if (claim < best) continue;
        best = claim;
        header_ = &r;
        layout_.names = std::move(names);
      }
    }
  }

  [[nodiscard]] Record as_header(Record r, char delimiter) const {
    std::string_view text = without_edge(r.text, layout_.markdown);
    if (r.comment)
      text = trim(text).substr(std::min(trim(text).find_first_not_of("#%"), trim(text).size()));
    split_row(text, delimiter, r.cells, [&] { return r.cells.size() >= row_width(); });
    r.count();
    return r;
  }

  // Between blanks, a unit in brackets belongs to the name before it.
  static Names names_in(const Cells& cells, char delimiter) {
    Names names;
    for (const std::string_view cell : cells) {
      const bool is_unit = delimiter == blanks && !names.empty() && cell.find_first_of("([") == 0;
      is_unit ? names.back().append(" ").append(cell) : names.emplace_back(cell);
    }
    return names;
  }

  [[nodiscard]] Claim claim_of(const Record& line, const Names& names) const {
    const bool named = names_the_limits(names, settings_);
    if (named && !line.comment) return Claim::names_limits;
    if (first_row_ == nullptr || line.line >= first_row_->line) return Claim::none;
    const auto empty = [](const std::string& name) { return name.empty(); };
    const auto filled = static_cast<std::size_t>(
        std::find_if_not(names.rbegin(), names.rend(), empty).base() - names.begin());
    const bool adjacent = line.last_line + 1 == first_row_->line;
    const bool one_short =
        names.size() + 1 == row_width() && (named || (adjacent && has_row_names(line)));
    if (!one_short && (filled > width_ || names.size() < row_width())) return Claim::none;
    if (named) return one_short ? Claim::comment_fits : Claim::comment_names_limits;
    if (!line.has_no_number() || line.words < (names[0].empty() ? 1 : 2)) return Claim::none;
    if (!line.comment) return Claim::fits;
    // Prose can have as many words as there are columns. A header leaves two for the limits.
    const auto is_free = [](const std::string& name) {
      return !name.empty() && !Name(name).is_parameter();
    };
    const bool leaves_limits =
        !settings_.columns.empty() || std::ranges::count_if(names, is_free) >= 2;
    return leaves_limits && filled <= row_width() ? Claim::comment_fits : Claim::none;
  }

  // Rule 5. Row names are quoted or are words. Under a header that is no comment they may also be
  // rising whole numbers, as R and pandas write them; a lone 0 is as likely a limit.
  [[nodiscard]] bool has_row_names(const Record& header) const {
    bool labels = true;
    bool rising = !header.comment;
    std::optional<std::size_t> last;
    for (const Record& r : records_) {
      if (r.line < first_row_->line || r.comment) continue;
      const std::string_view text = trim(r.text);
      labels = labels &&
               (!resembles_number(r.cells[0]) || (text.starts_with('"') && !text.ends_with('"')));
      rising = rising && parse_index(r.cells[0]) > last;
      last = parse_index(r.cells[0]);
    }
    return labels || (rising && last != 0U);
  }

  // Rule 4. A title may hold a number, as in "Run 3", if it has another shape than the rows.
  [[nodiscard]] bool is_title(const Record& r) const {
    if (header_ != nullptr && !header_->comment) return r.line < header_->line;
    const bool like_a_row = r.cells.filled_size() == row_width();
    if (r.has_no_number()) return r.words > 0 || !like_a_row;
    return first_row_ != nullptr && r.line < first_row_->line && !like_a_row &&
           !r.cells[0].empty() && !resembles_number(r.cells[0]) &&
           resembles_number(first_row_->cells[0]);
  }

  void divide() {
    layout_.first_row_line = declaration_line_ + 1;
    for (const Record& r : records_) {
      if (rows_.empty()) layout_.first_row_line = r.last_line + 1;
      if (&r == header_ || r.comment || (rows_.empty() && r.is_rule())) continue;
      (rows_.empty() && is_title(r) ? titles_ : rows_).push_back(&r);
    }
    if (!rows_.empty()) layout_.first_row_line = rows_[0]->line;
    if (header_ != nullptr) layout_.header_line = header_->line;
    if (header_ == nullptr && rows_.empty() && !titles_.empty()) {
      lines_.refuse(titles_[0]->line,
                    "found no row of numbers from here on; if the cells are separated by something "
                    "unusual, name it with --delimiter");
    }
  }

  void name_columns() {
    Names& names = layout_.names;
    if (header_ != nullptr && names.size() + 1 == row_width() && row_width() == width_) {
      if (has_row_names(*header_)) {
        names.emplace(names.begin());
        explained_.insert(0);
        lines_.note(header_->line,
                    "the header is one name short, so column 1 is taken for row names");
      } else if (settings_.columns.empty() || !parse_index(settings_.columns[0]) ||
                 !parse_index(settings_.columns[1])) {
        lines_.refuse(header_->line, "the header has " + std::to_string(names.size()) +
                                         " names, but the rows have " + std::to_string(width_) +
                                         " cells; choose the limits by number with --columns A,B" +
                                         layout_.comma_advice());
      } else {
        names.clear();
        lines_.note(header_->line, "the header is skipped, since it is one name short");
      }
    }
    const std::size_t usual = names.empty() ? width_ : names.size();
    while (!names.empty() && names.back().empty()) names.pop_back();
    std::size_t width = std::max<std::size_t>(names.size(), 2);
    for (const Record* row : rows_) {
      if (row->cells.size() == usual) width = std::max(width, row->cells.filled_size());
    }
    names.resize(width);
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    constexpr std::size_t most_listed = 30;
    const Names& names = layout_.names;
    std::string list;
    for (std::size_t c = 0; c < std::min(most_listed, names.size()); ++c) {
      list += (c == 0 ? "" : ", ") + std::to_string(c + 1) + ' ' +
              in_quotes(header_ == nullptr ? rows_[0]->cells[c] : names[c]);
    }
    throw std::invalid_argument(
        lines_.name() + ": " + cause + ". The columns " +
        (header_ != nullptr ? "are " : "have no names, and begin ") + list +
        (names.size() > most_listed ? ", ..." : "") +
        ". Choose two with --columns A,B, or split them otherwise with --delimiter");
  }

  // Rule 6. The very name comes before one with a unit.
  [[nodiscard]] std::optional<std::size_t> named(std::string_view wanted) const {
    std::optional<std::size_t> found;
    for (const bool with_unit : {false, true}) {
      for (std::size_t c = 0; c < layout_.names.size(); ++c) {
        const std::string& name = layout_.names[c];
        if ((with_unit ? Name(name).base : lower_case(name)) != lower_case(wanted)) continue;
        if (found) refuse("two columns are named " + in_quotes(wanted));
        found = c;
      }
      if (found) break;
    }
    return found;
  }

  [[nodiscard]] std::size_t requested(const std::string& text) const {
    const std::size_t number = parse_index(text).value_or(0);
    if (number >= 1 && number <= layout_.names.size()) return number - 1;
    const auto column = named(text);
    if (!column) refuse("there is no column " + in_quotes(text));
    return *column;
  }

  [[nodiscard]] bool may_hold_a_limit(std::size_t c) const {
    const Name name(layout_.names[c]);
    if (c == 0 && header_ != nullptr && is_one_of(name.base, {"", "unnamed: 0"})) return false;
    const auto is_filled = [&](const Record* row) { return !row->cells[c].empty(); };
    return name.base.empty() ? layout_.names.size() == 2 || std::ranges::any_of(rows_, is_filled)
                             : !name.is_parameter();
  }

  void choose_limits() {
    const bool given = !settings_.columns.empty();
    auto lower = given ? requested(settings_.columns[0]) : named("lower");
    auto upper = given ? requested(settings_.columns[1]) : named("upper");
    if (!lower || !upper) {
      std::vector<std::size_t> left;
      for (std::size_t c = 0; c < layout_.names.size(); ++c) {
        if (may_hold_a_limit(c)) left.push_back(c);
      }
      if (left.size() != 2) refuse("cannot tell which columns hold the limits");
      if (upper == left[0] || lower == left[1]) std::swap(left[0], left[1]);
      const std::string first = Name(layout_.names[left[0]]).base;
      if (lower || upper) {
        lines_.note(layout_.label(left[lower ? 1 : 0]) +
                    " is taken for the other limit; --columns can say otherwise");
      } else if (first.starts_with("upper") ||
                 is_one_of(first, {"to", "end", "stop", "max", "hi", "high", "right", "b", "u",
                                   "ub", "x2", "id", "index"})) {
        lines_.note(layout_.label(left[0]) +
                    " comes first, so it is the lower limit; --columns can say otherwise");
      }
      lower = left[0];
      upper = left[1];
    }
    layout_.lower = *lower;
    layout_.upper = *upper;
    for (const std::size_t column : layout_.used()) {
      const Name name(layout_.names[column]);
      if (name.degrees && !settings_.degrees) refuse_unit(column, "is in degrees; say --degrees");
      if (name.radians && settings_.degrees)
        refuse_unit(column, "is in radians, but --degrees is given");
    }
  }

  [[noreturn]] void refuse_unit(std::size_t column, const std::string& cause) const {
    lines_.refuse(layout_.header_line, layout_.label(column) + ' ' + cause);
  }

  void choose_parameters() {
    for (std::size_t k = 0; k < parameters.size(); ++k) {
      const std::string name(parameters[k].name);
      const auto column = named(name);
      if (!column || column == layout_.lower || column == layout_.upper) continue;
      explained_.insert(*column);
      if (settings_.given[k]) {
        lines_.note(layout_.label(*column) + " is ignored, since --" + name + " is given");
        continue;
      }
      if (Name(layout_.names[*column]).degrees) {
        refuse_unit(
            *column,
            "is in degrees; convert it to radians, since --degrees is for the limits alone");
      }
      lines_.note(layout_.label(*column) + " supplies the " + name + " of each row");
      layout_.parameter[k] = column;
    }
  }

  void account_for_the_rest() {
    for (const Record* title : titles_) {
      if (!layout_.could_be_row(title->cells)) continue;
      lines_.refuse(
          title->line,
          "this looks like a row, but comes before the header; move it, or start it with #");
    }
    if (!titles_.empty()) {
      lines_.note(titles_[0]->line,
                  in_quotes(trim(titles_[0]->text)) + " is skipped as a title" +
                      (titles_.size() > 1 ? ", and so is all down to line " +
                                                std::to_string(titles_.back()->last_line)
                                          : ""));
    }
    for (const Record& r : records_) {
      if (r.line >= layout_.first_row_line || &r == header_ || settings_.degrees ||
          !Name(r.text).degrees)
        continue;
      lines_.note(r.line, "this mentions degrees, but without --degrees the limits are radians");
      break;
    }
    // Names such as sqrt(2), or the same word twice, could be a row of what we cannot read.
    const std::string& lower = layout_.names[layout_.lower];
    const std::string& upper = layout_.names[layout_.upper];
    const auto is_odd = [](const std::string& name) {
      return Name(name).base.find_first_of("()*/^+=") != npos;
    };
    if (settings_.columns.empty() && !lower.empty() &&
        (lower == upper || is_odd(lower) || is_odd(upper))) {
      lines_.note(layout_.header_line, in_quotes(trim(header_->text)) + " is taken for the header");
    }

    std::vector<std::size_t> ignored;
    for (std::size_t c = 0; c < layout_.names.size(); ++c) {
      if (c != layout_.lower && c != layout_.upper && !explained_.contains(c)) ignored.push_back(c);
    }
    std::string list;
    for (std::size_t i = 0; i < std::min<std::size_t>(ignored.size(), 8); ++i)
      list += (i > 0 ? ", " : "") + layout_.label(ignored[i]);
    if (ignored.size() > 8) list += " and " + std::to_string(ignored.size() - 8) + " more";
    if (!ignored.empty()) lines_.note(list + (ignored.size() > 1 ? " are ignored" : " is ignored"));
  }

  Lines& lines_;
  const Settings& settings_;
  std::string_view text_;
  Layout layout_;

  std::size_t declaration_line_ = 0;
  std::vector<Record> records_;
  std::size_t width_ = 0;
  const Record* first_row_ = nullptr;
  const Record* header_ = nullptr;
  std::vector<const Record*> titles_, rows_;
  std::set<std::size_t> explained_;  // columns that have a note
};

}  // namespace

Layout find_layout(Lines& lines, const Settings& settings) {
  return Finder(lines, settings).find();
}

// Rule 1. A spreadsheet's errors start with # too, and so does its ##### for a number too wide.
bool is_comment(std::string_view line) {
  line = trim(line);
  if (!line.starts_with('#')) return line.starts_with('%');
  const std::size_t end = line.find_first_of(",;\t ");
  const std::string_view cell = line.substr(0, end);
  if (cell.size() >= 3 && cell.find_first_not_of('#') == npos) {
    return end == npos || line[end] == ' ' || std::ranges::none_of(line, is_digit);
  }
  return !is_one_of(cell, {"#n/a", "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!"});
}

bool labels_a_total(std::string_view cell) {
  if (cell.ends_with(':')) cell.remove_suffix(1);
  return is_one_of(cell, {"total", "totals", "grand total", "sum", "average"});
}

bool is_number(std::string_view cell) {
  cell = without_degrees(cell);
  return parse_number(cell) || parse_number(cell, ',');
}

Layout::Split Layout::split(std::string_view record, Cells& cells) const {
  return split_row(without_edge(record, markdown), delimiter, cells,
                   [&] { return cells.size() >= names.size(); });
}

bool Layout::could_be_row(const Cells& cells) const {
  return cells.filled_size() <= names.size() && is_number(cells[lower]) && is_number(cells[upper]);
}

// Rule 7. In 1,234 the mark could separate thousands. A point is taken at face value, except beside
// semicolons, which suggest a decimal comma.
void Layout::learn_decimal_mark(std::string_view cell) {
  if (decimal) return;
  cell = without_degrees(cell);
  const std::size_t at = cell.find_first_of(".,");
  if (at == npos || !parse_number(cell, cell[at])) return;
  const std::size_t first = cell.find_first_of("0123456789");
  const bool thousands = first < at && at - first <= 3 && cell[first] != '0' &&
                         cell.size() == at + 4 && parse_index(cell.substr(first, at - first)) &&
                         parse_index(cell.substr(at + 1));
  if (!thousands || (cell[at] == '.' && delimiter != ';')) decimal = cell[at];
}

std::vector<std::size_t> Layout::used() const {
  std::vector<std::size_t> all{lower, upper};
  for (const auto& column : parameter) {
    if (column) all.push_back(*column);
  }
  return all;
}

std::string Layout::label(std::size_t column) const {
  const bool named = column < names.size() && !names[column].empty();
  return "column " + (named ? in_quotes(names[column]) : std::to_string(column + 1));
}

std::string Layout::comma_advice() const {
  return delimiter == ',' ? "; a number with a decimal comma needs quotes, or another --delimiter"
                          : "";
}

}  // namespace coscos::cli
