// The one list of methods. Their names, their parsing and their error bounds all come from it.
#pragma once

#include <string_view>

#include "coscos/method.hpp"

namespace coscos {

struct MethodRow {
  Method value;
  std::string_view name;
  double error_bound;
};

// The rows are in the order of Method. scripts/prove proves the bounds.
inline constexpr MethodRow methods[] = {
    {Method::exact, "exact", 0},
    {Method::c1, "c1", 4.8918e-4},
    {Method::c2, "c2", 9.11902e-6},
    {Method::fast, "fast", 3.5e-9},
};

}  // namespace coscos
