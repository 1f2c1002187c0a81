// An array as it looks when it is broadcast to a shape, read in the order of that shape's elements.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <span>
#include <vector>

#include "common/table.hpp"

namespace coscos::bindings {

// The stride is in bytes, and 0 where the array is repeated.
struct Axis {
  std::size_t size;
  std::ptrdiff_t stride;
};

template <class T>
class Expanded {
 public:
  // The axis that varies fastest comes first. None is empty.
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
  [[nodiscard]] T* data() const { return reinterpret_cast<T*>(data_); }

  // Elements [first, first + count), in place if they can be. They last until the next call.
  Operand<T> read(std::size_t first, std::size_t count, bool may_be_once = true) {
    if (is_once() && may_be_once) return {data(), true};
    if (is_whole()) return {data() + first, false};
    buffer_.resize(count);
    visit(first, count, [&](std::size_t i, char* at) { std::memcpy(&buffer_[i], at, sizeof(T)); });
    return {buffer_.data(), false};
  }

  // Only of an array that may be written.
  void write(std::size_t first, std::span<const T> values) const {
    visit(first, values.size(),
          [&](std::size_t i, char* at) { std::memcpy(at, &values[i], sizeof(T)); });
  }

 private:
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
      char* at = data_;
      std::size_t rest = first + i;
      const std::size_t end = std::min(count, i + fastest.size - rest % fastest.size);
      for (const Axis& axis : axes_) {
        at += static_cast<std::ptrdiff_t>(rest % axis.size) * axis.stride;
        rest /= axis.size;
      }
      for (; i < end; ++i, at += fastest.stride) each(i, at);
    }
  }

  char* data_;
  std::vector<Axis> axes_;
  std::vector<T> buffer_;
};

}  // namespace coscos::bindings
