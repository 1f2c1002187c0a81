// Chooses the coefficients and the kernel that a method needs for cos(cos x).
#pragma once

#include <algorithm>
#include <array>
#include <iterator>

#include "api/method_table.hpp"
#include "dispatch/dispatch.hpp"
#include "operations/core.hpp"

namespace coscos {

// Returns TableOf(method) as a reference, so that a call need not copy the table. There is one more
// table than there are methods. It serves an invalid method, and gives NaN.
template <auto TableOf>
const auto& table_for(Method method) noexcept {
  static constexpr auto tables = [] {
    std::array<decltype(TableOf(Method{})), std::size(methods) + 1> all{};
    for (int i = 0; auto& table : all) table = TableOf(static_cast<Method>(i++));
    return all;
  }();
  return tables[std::min(static_cast<std::size_t>(method), std::size(methods))];
}

template <class T>
const kernel::MethodTable<T>& coefficients(Method method) noexcept {
  return table_for<kernel::table_of<T>>(method);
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
