// Recognises the dense arrays of other libraries, such as Eigen, without depending on them. An
// array whose elements could be misread is not recognised, so a call with it does not compile.
#pragma once

#include "coscos/needs_cxx20.hpp"

#include <concepts>
#include <cstddef>
#include <span>
#include <type_traits>

namespace coscos::detail {

template <class A>
concept LikeEigen = requires(const A& a) {
  a.innerStride();
  A::IsVectorAtCompileTime;
};

// These members show that an array may have gaps, in a layout that we do not know.
template <class A>
concept MayHaveGaps = requires(const A& a) {
  a.innerStride();
}
|| requires(const A& a) { a.strides(); }
|| requires(const A& a) { a.stride(); }
|| requires(const A& a) { a.stride(0); }
|| requires(const A& a) { a.spacing(); };

// Whether A is an Eigen::Map or an Eigen::Ref that has no strides of its own.
template <class A>
inline constexpr bool is_plain_map = false;
template <template <class, int, class> class Map, class Plain, int Alignment, class Stride>
requires(Stride::InnerStrideAtCompileTime == 0 &&
         Stride::OuterStrideAtCompileTime ==
             0) inline constexpr bool is_plain_map<Map<Plain, Alignment, Stride>> = true;

template <class A>
concept Contiguous =
    !MayHaveGaps<A> ||
    (LikeEigen<A> && (std::derived_from<A, typename A::PlainObject> || is_plain_map<A> ||
                      (A::IsVectorAtCompileTime != 0 && A::InnerStrideAtCompileTime == 1)));

template <class A>
concept EvenlySpaced = Contiguous<A> ||(LikeEigen<A>&& A::IsVectorAtCompileTime != 0);

// An array of T that std::span does not take. T is const for an input.
template <class A, class T>
concept DenseArrayOf = !std::convertible_to<A, std::span<T>> && requires(A && a) {
  requires std::is_pointer_v<decltype(a.data())>;
  requires std::same_as < const std::remove_pointer_t<decltype(a.data())>,
  const T > ;
  { a.data() } -> std::convertible_to<T*>;
  requires std::integral<std::remove_cvref_t<decltype(a.size())>>;
};

template <class A, class T>
concept DenseInput = DenseArrayOf<const A&, const T> && EvenlySpaced<A>;

template <class A>
constexpr std::ptrdiff_t stride_of(const A& array) noexcept {
  if constexpr (Contiguous<A>) {
    return 1;
  } else {
    return array.innerStride();
  }
}

}  // namespace coscos::detail

namespace coscos {

/// The `out` of a batch call, if it is a contiguous array that std::span does not take.
template <class T>
class DenseOut {
 public:
  // A temporary must be a view, such as a column of a matrix. Otherwise the results would be lost.
  template <class Given, class A = std::remove_cvref_t<Given>>
  requires detail::DenseArrayOf<Given, T> && detail::Contiguous<A> &&
      (std::is_lvalue_reference_v<Given> ||
       (detail::LikeEigen<A> && !std::derived_from<A, typename A::PlainObject>) ||
       std::is_trivially_copyable_v<A>)
      // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): a DenseOut has no data()
      constexpr DenseOut(Given&& array) noexcept
      : span(array.data(), static_cast<std::size_t>(array.size())) {
    if constexpr (detail::LikeEigen<A>) {
      if (!A::IsVectorAtCompileTime && !A::IsRowMajor) column_length = array.rows();
    }
  }

  std::span<T> span;
  std::size_t column_length = 0;  ///< It is 0 unless the array is a column-major matrix.
};

}  // namespace coscos
