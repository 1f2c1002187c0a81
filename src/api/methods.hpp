// The one table of methods. Their names, parsing, validation and bounds all follow from it.
#pragma once

#include <algorithm>
#include <array>
#include <iterator>
#include <string_view>

#include "dispatch/dispatch.hpp"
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
    {Method::fast, "fast", 3.5e-9},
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

// These three choose the operation and the table of a method, for an operation on cos(cos x).

template <class Op, class T = typename Op::Real>
COSCOS_INLINE T evaluate_method(typename Op::template Inputs<T> inputs, Method method) noexcept {
  using Fast = typename operations::ForFastMethod<Op>::Op;
  if (method == Method::fast) return evaluate_one<Fast>(inputs, coefficients<T>(method));
  return evaluate_one<Op>(inputs, coefficients<T>(method));
}

template <class Op>
const Kernels& apply_method(Job& job, Method method) {
  using Fast = typename operations::ForFastMethod<Op>::Op;
  const auto& table = coefficients<typename Op::Real>(method);
  method == Method::fast ? set_constants<Fast>(job, table) : set_constants<Op>(job, table);
  return method == Method::fast ? kernels_of<Fast> : kernels_of<Op>;
}

template <class Op>
Backend dispatch_method(Job& job, const Options& options) {
  return dispatch(apply_method<Op>(job, options.method), job, options);
}

}  // namespace coscos
