#include "arguments.hpp"

#include <algorithm>

#include "error.hpp"

namespace coscos::matlab {
namespace {

std::optional<std::string> characters_of(const mxArray* value) {
  const std::size_t size = mxGetNumberOfElements(value);
  if (!mxIsChar(value) || (size > 0 && mxGetM(value) != 1)) return std::nullopt;
  // A character is one byte in Octave and two in MATLAB. All our names are ASCII.
  const auto* letters = static_cast<const mxChar*>(mxGetData(value));
  std::string text(size, '?');
  for (std::size_t i = 0; i < size; ++i) {
    const mxChar c = letters[i];
    if (c >= ' ' && c <= '~') text[i] = static_cast<char>(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
  }
  return text;
}

std::optional<std::string_view> known(const Signature& signature, const std::string& name) {
  for (const auto* names : {&signature.by_place, &signature.by_name}) {
    if (const auto found = std::ranges::find(*names, name); found != names->end()) return *found;
  }
  return std::nullopt;
}

// A text argument starts the name-value pairs if it could be a name. Otherwise it is a mistake in
// the place of a number.
bool starts_pairs(const Signature& signature, Given given, std::size_t place) {
  const std::optional<std::string> text = text_of(given[place]);
  if (!text) return false;
  const bool paired = (given.size() - place) % 2 == 0;
  if (place < signature.required) return paired && known(signature, *text);
  return paired || known(signature, *text);
}

[[noreturn]] void refuse_name(const Signature& signature, const std::string& name) {
  std::vector names(signature.by_place.begin() + static_cast<std::ptrdiff_t>(signature.required),
                    signature.by_place.end());
  names.insert(names.end(), signature.by_name.begin(), signature.by_name.end());
  std::string list;
  for (const std::string_view each : names) list.append(list.empty() ? "" : ", ").append(each);
  throw Error("coscos:unknownName", "unknown name '" + name + "'; expected " +
                                        (list.empty() ? "none" : "one of " + list));
}

}  // namespace

std::optional<std::string> text_of(const mxArray* value) {
  if (!mxIsClass(value, "string")) return characters_of(value);
  // MATLAB's C interface cannot read a string object, so we call MATLAB to convert it.
  auto* string = const_cast<mxArray*>(value);
  mxArray* characters = nullptr;
  if (mexCallMATLABWithTrap(1, &characters, 1, &string, "char") != nullptr) return std::nullopt;
  std::optional<std::string> text = characters_of(characters);
  mxDestroyArray(characters);
  return text;
}

std::string kind_of(const mxArray* value) {
  if (mxIsChar(value) || mxIsClass(value, "string")) return "text";
  if (mxIsCell(value)) return "a cell array";
  if (mxIsSparse(value)) return "sparse";
  if (mxIsComplex(value)) return "complex";
  return std::string("of class ") + mxGetClassName(value);
}

Signature& Signature::add(const bindings::Function& function) {
  for (const bindings::Input& in : function.inputs) {
    (in.given == bindings::Given::by_name ? by_name : by_place).push_back(in.name);
    required += in.by_default ? 0 : 1;
  }
  for (const bindings::Choice& choice : function.choices) by_name.push_back(choice.name);
  return *this;
}

Arguments::Arguments(const Signature& signature, Given given) {
  std::size_t k = 0;
  for (; k < std::min(given.size(), signature.by_place.size()); ++k) {
    if (starts_pairs(signature, given, k)) break;
    values_[signature.by_place[k]] = given[k];
  }
  const std::size_t placed = k;
  for (; k < given.size(); k += 2) {
    const std::optional<std::string> text = text_of(given[k]);
    if (!text) {
      throw Error("coscos:arguments",
                  "argument " + std::to_string(k + 1) +
                      " is one too many; only name-value pairs may stand there");
    }
    const std::optional<std::string_view> name = known(signature, *text);
    if (!name) refuse_name(signature, *text);
    if (k + 1 == given.size()) throw Error("coscos:arguments", "'" + *text + "' has no value");
    if (std::ranges::count(std::span(signature.by_place).first(placed), *name) > 0) {
      throw Error("coscos:arguments", *text + " is given both by place and by name");
    }
    values_[*name] = given[k + 1];  // The last value counts, as in the host's own functions.
  }
  // As in the host's own functions, [] in place of an optional argument means its default.
  const auto required = std::span(signature.by_place).first(signature.required);
  std::erase_if(values_, [&](const auto& entry) {
    const mxArray* value = entry.second;
    return mxIsNumeric(value) && mxGetM(value) == 0 && mxGetN(value) == 0 &&
           mxGetNumberOfDimensions(value) == 2 && std::ranges::count(required, entry.first) == 0;
  });
  for (const std::string_view name : required) {
    if ((*this)[name] == nullptr)
      throw Error("coscos:arguments", std::string(name) + " is missing");
  }
}

const mxArray* Arguments::operator[](std::string_view name) const {
  const auto found = values_.find(name);
  return found == values_.end() ? nullptr : found->second;
}

std::string Arguments::text(std::string_view name) const {
  if (const std::optional<std::string> found = text_of((*this)[name])) return *found;
  throw Error("coscos:type",
              std::string(name) + " is " + kind_of((*this)[name]) + "; expected one name, as text");
}

bindings::Choices Arguments::choices(const bindings::Function& function) const {
  bindings::Choices made;
  for (const bindings::Choice& choice : function.choices) {
    if ((*this)[choice.name] != nullptr) choice.parse(made, text(choice.name));
  }
  return made;
}

}  // namespace coscos::matlab
