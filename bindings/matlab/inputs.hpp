// The inputs of one function of the list, converted and expanded to their common size.
#pragma once

#include "arguments.hpp"
#include "numbers.hpp"

namespace coscos::matlab {

template <class T>
struct Inputs {
  Inputs(const bindings::Function& function, const Arguments& arguments) {
    each.reserve(function.inputs.size());
    for (const bindings::Input& in : function.inputs) {
      each.emplace_back(in.name, arguments[in.name], in.by_default.value_or(0));
    }
    size = common_size(each);
  }

  // Call this only if the common size is not empty.
  [[nodiscard]] std::vector<bindings::Expanded<T>> expanded(std::size_t fastest = 0) const {
    std::vector<bindings::Expanded<T>> all;
    all.reserve(each.size());
    for (const Numbers<T>& in : each) all.push_back(in.expanded(size, fastest));
    return all;
  }

  // Returns a text for messages, such as "lower (3x1), upper (1x4)".
  [[nodiscard]] std::string arrays() const {
    std::string text;
    for (const Numbers<T>& in : each) {
      if (in.values().size() == 1) continue;
      text.append(text.empty() ? "" : ", ")
          .append(in.name())
          .append(" (" + text_of(in.size()) + ")");
    }
    return text;
  }

  std::vector<Numbers<T>> each;
  Size size;
};

}  // namespace coscos::matlab
