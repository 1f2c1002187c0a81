#include "arguments.hpp"

#include <functional>
#include <stdexcept>
#include <string>

namespace coscos {

void check_method(Method method) {
  if (method >= Method::exact && method <= Method::c2) return;
  throw std::invalid_argument("method " + std::to_string(static_cast<int>(method)) +
                              " does not exist; expected exact, c1 or c2");
}

void check_threads(int threads) {
  if (threads >= 0) return;
  throw std::invalid_argument("threads is " + std::to_string(threads) +
                              "; expected a positive count, or 0 to follow OpenMP");
}

void check_options(const Options& options) {
  check_method(options.method);
  check_threads(options.threads);
  if (options.backend < Backend::automatic || options.backend > Backend::cuda) {
    throw std::invalid_argument("backend " + std::to_string(static_cast<int>(options.backend)) +
                                " does not exist");
  }
}

void check_pointer(std::string_view name, const void* pointer, std::size_t count) {
  if (pointer == nullptr && count > 0)
    throw std::invalid_argument(std::string(name) + " is a null pointer");
}

void check_size(std::string_view input, std::size_t size, std::string_view other,
                std::size_t other_size) {
  if (size == other_size) return;
  throw std::invalid_argument(std::string(input) + " has " + std::to_string(size) +
                              " elements but " + std::string(other) + " has " +
                              std::to_string(other_size) + "; their sizes must be equal");
}

void check_overlap(std::string_view input, std::span<const std::byte> in,
                   std::span<const std::byte> out) {
  const std::less<> before;
  const bool same = in.data() == out.data() && in.size() == out.size();
  const bool overlap =
      before(in.data(), out.data() + out.size()) && before(out.data(), in.data() + in.size());
  if (overlap && !same) {
    throw std::invalid_argument("out partly overlaps " + std::string(input) +
                                "; it must be exactly that array, or apart from it");
  }
}

}  // namespace coscos
