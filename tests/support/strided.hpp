// A copy of an array with gaps between its elements, for the tests of strides.
#pragma once

#include <cstdlib>
#include <limits>
#include <vector>

#include "coscos/strided.hpp"

namespace support {

// The gaps hold NaN, so that a read from one shows in the result. The storage ends with the last
// element, so that AddressSanitizer sees a read past it.
template <class T>
class Spaced {
 public:
  Spaced(const std::vector<T>& values, std::ptrdiff_t stride)
      : storage((values.size() - 1) * std::abs(stride) + 1, std::numeric_limits<T>::quiet_NaN()),
        size_(values.size()),
        stride_(stride) {
    T* first = stride < 0 ? &storage.back() : storage.data();
    for (std::size_t i = 0; i < size_; ++i)
      first[static_cast<std::ptrdiff_t>(i) * stride] = values[i];
  }

  [[nodiscard]] coscos::Strided<T> view() const { return view_of(storage.data()); }

  // The same view of a copy of the storage, such as one in device memory.
  [[nodiscard]] coscos::Strided<T> view_of(const T* copy) const {
    return {stride_ < 0 ? copy + storage.size() - 1 : copy, size_, stride_};
  }

  std::vector<T> storage;

 private:
  std::size_t size_;
  std::ptrdiff_t stride_;
};

}  // namespace support
