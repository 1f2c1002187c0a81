// Chooses the delimiter. Excel declares it with a line such as "sep=;", and Markdown with "|---|".
#include "cli/input/opening.hpp"

namespace coscos::cli {
namespace {

bool is_grouped_by_spaces(std::string_view cell) {
  return cell.find(' ') != npos && !parse_number(cell) && parse_grouped(cell, '.');
}

// A delimiter scores for each row of numbers that it produces. The amount of text that it leaves
// over breaks ties.
std::size_t score(const Opening& o) {
  std::size_t total = 0;
  for (const Record& r : split_records(o)) {
    // The row "1,5 200,5" is two numbers with decimal commas, and not three with 5200 among them.
    const std::size_t spaced =
        o.delimiter == ',' && std::ranges::any_of(r.cells, is_grouped_by_spaces) ? 1 : 0;
    if (r.numbers >= 2 || names_the_limits({r.cells.begin(), r.cells.end()}, o.settings)) {
      total += 1000 - std::min<std::size_t>(r.filled - r.numbers + spaced, 500);
    } else if (r.cells.size() >= 2 && !r.has_no_number()) {
      total += 1;
    }
  }
  return total;
}

char best_delimiter(Opening& o, bool tabs_throughout) {
  static constexpr std::pair<char, const char*> choices[] = {
      {',', "comma"}, {';', "semicolon"}, {'\t', "tab"}, {blanks, "space"}};
  const auto *best = choices, *rival = choices;
  for (std::size_t best_score = 0; const auto& choice : choices) {
    // If tabs separate the cells well, a space belongs to its cell. Splitting at spaces could hide
    // a faulty cell.
    if (best->first == '\t' && best_score >= 500 && tabs_throughout) break;
    o.delimiter = choice.first;
    const std::size_t points = score(o);
    if (points > best_score) best = rival = &choice;
    if (points == best_score && points >= 500 && best->first != '\t') rival = &choice;
    best_score = std::max(best_score, points);
  }
  if (rival == best) return best->first;
  o.lines.refuse(0, std::string("the cells could be separated by ") + best->second + " or by " +
                        rival->second + "; say which with --delimiter");
}

}  // namespace

void choose_delimiter(Opening& o) {
  std::optional<char> known = o.settings.delimiter;
  bool tabs_throughout = true;
  for (std::size_t seen = 0; const Record& r : split_records(o)) {
    if (r.text.size() > Lines::longest) o.lines.refuse(r.line, "the line is longer than 1 MiB");
    if (r.comment) continue;
    const std::string start = lower_case(r.text.substr(r.text.starts_with('"') ? 1 : 0, 5));
    if (seen++ == 0 && start.size() == 5 && start.starts_with("sep=") && !is_letter(start[4])) {
      known = known.value_or(start[4]);
      o.declaration_line = r.line;
    } else if (!known && r.is_rule() && r.text.find('|') != npos) {
      known = '|';
      o.markdown = true;
    }
    tabs_throughout = tabs_throughout && r.text.find('\t') != npos;
  }
  o.delimiter = known ? *known : best_delimiter(o, tabs_throughout);
}

}  // namespace coscos::cli
