// The host's numeric arrays, and their implicit expansion.
#pragma once

#include <mex.h>

#include <span>
#include <string_view>
#include <vector>

#include "common/expanded.hpp"

namespace coscos::matlab {

// The first dimension varies fastest.
using Size = std::vector<std::size_t>;

// SIZE_MAX if it overflows.
std::size_t count_of(const Size& size);

// As in "2x3".
std::string text_of(const Size& size);

// Throws Error unless it is real, full, and numeric or logical.
void check_numeric(std::string_view name, const mxArray* value);

// An input as T: in place if it is of that class, and else converted.
template <class T>
class Numbers {
 public:
  // Null stands for the default.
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

// Throws Error, which names two that do not expand.
template <class T>
Size common_size(const std::vector<Numbers<T>>& inputs);

}  // namespace coscos::matlab
