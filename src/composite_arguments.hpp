// The checks on a Composite and its limits. All throw std::invalid_argument.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string_view>

#include "coscos/composite.hpp"

namespace coscos {

struct NamedValues {
  std::string_view name;
  Values values;
};

// In the order of kernel::Parameters.
using CompositeInputs = std::array<NamedValues, 8>;
CompositeInputs inputs_of(const Composite& f, Values lower, Values upper);

// The functions exist, and the result is complex for `expi` and only then.
void check_shape(const Composite& f, bool complex_result);

void check_sizes(const CompositeInputs& inputs, std::string_view result, std::size_t count);

// For a scalar call: `f` with its views, which must be of one element, replaced by numbers.
Composite given_once(Composite f);

// The depth is within its limit, and the method applies. Returns the sum of |depth|.
double check_values(const Composite& f, std::size_t count, Method method);

}  // namespace coscos
