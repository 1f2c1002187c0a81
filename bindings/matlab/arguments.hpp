// The arguments of a call: by place, and then in name-value pairs.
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

// Of a row of characters, or of one string; in lower case.
std::optional<std::string> text_of(const mxArray* value);

// As in "a cell array", for messages.
std::string kind_of(const mxArray* value);

struct Signature {
  std::vector<std::string_view> by_place = {}, by_name = {};
  std::size_t required = 0;  // of the first

  // Appends its inputs and choices.
  Signature& add(const bindings::Function& function);
};

class Arguments {
 public:
  // Throws Error unless they fit the signature.
  Arguments(const Signature& signature, Given given);

  // Null if it was not given.
  [[nodiscard]] const mxArray* operator[](std::string_view name) const;

  // Throws Error unless it is text.
  [[nodiscard]] std::string text(std::string_view name) const;

  [[nodiscard]] bindings::Choices choices(const bindings::Function& function) const;

 private:
  std::map<std::string_view, const mxArray*> values_;
};

}  // namespace coscos::matlab
