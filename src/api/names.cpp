// The names of the enumerators in both directions, and the checks that a value is one of them.
#include <span>
#include <string>

#include "api/arguments.hpp"
#include "api/methods.hpp"
#include "coscos/coscos.hpp"
#include "coscos/limits.hpp"
#include "dispatch/backends.hpp"

namespace coscos {
namespace {

template <class Enum>
struct Named {
  Enum value;
  std::string_view name;
};

constexpr Named<Outer> outers[] = {{Outer::cos, "cos"}, {Outer::sin, "sin"}, {Outer::expi, "expi"}};
constexpr Named<Inner> inners[] = {{Inner::cos, "cos"}, {Inner::sin, "sin"}};
constexpr Named<Density> densities[] = {
    {Density::normal, "normal"}, {Density::laplace, "laplace"}, {Density::uniform, "uniform"}};

// The rows must be in the order of their enumerators.
template <const auto& Rows>
struct Names {
  using Enum = decltype(Rows[0].value);

  static bool has(Enum value) { return static_cast<std::size_t>(value) < std::size(Rows); }
  static std::string_view of(Enum value) {
    return has(value) ? Rows[static_cast<std::size_t>(value)].name : "unknown";
  }

  // Returns a text such as "a, b or c".
  static std::string list(std::string_view last_separator) {
    std::string text;
    for (std::size_t i = 0; i < std::size(Rows); ++i) {
      text.append(i == 0                    ? ""
                  : i + 1 < std::size(Rows) ? ", "
                                            : last_separator)
          .append(Rows[i].name);
    }
    return text;
  }

  static Enum parse(std::string_view kind, std::string_view text) {
    for (const auto& row : Rows) {
      if (row.name == text) return row.value;
    }
    throw std::invalid_argument("unknown " + std::string(kind) + " \"" + std::string(text) +
                                "\"; expected " + list(" or "));
  }

  [[noreturn, gnu::cold]] static void refuse_number(std::string_view kind, Enum value) {
    throw std::invalid_argument(std::string(kind) + ' ' + std::to_string(static_cast<int>(value)) +
                                " does not exist; expected " + list(" or "));
  }

  static void check_field(std::string_view field, Enum value) {
    if (has(value)) return;
    throw std::invalid_argument(std::string(field) + " is not one of " + list(" and "));
  }
};

}  // namespace

std::string_view name(Backend backend) { return Names<backends>::of(backend); }
std::string_view name(Method method) { return Names<methods>::of(method); }
std::string_view name(Outer outer) { return Names<outers>::of(outer); }
std::string_view name(Inner inner) { return Names<inners>::of(inner); }
std::string_view name(Density density) { return Names<densities>::of(density); }

Backend parse_backend(std::string_view text) { return Names<backends>::parse("back end", text); }
Method parse_method(std::string_view text) { return Names<methods>::parse("method", text); }
Outer parse_outer(std::string_view text) { return Names<outers>::parse("outer function", text); }
Inner parse_inner(std::string_view text) { return Names<inners>::parse("inner function", text); }
Density parse_density(std::string_view text) { return Names<densities>::parse("density", text); }

void check_exists(Backend backend) {
  if (!Names<backends>::has(backend)) Names<backends>::refuse_number("backend", backend);
}
void check_exists(Method method) {
  if (!Names<methods>::has(method)) Names<methods>::refuse_number("method", method);
}
void check_exists(Outer outer) { Names<outers>::check_field("outer", outer); }
void check_exists(Inner inner) { Names<inners>::check_field("inner", inner); }
void check_exists(Density density) { Names<densities>::check_field("density", density); }

void check_exact(Method method, std::string_view subject) {
  if (!detail::limits_of(method).is_closed_form) return;
  throw std::invalid_argument("method " + std::string(name(method)) + " does not apply to " +
                              std::string(subject) + "; use method exact");
}

void check_shape(const Composite& f, bool complex_result) {
  check_exists(f.outer);
  check_exists(f.inner);
  if (complex_result == (f.outer == Outer::expi)) return;
  throw std::invalid_argument(
      "outer is " + std::string(name(f.outer)) +
      (complex_result ? ", whose integral is real; use an array of double, or outer expi"
                      : ", whose integral is complex; use a complex array, or outer cos or sin"));
}

std::vector<Method> all_methods() {
  std::vector<Method> all;
  for (const MethodRow& row : methods) all.push_back(row.value);
  return all;
}

double error_bound(Method method) noexcept {
  if (!Names<methods>::has(method)) return kernel::Limits<double>::nan;
  return methods[static_cast<std::size_t>(method)].error_bound;
}

std::string_view version() noexcept { return COSCOS_VERSION; }

}  // namespace coscos
