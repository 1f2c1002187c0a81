// Any periodic function, whose integrals and their inverse then take constant time.
//
// An integral is within error() |upper - lower| of the true one, with limits that may each be off
// by 64 eps (|origin| + period), where eps = 2^-52. A limit or an area that is not finite gives
// NaN.
#pragma once

#include "coscos/needs_cxx20.hpp"

#include <concepts>
#include <cstddef>
#include <functional>
#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

#include "coscos/export.h"
#include "coscos/options.hpp"
#include "coscos/values.hpp"  // IWYU pragma: export

namespace coscos {

namespace periodic {
class Table;
}

struct FitOptions {
  double origin = 0;     ///< f is fitted on [origin, origin + period).
  double tolerance = 0;  ///< It is relative to the largest |f|. 0 means as good as f allows.
  std::vector<double> breaks = {};  ///< Known jumps and kinks, in any order and any period.
};

/// A column of a table: numbers in braces, an array of double, or a Strided<double>.
class Column {
 public:
  constexpr Column(std::initializer_list<double> numbers) noexcept
      : view{std::data(numbers), numbers.size(), 1} {}

  template <class Array>
  requires(!Number<Array> && std::convertible_to<const Array&, Values>) constexpr Column(
      const Array& numbers) noexcept
      : view(Values(numbers).strided()) {}

  Strided<double> view;
};

/// A Periodic is immutable, cheap to copy, and safe to use from many threads. The functions that
/// make one throw std::invalid_argument if they cannot. The message names the place and the way
/// out.
class Periodic {
 public:
  /// Sets y[i] to f(x[i]) for every i.
  using Sampler = std::function<void(std::span<const double> x, std::span<double> y)>;

  /// Fits f. It calls f from this thread alone, lets its exceptions through, and does not keep it.
  /// The fit rests on samples, so it can miss a feature narrower than period / 4096 that is not a
  /// break. A period that is the double nearest to pi 2^k means that true number.
  template <class Function>
  requires std::is_invocable_r_v<double, Function&, double> Periodic(Function&& f, double period,
                                                                     const FitOptions& options = {})
      : Periodic(from_sampler(one_by_one(f), period, options)) {}

  /// This overload takes the name of an overloaded function.
  Periodic(double (&f)(double), double period, const FitOptions& options = {})
      : Periodic(&f, period, options) {}

  /// The same fit, for an f that is cheaper on arrays. It calls `sampler` a few dozen times at
  /// most, unless the fit needs thousands of pieces.
  COSCOS_VERSIONED_API static Periodic from_sampler(const Sampler& sampler, double period,
                                                    const FitOptions& options = {});

  /// Each value holds from its x to the next. The origin is the first x. There may be one more x
  /// than values, which must then close the period.
  COSCOS_VERSIONED_API static Periodic steps(Column x, Column values, double period);

  /// Joins the points by straight lines, and the last one to the first of the next period. A
  /// repeated x is a jump.
  COSCOS_VERSIONED_API static Periodic linear(Column x, Column values, double period);

  /// The bytes are the same on every machine, and every later release reads them.
  [[nodiscard]] COSCOS_API std::vector<std::byte> to_bytes() const;
  COSCOS_API static Periodic from_bytes(std::span<const std::byte> bytes);

  // There is no move, so that no Periodic is ever empty.
  Periodic(const Periodic&) = default;
  Periodic& operator=(const Periodic&) = default;
  ~Periodic() = default;

  COSCOS_API double operator()(double x) const noexcept;
  COSCOS_VERSIONED_API Backend operator()(Values x, std::span<double> out,
                                          const Options& options = {}) const;
  Backend operator()(Values x, DenseOut<double> out, const Options& options = {}) const {
    return (*this)(x, out.span, options);
  }

  [[nodiscard]] COSCOS_API double average() const noexcept;
  [[nodiscard]] COSCOS_API double period() const noexcept;
  [[nodiscard]] COSCOS_API double origin() const noexcept;
  /// The absolute error of a value or a mean. For a fit, it is an estimate from the samples.
  [[nodiscard]] COSCOS_API double error() const noexcept;
  [[nodiscard]] COSCOS_API std::size_t pieces() const noexcept;

 private:
  explicit Periodic(std::shared_ptr<const periodic::Table> table) noexcept
      : table_(std::move(table)) {}
  friend const periodic::Table& table_behind(const Periodic& f) noexcept { return *f.table_; }

  template <class Function>
  static Sampler one_by_one(Function& f) {
    return [&f](std::span<const double> x, std::span<double> y) {
      for (std::size_t i = 0; i < x.size(); ++i) y[i] = std::invoke(f, double{x[i]});
    };
  }

  std::shared_ptr<const periodic::Table> table_;
};

// These functions refuse c1 and c2, and `fast` computes `exact`. A batch call also throws what any
// batch call does. A scalar call allocates nothing and takes no lock, unless it throws.

COSCOS_API double integrate(const Periodic& f, double lower, double upper,
                            Method method = Method::exact);
COSCOS_VERSIONED_API Backend integrate(const Periodic& f, Values lower, Values upper,
                                       std::span<double> out, const Options& options = {});

/// Returns the integral divided by upper - lower, or f(lower) if the limits are equal.
COSCOS_API double mean(const Periodic& f, double lower, double upper,
                       Method method = Method::exact);
COSCOS_VERSIONED_API Backend mean(const Periodic& f, Values lower, Values upper,
                                  std::span<double> out, const Options& options = {});

/// Returns the integral from 0.
COSCOS_API double antiderivative(const Periodic& f, double x, Method method = Method::exact);
COSCOS_VERSIONED_API Backend antiderivative(const Periodic& f, Values x, std::span<double> out,
                                            const Options& options = {});

/// Returns the u nearest to `lower` for which integrate(f, lower, u) is `area`, to within
/// 1e-14 max|f| (period + max(|lower|, |u|)). It throws std::invalid_argument if f is negative
/// anywhere, or is zero everywhere.
COSCOS_API double upper_limit(const Periodic& f, double lower, double area,
                              Method method = Method::exact);
COSCOS_VERSIONED_API Backend upper_limit(const Periodic& f, Values lower, Values area,
                                         std::span<double> out, const Options& options = {});

// These overloads take as `out` a dense array of another library, such as Eigen.

inline Backend integrate(const Periodic& f, Values lower, Values upper, DenseOut<double> out,
                         const Options& options = {}) {
  return integrate(f, lower, upper, out.span, options);
}
inline Backend mean(const Periodic& f, Values lower, Values upper, DenseOut<double> out,
                    const Options& options = {}) {
  return mean(f, lower, upper, out.span, options);
}
inline Backend antiderivative(const Periodic& f, Values x, DenseOut<double> out,
                              const Options& options = {}) {
  return antiderivative(f, x, out.span, options);
}
inline Backend upper_limit(const Periodic& f, Values lower, Values area, DenseOut<double> out,
                           const Options& options = {}) {
  return upper_limit(f, lower, area, out.span, options);
}

}  // namespace coscos
