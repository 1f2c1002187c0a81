// Many periodic functions on one grid, such as a pulse profile for each energy channel.
//
// Every result has the bits that the same function gives as a Periodic, so <coscos/periodic.hpp>
// states the domains and the errors.
#pragma once

#include "coscos/needs_cxx20.hpp"

#include <cstdint>

#include "coscos/periodic.hpp"  // IWYU pragma: export

namespace coscos {

namespace detail {
template <class T>
concept Index = std::integral<T> &&(sizeof(T) == 4 || sizeof(T) == 8);

template <class Array>
using ElementOf = std::remove_cvref_t<decltype(*std::declval<const Array&>().data())>;
}  // namespace detail

/// The function of each element of a batch. It is one number for all elements, or an array or a
/// Strided view of 32-bit or 64-bit integers. A view must not outlive its array.
class Which {
 public:
  template <std::integral Given>
  constexpr Which(Given index) noexcept : value(static_cast<std::int64_t>(index)) {}

  template <detail::Index T>
  constexpr Which(const Strided<T>& indices) noexcept
      : data(indices.data), size(indices.size), stride(indices.stride), index_size(sizeof(T)) {}

  template <class Array, detail::Index T = detail::ElementOf<Array>>
  requires std::convertible_to<const Array&, BasicValues<T>>
  constexpr Which(const Array& indices) noexcept : Which(BasicValues<T>(indices).strided()) {}

  template <detail::Index T, std::size_t Size>
  constexpr Which(const T (&indices)[Size]) noexcept : Which(Strided<T>{indices, Size, 1}) {}

  const void* data = nullptr;
  std::size_t size = 0;
  std::ptrdiff_t stride = 1;
  std::size_t index_size = 0;  ///< In bytes. It is 0 if `value` serves all elements.
  std::int64_t value = 0;
};

/// A PeriodicArray is immutable, cheap to copy, and safe to use from many threads.
///
///     const std::vector<double> prices{2, 5, 1,  // on a weekday
///                                      1, 3, 1}; // at the weekend
///     const auto all = coscos::PeriodicArray::steps({0, 7, 22}, prices, 2, 24);
///     double cost = coscos::integrate(all, 1, 6, 9);  // 7
class PeriodicArray {
 public:
  /// `values` holds `count` functions, one after another. Each is joined as by the function of the
  /// same name in Periodic. An array holds up to 2^26 pieces in all.
  COSCOS_VERSIONED_API static PeriodicArray steps(Column x, Column values, std::size_t count,
                                                  double period);
  COSCOS_VERSIONED_API static PeriodicArray linear(Column x, Column values, std::size_t count,
                                                   double period);
  COSCOS_VERSIONED_API static PeriodicArray spline(Column x, Column values, std::size_t count,
                                                   double period);
  COSCOS_VERSIONED_API static PeriodicArray pchip(Column x, Column values, std::size_t count,
                                                  double period);

  /// The bytes are the same on every machine, and every later release reads them.
  [[nodiscard]] COSCOS_API std::vector<std::byte> to_bytes() const;
  /// It also reads the bytes of a Periodic, as an array of one.
  COSCOS_API static PeriodicArray from_bytes(std::span<const std::byte> bytes);

  // There is no move, so that no PeriodicArray is ever empty.
  PeriodicArray(const PeriodicArray&) = default;
  PeriodicArray& operator=(const PeriodicArray&) = default;
  ~PeriodicArray() = default;

  [[nodiscard]] COSCOS_API std::size_t size() const noexcept;
  /// Returns one function, which shares the array's memory and keeps it alive.
  COSCOS_API Periodic operator[](std::size_t i) const;

  COSCOS_API double operator()(std::size_t i, double x) const;
  COSCOS_VERSIONED_API Backend operator()(Which which, Values x, std::span<double> out,
                                          const Options& options = {}) const;
  Backend operator()(Which which, Values x, DenseOut<double> out,
                     const Options& options = {}) const {
    return (*this)(which, x, out.span, options);
  }

 private:
  explicit PeriodicArray(std::shared_ptr<const periodic::Pieces> functions) noexcept
      : pieces_(std::move(functions)) {}
  friend const periodic::Pieces& pieces_behind(const PeriodicArray& all) noexcept {
    return *all.pieces_;
  }

  std::shared_ptr<const periodic::Pieces> pieces_;
};

// Every call throws std::invalid_argument for an index that is out of range, and upper_limit does
// so for a function that has no inverse. Nothing is written then. On a CUDA stream, such an element
// gives NaN instead. A scalar call allocates nothing and takes no lock, unless it throws.

COSCOS_API double integrate(const PeriodicArray& all, std::size_t i, double lower, double upper,
                            Method method = Method::exact);
COSCOS_VERSIONED_API Backend integrate(const PeriodicArray& all, Which which, Values lower,
                                       Values upper, std::span<double> out,
                                       const Options& options = {});

COSCOS_API double mean(const PeriodicArray& all, std::size_t i, double lower, double upper,
                       Method method = Method::exact);
COSCOS_VERSIONED_API Backend mean(const PeriodicArray& all, Which which, Values lower, Values upper,
                                  std::span<double> out, const Options& options = {});

COSCOS_API double antiderivative(const PeriodicArray& all, std::size_t i, double x,
                                 Method method = Method::exact);
COSCOS_VERSIONED_API Backend antiderivative(const PeriodicArray& all, Which which, Values x,
                                            std::span<double> out, const Options& options = {});

COSCOS_API double upper_limit(const PeriodicArray& all, std::size_t i, double lower, double area,
                              Method method = Method::exact);
COSCOS_VERSIONED_API Backend upper_limit(const PeriodicArray& all, Which which, Values lower,
                                         Values area, std::span<double> out,
                                         const Options& options = {});

// These overloads take as `out` a dense array of another library, such as Eigen.

inline Backend integrate(const PeriodicArray& all, Which which, Values lower, Values upper,
                         DenseOut<double> out, const Options& options = {}) {
  return integrate(all, which, lower, upper, out.span, options);
}
inline Backend mean(const PeriodicArray& all, Which which, Values lower, Values upper,
                    DenseOut<double> out, const Options& options = {}) {
  return mean(all, which, lower, upper, out.span, options);
}
inline Backend antiderivative(const PeriodicArray& all, Which which, Values x, DenseOut<double> out,
                              const Options& options = {}) {
  return antiderivative(all, which, x, out.span, options);
}
inline Backend upper_limit(const PeriodicArray& all, Which which, Values lower, Values area,
                           DenseOut<double> out, const Options& options = {}) {
  return upper_limit(all, which, lower, area, out.span, options);
}

}  // namespace coscos
