#include "api/arguments.hpp"

#include <charconv>
#include <stdexcept>
#include <string>

#include "cpu/threads.hpp"

namespace coscos {

std::string digits_of(double value) {
  char digits[32];
  return {digits, std::to_chars(digits, std::end(digits), value, std::chars_format::general).ptr};
}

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

void refuse_overlap(std::string_view input) {
  throw std::invalid_argument("out partly overlaps " + std::string(input) +
                              "; it must be exactly that array, or apart from it");
}

}  // namespace coscos
