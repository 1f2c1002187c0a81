// A view of an array that is broadcast to a larger shape. Its elements are numbered in the order of
// that shape.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "common/functions.hpp"

namespace coscos::bindings {

// The stride is in bytes. It is 0 along an axis where the array is repeated.
struct Axis {
  std::size_t size;
  std::ptrdiff_t stride;
};

template <class T>
class Expanded {
 public:
  // The axis that varies fastest comes first. No axis may be empty.
  Expanded(const void* data, std::span<const Axis> axes)
      : data_(static_cast<char*>(const_cast<void*>(data))) {
    for (const Axis& axis : axes) {
      if (axis.size == 1) continue;
      if (!axes_.empty() && axis.stride == axes_.back().stride * signed_size(axes_.back())) {
        axes_.back().size *= axis.size;
      } else {
        axes_.push_back(axis);
      }
    }
  }

  [[nodiscard]] bool is_once() const { return has_one_stride(0); }
  [[nodiscard]] bool is_whole() const { return has_one_stride(sizeof(T)); }
  // Whether one stride describes the whole array, so that read() never copies.
  [[nodiscard]] bool is_strided() const { return axes_.size() <= 1 && is_aligned(); }
  [[nodiscard]] T* data() const { return reinterpret_cast<T*>(data_); }

  // Returns elements [first, first + count). They are copied only if they cross the end of the
  // fastest axis, and such a copy lasts until the next call.
  Operand<T> read(std::size_t first, std::size_t count) {
    if (axes_.empty()) return {data(), 0};
    if (is_aligned() && first % axes_[0].size + count <= axes_[0].size) {
      return {reinterpret_cast<const T*>(address_of(first)), axes_[0].stride / element_bytes};
    }
    buffer_.resize(count);
    visit(first, count, [&](std::size_t i, char* at) { std::memcpy(&buffer_[i], at, sizeof(T)); });
    return {buffer_.data(), 1};
  }

  // Call this only if the array is writable.
  void write(std::size_t first, std::span<const T> values) const {
    visit(first, values.size(),
          [&](std::size_t i, char* at) { std::memcpy(at, &values[i], sizeof(T)); });
  }

 private:
  static constexpr std::ptrdiff_t element_bytes = sizeof(T);

  // NumPy allows arrays whose elements are not aligned, such as a field of a packed record.
  [[nodiscard]] bool is_aligned() const {
    return reinterpret_cast<std::uintptr_t>(data_) % alignof(T) == 0 &&
           std::ranges::all_of(axes_, [](const Axis& a) { return a.stride % element_bytes == 0; });
  }

  [[nodiscard]] char* address_of(std::size_t element) const {
    char* at = data_;
    for (const Axis& axis : axes_) {
      at += static_cast<std::ptrdiff_t>(element % axis.size) * axis.stride;
      element /= axis.size;
    }
    return at;
  }

  static std::ptrdiff_t signed_size(const Axis& axis) {
    return static_cast<std::ptrdiff_t>(axis.size);
  }

  [[nodiscard]] bool has_one_stride(std::ptrdiff_t stride) const {
    return axes_.empty() || (axes_.size() == 1 && axes_[0].stride == stride);
  }

  template <class Visit>
  void visit(std::size_t first, std::size_t count, Visit each) const {
    const Axis fastest = axes_.empty() ? Axis{count, 0} : axes_[0];
    for (std::size_t i = 0; i < count;) {
      char* at = address_of(first + i);
      const std::size_t end = std::min(count, i + fastest.size - (first + i) % fastest.size);
      for (; i < end; ++i, at += fastest.stride) each(i, at);
    }
  }

  char* data_;
  std::vector<Axis> axes_;
  std::vector<T> buffer_;
};

}  // namespace coscos::bindings
