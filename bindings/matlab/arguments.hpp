// Parses the arguments of a call: first the positional ones, and then name-value pairs.
#pragma once

#include <mex.h>

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/task.hpp"

namespace coscos::matlab {

using Given = std::span<const mxArray* const>;

// Returns the text of a row of characters or of one string, in lower case.
std::optional<std::string> text_of(const mxArray* value);

// Returns a description for messages, such as "a cell array".
std::string kind_of(const mxArray* value);

struct Signature {
  std::vector<std::string_view> by_place = {}, by_name = {};
  std::size_t required = 0;  // This many of the positional arguments are required.

  // Appends the function's inputs and choices to the signature.
  Signature& add(const bindings::Function& function);
};

class Arguments {
 public:
  // Throws Error if the arguments do not fit the signature.
  Arguments(const Signature& signature, Given given);

  // Returns null if the argument was not given.
  [[nodiscard]] const mxArray* operator[](std::string_view name) const;

  // Throws Error if the argument is not text.
  [[nodiscard]] std::string text(std::string_view name) const;

  [[nodiscard]] bindings::Choices choices(const bindings::Function& function) const;

 private:
  std::map<std::string_view, const mxArray*> values_;
};

}  // namespace coscos::matlab
