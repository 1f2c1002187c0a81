// The forms that an input of a batch call can take: an array, a strided view, or a single number.
#pragma once

#include "coscos/needs_cxx20.hpp"

#include <concepts>
#include <cstddef>
#include <span>
#include <type_traits>

#include "coscos/dense.hpp"

namespace coscos {

template <class T>
concept Number = std::is_arithmetic_v<T>;

/// A view of `size` evenly spaced elements, such as one member of an array of structs or one column
/// of a table. Element i is data[i * stride].
template <class T, bool Converting = false>
struct Strided {
  const T* data;
  std::size_t size;
  std::ptrdiff_t stride;  ///< In elements, not bytes. It may be negative or 0.

  [[nodiscard]] constexpr T operator[](std::size_t i) const noexcept {
    return data[static_cast<std::ptrdiff_t>(i) * stride];
  }
};

/// The braces of an aggregate refuse a signed size, and an unsigned stride. So `Strided{p, n, 2}`
/// deduces this form for those. It can be used wherever a Strided<T> can.
template <class T>
struct Strided<T, true> : Strided<T> {
  template <class Size, class Stride>
  constexpr Strided(const T* first, Size count, Stride step) noexcept
      : Strided<T>{first, static_cast<std::size_t>(count), static_cast<std::ptrdiff_t>(step)} {}
  constexpr Strided(const Strided<T>& view) noexcept : Strided<T>(view) {}
};

template <class T, class Size, class Stride>
Strided(const T*, Size, Stride)
    -> Strided<T, (std::is_signed_v<Size> || std::is_unsigned_v<Stride>)>;

/// An input of a batch call: one number for all elements, or a view with one number per element.
/// Like std::span, a view must not outlive its array.
template <class T>
class BasicValues {
 public:
  template <Number Given>
  constexpr BasicValues(Given value) noexcept : value_(static_cast<T>(value)) {}

  constexpr BasicValues(const Strided<T>& values) noexcept : view_(values), per_element_(true) {}

  template <class Array>
  requires std::convertible_to<const Array&, std::span<const T>>
  constexpr BasicValues(const Array& values) noexcept : per_element_(true) {
    const std::span<const T> all = values;
    view_ = {all.data(), all.size(), 1};
  }

  template <detail::DenseInput<T> Array>
  constexpr BasicValues(const Array& values) noexcept
      : view_{values.data(), static_cast<std::size_t>(values.size()), detail::stride_of(values)},
        per_element_(true) {}

  [[nodiscard]] constexpr bool per_element() const noexcept { return per_element_; }
  /// The view. It is empty unless per_element() is true.
  [[nodiscard]] constexpr Strided<T> strided() const noexcept { return view_; }
  /// The view as a span. It is empty unless per_element() is true and the stride is 1.
  [[nodiscard]] constexpr std::span<const T> view() const noexcept {
    return view_.stride == 1 ? std::span(view_.data, view_.size) : std::span<const T>();
  }
  /// The value for one element, whichever form the input has.
  [[nodiscard]] constexpr T operator[](std::size_t element) const noexcept {
    return per_element_ ? view_[element] : value_;
  }

 private:
  Strided<T> view_{nullptr, 0, 1};
  T value_ = 0;
  bool per_element_ = false;
};

}  // namespace coscos
