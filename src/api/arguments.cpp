#include "api/arguments.hpp"

#include <cstdlib>
#include <stdexcept>
#include <string>

#include "cpu/threads.hpp"

namespace coscos {

void check_threads(int threads) {
  if (threads >= 0) return;
  throw std::invalid_argument("threads is " + std::to_string(threads) +
                              "; expected a positive count, or 0 to follow OpenMP");
}

int max_threads(const Options& options) {
  check_threads(options.threads);
  return cpu::thread_limit(options.threads);
}

void check_pointer(std::string_view name, const void* pointer, std::size_t count) {
  if (pointer == nullptr && count > 0)
    throw std::invalid_argument(std::string(name) + " is a null pointer");
}

void refuse_size(std::string_view input, std::size_t size, std::string_view other,
                 std::size_t other_size) {
  throw std::invalid_argument(std::string(input) + " has " + std::to_string(size) +
                              " elements but " + std::string(other) + " has " +
                              std::to_string(other_size) + "; their sizes must be equal");
}

void check_view(std::string_view name, const void* data, std::size_t size, std::ptrdiff_t stride,
                std::size_t element_bytes) {
  check_pointer(name, data, size);
  std::ptrdiff_t extent = 0;
  if (size > 1 && (__builtin_mul_overflow(stride, size - 1, &extent) ||
                   __builtin_mul_overflow(extent, 2 * element_bytes, &extent))) {
    throw std::invalid_argument(std::string(name) + " has " + std::to_string(size) +
                                " elements with a stride of " + std::to_string(stride) +
                                ", which is larger than any array");
  }
}

bool overlaps(const Operand& view, std::size_t size, std::size_t element_bytes, const void* begin,
              std::size_t bytes) {
  if (size == 0 || bytes == 0) return false;
  const std::size_t step =
      size == 1 ? 0 : static_cast<std::size_t>(std::abs(view.stride)) * element_bytes;
  const std::uintptr_t lowest =
      reinterpret_cast<std::uintptr_t>(view.data) - (view.stride < 0 ? (size - 1) * step : 0);
  const auto from = reinterpret_cast<std::uintptr_t>(begin);
  if (lowest + (size - 1) * step + element_bytes <= from) return false;
  // The range may lie in a gap of the view, so find the first element that ends after `from`.
  const std::size_t skipped =
      lowest + element_bytes > from ? 0 : (from - lowest - element_bytes) / step + 1;
  return lowest + skipped * step < from + bytes;
}

void refuse_overlap(std::string_view input, std::ptrdiff_t stride) {
  if (stride != 1) {
    throw std::invalid_argument("out overlaps " + std::string(input) + ", whose stride is " +
                                std::to_string(stride) + "; it must be apart from a strided input");
  }
  throw std::invalid_argument("out partly overlaps " + std::string(input) +
                              "; it must be exactly that array, or apart from it");
}

}  // namespace coscos
