// Finds the unit of angle in a column's name.
#include "cli/input/opening.hpp"

namespace coscos::cli {
namespace {

constexpr OtherUnit multiples_of_pi{"pi", "multiples of pi", "pi"};
constexpr OtherUnit turns{
    "turn|turns|rev|revs|revolution|revolutions|rotations|cycle|cycles|cyc|2pi", "turns", "2 pi"};
constexpr OtherUnit other_units[] = {
    turns,
    {"grad|grads|gradian|gradians|gon|gons", "gradians", "pi/200"},
    {"mrad|mrads|millirad|milliradian|milliradians", "milliradians", "1e-3"},
    {"urad|\u00b5rad|\u03bcrad|microrad|microradian|microradians", "microradians", "1e-6"},
    {"mil|mils", "mils", "2 pi over the mils in a turn"},
    {"arcmin|arcmins|arcminute|arcminutes|moa|\u2032", "minutes of arc", "pi/10800"},
    {"arcsec|arcsecs|arcsecond|arcseconds|\u2033", "seconds of arc", "pi/648000"},
};

bool means_pi(std::string_view word) {
  return is_one_of(word, "pi|xpi|pirad") || word.find("\u03c0") != npos;
}

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words(1);
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool rises = i > 1 && is_upper_case(text.substr(i, 1)) && is_letter(text[i]) &&
                       text[i - 1] >= 'a' && text[i - 2] >= 'a';
    if ((rises || !is_alphanumeric(text[i])) && !words.back().empty()) words.emplace_back();
    if (is_alphanumeric(text[i])) words.back() += lower_case(text.substr(i, 1));
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

// A unit follows the name or stands alone, so cycle_start has none. Pi in np.pi or M_PI is part of
// a number.
void find_other_unit(std::string_view text, Name& name) {
  const std::vector<std::string> words = words_of(text);
  if (words.empty() || is_one_of(words[0], "np|numpy|math|m")) return;
  for (std::size_t k = words.size() == 1 || !is_alphanumeric(text[0]) ? 0 : 1; k < words.size();
       ++k) {
    const auto* found = std::ranges::find_if(
        other_units, [&](const OtherUnit& unit) { return is_one_of(words[k], unit.words); });
    if (found != std::end(other_units)) {
      name.other = found;
    } else if (means_pi(words[k]) && (k > 0 || text.find_first_of("([") == 0)) {
      const bool doubled = words[k].starts_with('2') || (k > 0 && words[k - 1] == "2");
      name.other = doubled ? &turns : &multiples_of_pi;
    } else {
      continue;
    }
    while (k > 0 && is_one_of(words[k - 1], "in|of|units|multiples|over|div|by|x|2|\u00d7")) --k;
    name.base.clear();
    for (std::size_t i = 0; i < k; ++i) name.base += (i == 0 ? "" : " ") + words[i];
    return;
  }
}

}  // namespace

Name::Name(std::string_view text) : base(lower_case(text)) {
  std::string rest;
  for (std::string_view left = base; !left.empty();) {
    const std::size_t length = std::ranges::find_if_not(left, is_alphanumeric) - left.begin();
    const std::string_view word = without_degrees(left.substr(0, length));
    left.remove_prefix(std::min(length + 1, left.size()));
    const bool in_radians = is_one_of(word, "rad|rads|radian|radians");
    degrees = degrees || word.size() < length;
    radians = radians || in_radians;
    pi = pi || word == "pi" || word.find("\u03c0") != npos;
    if (!in_radians && !is_one_of(word, "|in")) rest.append(" ").append(word);
  }
  if (degrees || radians) base = trim(rest);
  find_other_unit(text, *this);
}

}  // namespace coscos::cli
