// Chooses the coefficients and the kernel that a method needs for cos(cos x).
#pragma once

#include <algorithm>
#include <array>
#include <iterator>

#include "api/method_rows.hpp"
#include "dispatch/dispatch.hpp"
#include "operations/core.hpp"

namespace coscos {

// Returns PolynomialsOf(method) as a reference, so that a call need not copy them. There is one
// more entry than there are methods. It serves an invalid method, and gives NaN.
template <auto PolynomialsOf>
const auto& polynomials_for(Method method) noexcept {
  static constexpr auto each = [] {
    std::array<decltype(PolynomialsOf(Method{})), std::size(methods) + 1> all{};
    for (int i = 0; auto& polynomials : all) polynomials = PolynomialsOf(static_cast<Method>(i++));
    return all;
  }();
  return each[std::min(static_cast<std::size_t>(method), std::size(methods))];
}

template <class T>
const kernel::MethodPolynomials<T>& coefficients(Method method) noexcept {
  return polynomials_for<kernel::polynomials_of<T>>(method);
}

// These three choose the operation and the coefficients of a method for cos(cos x).

template <class Op, class T = typename Op::Real>
COSCOS_INLINE T evaluate_method(typename Op::template Inputs<T> inputs, Method method) noexcept {
  using Fast = typename operations::ForFastMethod<Op>::Op;
  if (method == Method::fast) return evaluate_one<Fast>(inputs, coefficients<T>(method));
  return evaluate_one<Op>(inputs, coefficients<T>(method));
}

template <class Op>
const Kernels& apply_method(Job& job, Method method) {
  using Fast = typename operations::ForFastMethod<Op>::Op;
  const auto& polynomials = coefficients<typename Op::Real>(method);
  method == Method::fast ? set_constants<Fast>(job, polynomials)
                         : set_constants<Op>(job, polynomials);
  return method == Method::fast ? kernels_of<Fast> : kernels_of<Op>;
}

template <class Op>
Backend dispatch_method(Job& job, const Options& options) {
  return dispatch(apply_method<Op>(job, options.method), job, options);
}

}  // namespace coscos
