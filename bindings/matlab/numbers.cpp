#include "numbers.hpp"

#include <cstdint>
#include <type_traits>

#include "arguments.hpp"
#include "error.hpp"
#include "memory.hpp"

namespace coscos::matlab {
namespace {

std::size_t extent(const Size& size, std::size_t dimension) {
  return dimension < size.size() ? size[dimension] : 1;
}

// Calls use() with a pointer to the array's elements, in their own type.
template <class Use>
void with_elements(const mxArray* value, Use use) {
  const void* data = mxGetData(value);
  switch (mxGetClassID(value)) {
    case mxDOUBLE_CLASS: return use(static_cast<const double*>(data));
    case mxSINGLE_CLASS: return use(static_cast<const float*>(data));
    case mxINT8_CLASS: return use(static_cast<const std::int8_t*>(data));
    case mxINT16_CLASS: return use(static_cast<const std::int16_t*>(data));
    case mxINT32_CLASS: return use(static_cast<const std::int32_t*>(data));
    case mxINT64_CLASS: return use(static_cast<const std::int64_t*>(data));
    case mxUINT16_CLASS: return use(static_cast<const std::uint16_t*>(data));
    case mxUINT32_CLASS: return use(static_cast<const std::uint32_t*>(data));
    case mxUINT64_CLASS: return use(static_cast<const std::uint64_t*>(data));
    default: return use(static_cast<const std::uint8_t*>(data));  // This serves uint8 and logical.
  }
}

}  // namespace

std::size_t count_of(const Size& size) {
  if (std::ranges::count(size, 0U) > 0) return 0;
  std::size_t count = 1;
  for (const std::size_t each : size) {
    if (__builtin_mul_overflow(count, each, &count)) return SIZE_MAX;
  }
  return count;
}

std::string text_of(const Size& size) {
  std::string text;
  for (const std::size_t each : size)
    text.append(text.empty() ? "" : "x").append(std::to_string(each));
  return text;
}

void check_numeric(std::string_view name, const mxArray* value) {
  if ((mxIsNumeric(value) || mxIsLogical(value)) && !mxIsSparse(value) && !mxIsComplex(value))
    return;
  throw Error("coscos:type", std::string(name) + " is " + kind_of(value) +
                                 "; expected a full array of real numbers");
}

template <class T>
Numbers<T>::Numbers(std::string_view name, const mxArray* value, double by_default) : name_(name) {
  if (value == nullptr) {
    size_ = {1, 1};
    converted_ = {static_cast<T>(by_default)};
    return;
  }
  check_numeric(name, value);
  const mwSize* dimensions = mxGetDimensions(value);
  size_.assign(dimensions, dimensions + mxGetNumberOfDimensions(value));
  if (count_of(size_) == 0) return;

  // Octave stores a range or a diagonal matrix in compact form until we ask for its elements.
  const bool is_converted =
      mxGetClassID(value) != (std::is_same_v<T, float> ? mxSINGLE_CLASS : mxDOUBLE_CLASS);
  const double bytes =
      is_octave || is_converted ? sizeof(T) * static_cast<double>(count_of(size_)) : 0;
  const auto read = [&] {
    with_elements(value, [&]<class Stored>(const Stored* elements) {
      if constexpr (std::is_same_v<Stored, T>) {
        in_place_ = elements;
      } else {
        converted_.assign(elements, elements + count_of(size_));
      }
    });
  };
  allocate(bytes, read, [&] { return std::string(name) + " is " + text_of(size_); });
}

template <class T>
bindings::Expanded<T> Numbers<T>::expanded(const Size& to, std::size_t fastest) const {
  std::vector<bindings::Axis> axes;
  axes.reserve(to.size());
  std::ptrdiff_t stride = sizeof(T);
  for (std::size_t d = 0; d < to.size(); ++d) {
    axes.push_back({to[d], extent(size_, d) == 1 ? 0 : stride});
    stride *= static_cast<std::ptrdiff_t>(extent(size_, d));
  }
  if (fastest < axes.size()) std::rotate(axes.data(), &axes[fastest], &axes[fastest] + 1);
  return {values().data(), axes};
}

template <class T>
Size common_size(const std::vector<Numbers<T>>& inputs) {
  std::size_t dimensions = 2;
  for (const Numbers<T>& in : inputs) dimensions = std::max(dimensions, in.size().size());
  Size common(dimensions, 1);
  for (std::size_t d = 0; d < dimensions; ++d) {
    const Numbers<T>* first = nullptr;
    for (const Numbers<T>& in : inputs) {
      if (extent(in.size(), d) == 1) continue;
      if (first == nullptr) first = &in, common[d] = extent(in.size(), d);
      if (extent(in.size(), d) == common[d]) continue;
      throw Error("coscos:size", std::string(first->name()) + " is " + text_of(first->size()) +
                                     " but " + std::string(in.name()) + " is " +
                                     text_of(in.size()) +
                                     "; in each dimension the sizes must be equal, or 1");
    }
  }
  return common;
}

template class Numbers<float>;
template class Numbers<double>;
template Size common_size(const std::vector<Numbers<float>>&);
template Size common_size(const std::vector<Numbers<double>>&);

}  // namespace coscos::matlab
