#include "api/composite_arguments.hpp"

#include <cmath>
#include <limits>
#include <stdexcept>
#include <string>

#include "coscos/limits.hpp"
#include "dispatch/memory.hpp"
#include "platform/arithmetic.hpp"

namespace coscos {
namespace {

struct Parameter {
  std::string_view name;
  const Values& values;
  Call call;

  // Returns a text such as "depth[3] is 200000".
  [[nodiscard]] std::string describe(std::size_t element, double value) const {
    const bool indexed = values.per_element() && call == Call::batch;
    return std::string(name) + (indexed ? '[' + std::to_string(element) + ']' : "") + " is " +
           digits_of(value);
  }

  // Throws at the first finite value whose absolute value is outside the range. A value that is
  // not finite gives NaN rather than an error.
  template <class Advice>
  void require_size(detail::SizeRange allowed, Advice advice) const {
    const auto [least, most] = allowed;
    if (least == 0 && most == std::numeric_limits<double>::max()) return;
    if (values.per_element() && call == Call::queued) return;
    const Strided<double> view = values.strided();
    const cuda::RangeCheck range{view.data, view.size, view.stride, least, most};
    std::optional<cuda::Outlier> outlier;
    if (values.per_element() && call == Call::batch) {
      outlier = find_outlier(range);
    } else if (range.is_outlier(values[0])) {
      outlier = {0, values[0]};
    }
    if (outlier) throw std::invalid_argument(describe(outlier->index, outlier->value) + advice());
  }
};

}  // namespace

void check_values(const Composite& f, Method method, Call call) {
  if (method != Method::exact) check_exists(method);
  const detail::CompositeLimits limits = detail::limits_of(method);
  const auto advice = [&] {
    if (!limits.is_closed_form)
      return "; its size may be at most " + std::to_string(static_cast<int>(limits.depth.most));
    return ", but method " + std::string(name(method)) +
           " needs outer cos, depth 1 or -1, carrier 0 and offset 0; use method exact";
  };
  if (limits.is_closed_form && f.outer != Outer::cos) {
    throw std::invalid_argument("outer is " + std::string(name(f.outer)) + advice());
  }
  Parameter{"depth", f.depth, call}.require_size(limits.depth, advice);
  Parameter{"carrier", f.carrier, call}.require_size(limits.carrier, advice);
  Parameter{"offset", f.offset, call}.require_size(limits.offset, advice);
}

void validate(const Composite& f, std::size_t count, Method method) {
  const platform::UsualArithmetic usual;
  check_shape(f, f.outer == Outer::expi);
  check_sizes<RealIntegral>(arguments_of(f, 0, 0), "the batch", count);
  check_values(f, method, Call::batch);
}

}  // namespace coscos
