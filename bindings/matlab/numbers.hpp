// The host's numeric arrays, and their implicit expansion.
#pragma once

#include <mex.h>

#include <span>
#include <string_view>
#include <vector>

#include "common/expanded.hpp"

namespace coscos::matlab {

// The dimensions of an array. The first one varies fastest.
using Size = std::vector<std::size_t>;

// Returns the number of elements, or SIZE_MAX if that overflows.
std::size_t count_of(const Size& size);

// Returns a text such as "2x3".
std::string text_of(const Size& size);

// Throws Error unless the value is real, not sparse, and numeric or logical.
void check_numeric(std::string_view name, const mxArray* value);

// An input as an array of T. It is used in place if it has that class, and is otherwise converted.
template <class T>
class Numbers {
 public:
  // A null value means the default.
  Numbers(std::string_view name, const mxArray* value, double by_default = 0);

  [[nodiscard]] std::string_view name() const { return name_; }
  [[nodiscard]] const Size& size() const { return size_; }
  [[nodiscard]] std::span<const T> values() const {
    return in_place_ == nullptr ? converted_ : std::span(in_place_, count_of(size_));
  }
  // Dimension `fastest`, counted from 0, varies fastest in the result. The others keep their order.
  [[nodiscard]] bindings::Expanded<T> expanded(const Size& to, std::size_t fastest) const;

 private:
  std::string_view name_;
  Size size_;
  const T* in_place_ = nullptr;
  std::vector<T> converted_;
};

// Throws an Error that names two inputs if their sizes are not compatible.
template <class T>
Size common_size(const std::vector<Numbers<T>>& inputs);

}  // namespace coscos::matlab
