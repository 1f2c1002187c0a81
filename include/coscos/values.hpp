// An argument that is given once, or for each element.
#pragma once

#include <concepts>
#include <cstddef>
#include <span>

#include "coscos/integrate.hpp"

namespace coscos {

/// One number for all elements, or a view of one per element. Like std::span, a view must not
/// outlive its array.
class Values {
 public:
  template <Number T>
  constexpr Values(T value) noexcept : value_(static_cast<double>(value)) {}

  template <class Array>
  requires std::convertible_to<const Array&, std::span<const double>>
  constexpr Values(const Array& values) noexcept : view_(values), per_element_(true) {}

  [[nodiscard]] constexpr bool per_element() const noexcept { return per_element_; }
  /// Empty unless per_element().
  [[nodiscard]] constexpr std::span<const double> view() const noexcept { return view_; }
  /// The value for an element, in either case.
  [[nodiscard]] constexpr double operator[](std::size_t element) const noexcept {
    return per_element_ ? view_[element] : value_;
  }

 private:
  std::span<const double> view_;
  double value_ = 0;
  bool per_element_ = false;
};

}  // namespace coscos
