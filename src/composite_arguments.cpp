#include "composite_arguments.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "cuda/backend.hpp"

namespace coscos {
namespace {

// As in "depth[3] is 200000".
std::string describe(std::string_view parameter, const Values& values, std::size_t element,
                     double value) {
  char digits[32];
  const std::string index = values.per_element() ? '[' + std::to_string(element) + ']' : "";
  return std::string(parameter) + index + " is " +
         std::string(
             digits,
             std::to_chars(digits, std::end(digits), value, std::chars_format::general).ptr);
}

// Calls visit(element, value) on each finite value. The others give NaN rather than an error.
template <class Visit>
void for_each_finite(const Values& values, Visit visit) {
  const auto scan = [&](std::size_t first, std::span<const double> part) {
    for (std::size_t i = 0; i < part.size(); ++i) {
      if (std::isfinite(part[i])) visit(first + i, part[i]);
    }
  };
  if (!values.per_element()) return scan(0, std::array{values[0]});
  const std::span<const double> all = values.view();
  if (all.empty() || !cuda::driver_is_active() ||
      cuda::locate(all.data()).memory != cuda::Memory::device) {
    return scan(0, all);
  }
  std::vector<double> copy(std::min(all.size(), std::size_t{1} << 20));
  for (std::size_t first = 0; first < all.size(); first += copy.size()) {
    copy.resize(std::min(copy.size(), all.size() - first));
    cuda::copy_to_host(all.data() + first, copy.data(), copy.size());
    scan(first, copy);
  }
}

void check_paper_applies(const Composite& f, Method method) {
  const auto refuse = [&](const std::string& cause) {
    throw std::invalid_argument(cause + ", but method " + std::string(name(method)) +
                                " needs outer cos, depth 1 or -1, carrier 0 and offset 0;"
                                " use method exact");
  };
  const auto require = [&](std::string_view parameter, const Values& values, double size) {
    for_each_finite(values, [&](std::size_t i, double value) {
      if (std::abs(value) != size) refuse(describe(parameter, values, i, value));
    });
  };
  if (f.outer != Outer::cos) refuse("outer is " + std::string(name(f.outer)));
  require("depth", f.depth, 1);
  require("carrier", f.carrier, 0);
  require("offset", f.offset, 0);
}

}  // namespace

CompositeInputs inputs_of(const Composite& f, Values lower, Values upper) {
  return {{{"lower", lower},
           {"upper", upper},
           {"amplitude", f.amplitude},
           {"depth", f.depth},
           {"frequency", f.frequency},
           {"phase", f.phase},
           {"carrier", f.carrier},
           {"offset", f.offset}}};
}

void check_shape(const Composite& f, bool complex_result) {
  if (f.outer < Outer::cos || f.outer > Outer::expi) {
    throw std::invalid_argument("outer is not one of cos, sin and expi");
  }
  if (f.inner != Inner::cos && f.inner != Inner::sin) {
    throw std::invalid_argument("inner is not one of cos and sin");
  }
  if (complex_result == (f.outer == Outer::expi)) return;
  throw std::invalid_argument(
      "outer is " + std::string(name(f.outer)) +
      (complex_result ? ", whose integral is real; use an array of double, or outer expi"
                      : ", whose integral is complex; use a complex array, or outer cos or sin"));
}

void check_sizes(const CompositeInputs& inputs, std::string_view result, std::size_t count) {
  for (const auto& [input, values] : inputs) {
    if (values.per_element()) check_size(input, values.view().size(), result, count);
  }
}

Composite given_once(Composite f) {
  check_sizes(inputs_of(f, 0, 0), "a scalar call", 1);
  for (Values* values : {&f.amplitude, &f.depth, &f.frequency, &f.phase, &f.carrier, &f.offset}) {
    *values = (*values)[0];
  }
  return f;
}

double check_values(const Composite& f, std::size_t count, Method method) {
  check_method(method);
  if (method != Method::exact) check_paper_applies(f, method);
  double sum = 0;
  for_each_finite(f.depth, [&](std::size_t i, double depth) {
    if (std::abs(depth) > max_depth) {
      throw std::invalid_argument(describe("depth", f.depth, i, depth) +
                                  "; its size may be at most " +
                                  std::to_string(static_cast<int>(max_depth)));
    }
    sum += std::abs(depth);
  });
  return f.depth.per_element() ? sum : sum * static_cast<double>(count);
}

void validate(const Composite& f, std::size_t count, Method method) {
  check_shape(f, f.outer == Outer::expi);
  check_sizes(inputs_of(f, 0, 0), "the batch", count);
  check_values(f, count, method);
}

}  // namespace coscos
