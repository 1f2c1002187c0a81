// The names of the enumerators, in both directions.
#include <array>
#include <cstddef>
#include <string>

#include "coscos/composite.hpp"
#include "coscos/options.hpp"

namespace coscos {
namespace {

template <class Enum, std::size_t Count>
struct Names {
  std::string_view kind;
  std::array<std::string_view, Count> names;

  [[nodiscard]] std::string_view of(Enum value) const {
    const auto index = static_cast<std::size_t>(value);
    return index < Count ? names[index] : "unknown";
  }

  [[nodiscard]] Enum parse(std::string_view text) const {
    for (std::size_t i = 0; i < Count; ++i) {
      if (names[i] == text) return static_cast<Enum>(i);
    }
    std::string message = "unknown " + std::string(kind) + " \"" + std::string(text) + '"';
    for (std::size_t i = 0; i < Count; ++i) {
      message.append(i == 0 ? "; expected " : i + 1 < Count ? ", " : " or ").append(names[i]);
    }
    throw std::invalid_argument(message);
  }
};

constexpr Names<Backend, 6> backends{"back end",
                                     {"automatic", "scalar", "avx2", "avx512", "neon", "cuda"}};
constexpr Names<Method, 3> methods{"method", {"exact", "c1", "c2"}};
constexpr Names<Outer, 3> outers{"outer function", {"cos", "sin", "expi"}};
constexpr Names<Inner, 2> inners{"inner function", {"cos", "sin"}};

}  // namespace

std::string_view name(Backend backend) { return backends.of(backend); }
std::string_view name(Method method) { return methods.of(method); }
std::string_view name(Outer outer) { return outers.of(outer); }
std::string_view name(Inner inner) { return inners.of(inner); }

Backend parse_backend(std::string_view text) { return backends.parse(text); }
Method parse_method(std::string_view text) { return methods.parse(text); }
Outer parse_outer(std::string_view text) { return outers.parse(text); }
Inner parse_inner(std::string_view text) { return inners.parse(text); }

std::string_view version() noexcept { return COSCOS_VERSION; }

}  // namespace coscos
