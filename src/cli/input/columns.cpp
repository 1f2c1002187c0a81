// Matches the columns, by their names, to the limits and the parameters.
#include "cli/input/opening.hpp"

namespace coscos::cli {
namespace {

[[noreturn]] void refuse_columns(const Opening& o, const std::string& cause) {
  std::string list = o.header != nullptr ? "are " : "have no names, and begin ";
  for (std::size_t c = 0; c < std::min<std::size_t>(30, o.names.size()); ++c) {
    list += (c == 0 ? "" : ", ") + std::to_string(c + 1) + ' ';
    list += in_quotes(o.header == nullptr ? o.rows[0]->cells[c] : o.names[c]);
  }
  o.lines.refuse(0,
                 cause + ". The columns " + list + (o.names.size() > 30 ? ", ..." : "") +
                     ". Choose two with --columns A,B, or split them otherwise with --delimiter");
}

// Finds a column by its name. An exact match takes priority over a name with a unit.
std::optional<std::size_t> named(const Opening& o, std::string_view wanted) {
  std::optional<std::size_t> found;
  for (const bool with_unit : {false, true}) {
    for (std::size_t c = 0; c < o.names.size(); ++c) {
      if ((with_unit ? Name(o.names[c]).base : lower_case(o.names[c])) != lower_case(wanted))
        continue;
      if (found) refuse_columns(o, "two columns are named " + in_quotes(wanted));
      found = c;
    }
    if (found) break;
  }
  return found;
}

std::size_t requested(const Opening& o, const std::string& text) {
  const std::size_t number = parse_index(text).value_or(0);
  if (number >= 1 && number <= o.names.size()) return number - 1;
  if (const auto column = named(o, text)) return *column;
  refuse_columns(o, "there is no column " + in_quotes(text));
}

bool may_hold_a_limit(const Opening& o, std::size_t c) {
  const Name name(o.names[c]);
  if (c == 0 && o.header != nullptr && is_one_of(name.base, "|unnamed: 0")) return false;
  if (!name.base.empty()) return !name.is_parameter();
  const auto is_filled = [&](const Record* row) { return !row->cells[c].empty(); };
  return o.names.size() == 2 || std::ranges::any_of(o.rows, is_filled);
}

// Splits a name at punctuation and before a capital, as in x_max and xMax. Digits stay in their
// word.
bool has_word(std::string_view name, std::string_view choices) {
  for (std::size_t start = 0, end = 1; start < name.size(); ++end) {
    const bool ends = end >= name.size() || !is_alphanumeric(name[end]) ||
                      !is_alphanumeric(name[start]) ||
                      (name[end] >= 'A' && name[end] <= 'Z' && name[end - 1] >= 'a');
    if (!ends) continue;
    if (is_one_of(lower_case(name.substr(start, end - start)), choices)) return true;
    start = end;
  }
  return false;
}

// Whether the first name sounds like that of an upper limit or an index, or the second like that of
// a lower limit.
bool sounds_reversed(std::string_view first, std::string_view second) {
  const std::string a = Name(first).base;
  const std::string b = Name(second).base;
  return a.find("upper") != npos || a.ends_with("max") || is_one_of(a, "b|u|x2|id|index") ||
         has_word(first, "to|end|stop|max|hi|high|right|ub") || b.find("lower") != npos;
}

void choose_limits(Opening& o) {
  const Names& asked = o.settings.columns;
  const auto lower = asked.empty() ? named(o, "lower") : requested(o, asked[0]);
  const auto upper = asked.empty() ? named(o, "upper") : requested(o, asked[1]);
  o.lower = lower.value_or(0), o.upper = upper.value_or(0);
  if (lower && upper) return;
  std::vector<std::size_t> left;
  for (std::size_t c = 0; c < o.names.size(); ++c) {
    if (may_hold_a_limit(o, c)) left.push_back(c);
  }
  if (left.size() != 2) refuse_columns(o, "cannot tell which columns hold the limits");
  if (upper == left[0] || lower == left[1]) std::swap(left[0], left[1]);
  o.lower = left[0], o.upper = left[1];
  const std::string advice = " limit; --columns can say otherwise";
  if (lower || upper) {
    o.lines.note(0, o.label(lower ? o.upper : o.lower) + " is taken for the other" + advice);
  } else if (sounds_reversed(o.names[o.lower], o.names[o.upper])) {
    o.lines.note(0, o.label(o.lower) + " comes first, so it is the lower" + advice);
  }
}

// A unit in the line below a name counts as part of that name. If the header is one name short, the
// line of units may be short too.
void check_unit(const Opening& o, std::size_t c) {
  const std::size_t shift = o.has_row_names && o.unit_cells.size() < o.width ? 1 : 0;
  const Name name(o.names[c] + ' ' + std::string(o.unit_cells[c - shift]));
  const auto refuse = [&](const std::string& cause) {
    o.lines.refuse(o.header_line, o.label(c) + cause);
  };
  const bool is_limit = c == o.lower || c == o.upper;
  if (name.other != nullptr) {
    refuse(" is in " + std::string(name.other->name) + "; multiply it by " + name.other->factor +
           " to get radians, and take the unit out of its name");
  }
  if (name.degrees && !(is_limit && o.settings.degrees))
    refuse(std::string(" is in degrees") + o.degrees_advice(c));
  if (name.radians && is_limit && o.settings.degrees)
    refuse(" is in radians, but --degrees is given");
}

// A plain name consists of words, and perhaps a unit of angle. Any other name, such as -np.pi,
// could be a number that we cannot read. The two high bytes below start UTF-8's mathematical signs
// and fractions.
bool is_plain_name(std::string_view text) {
  const std::size_t end = std::min(text.find_first_of("([/"), text.size());
  const auto fits = [](char c) {
    return (is_alphanumeric(c) || c == ' ' || c == '_') && c != '\xc2' && c != '\xe2';
  };
  return std::ranges::all_of(without_degrees(text.substr(0, end)), fits) && !Name(text).pi &&
         Name(text.substr(end)).base.empty() && text.find_first_of("0123456789") != 0;
}

}  // namespace

bool names_the_limits(const Names& names, const Settings& settings) {
  const auto has = [&](const std::string& wanted) {
    return std::ranges::any_of(names, [&](std::string_view name) {
      return lower_case(name) == lower_case(wanted) || Name(name).base == lower_case(wanted);
    });
  };
  const auto is_index = [](const std::string& c) { return parse_index(c).has_value(); };
  if (std::ranges::all_of(settings.columns, is_index)) return has("lower") && has("upper");
  return std::ranges::all_of(settings.columns, [&](auto& c) { return is_index(c) || has(c); });
}

void match_columns(Opening& o) {
  choose_limits(o);
  std::vector<bool> noted(o.names.size());
  noted[0] = o.has_row_names;
  for (const std::size_t c : {o.lower, o.upper}) check_unit(o, c), noted[c] = true;
  for (std::size_t k = 0; k < parameters.size(); ++k) {
    const std::string name(parameters[k].name);
    const auto column = named(o, name);
    if (!column || column == o.lower || column == o.upper) continue;
    noted[*column] = true;
    if (!o.settings.given[k]) check_unit(o, *column), o.parameter[k] = column;
    o.lines.note(
        0, o.label(*column) + (o.parameter[k] ? " supplies the " + name + " of each row"
                                              : " is ignored, since --" + name + " is given"));
  }
  note_what_is_skipped(o);
  if (o.header == nullptr) check_unnamed_columns(o);
  const std::string &lower = o.names[o.lower], &upper = o.names[o.upper];
  const bool twins = lower == upper && !lower.empty() && o.lower != o.upper;
  if ((twins || !is_plain_name(lower) || !is_plain_name(upper)) &&
      !names_the_limits(o.names, o.settings)) {
    o.note(*o.header, " is taken for the header");
  }
  std::string list;
  std::size_t ignored = 0;
  for (std::size_t c = 0; c < noted.size(); ++c) {
    if (!noted[c] && ++ignored <= 8) list += (ignored > 1 ? ", " : "") + o.label(c);
  }
  if (ignored > 8) list += " and " + std::to_string(ignored - 8) + " more";
  if (ignored > 0) o.lines.note(0, list + (ignored > 1 ? " are ignored" : " is ignored"));
}

}  // namespace coscos::cli
