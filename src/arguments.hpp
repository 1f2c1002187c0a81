// The checks that every batch call makes before it writes anything. All throw
// std::invalid_argument.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "coscos/options.hpp"

namespace coscos {

void check_method(Method method);
void check_threads(int threads);
void check_options(const Options& options);

// The pointer is not null, unless `count` is 0.
void check_pointer(std::string_view name, const void* pointer, std::size_t count);

// An input has as many elements as `other`.
void check_size(std::string_view input, std::size_t size, std::string_view other,
                std::size_t other_size);

// `out` is exactly the input, or apart from it.
void check_overlap(std::string_view input, std::span<const std::byte> in,
                   std::span<const std::byte> out);

template <class T, class Out>
void check_input(std::string_view input, std::span<const T> in, std::span<Out> out) {
  check_size(input, in.size(), "out", out.size());
  check_overlap(input, std::as_bytes(in), std::as_bytes(out));
}

}  // namespace coscos
