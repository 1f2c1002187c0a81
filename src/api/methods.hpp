// The one table of methods. Their names, parsing, validation and bounds all follow from it.
#pragma once

#include <algorithm>
#include <array>
#include <iterator>
#include <string_view>

#include "operations/core.hpp"

namespace coscos {

struct MethodRow {
  Method value;
  std::string_view name;
  double error_bound;
};

// In the order of Method. scripts/prove_bounds.py proves the bounds.
inline constexpr MethodRow methods[] = {
    {Method::exact, "exact", 0},
    {Method::c1, "c1", 4.8918e-4},
    {Method::c2, "c2", 9.11902e-6},
};

// By reference, to spare a call the copy. One more than there are methods: the last gives NaN.
template <class T>
const kernel::MethodTable<T>& coefficients(Method method) noexcept {
  static constexpr auto tables = [] {
    std::array<kernel::MethodTable<T>, std::size(methods) + 1> all{};
    for (int i = 0; auto& table : all) table = kernel::table_of<T>(static_cast<Method>(i++));
    return all;
  }();
  return tables[std::min(static_cast<std::size_t>(method), std::size(methods))];
}

}  // namespace coscos
