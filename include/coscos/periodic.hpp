// Any periodic function, whose integrals and their inverse then take constant time.
//
// In the error bounds, eps is 2^-52. "The rounding of the limits" means that each limit may be off
// by 64 eps (|origin| + period). An argument that is not finite gives NaN.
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
class Pieces;
}
class PeriodicArray;

struct FitOptions {
  double origin = 0;     ///< f is fitted on [origin, origin + period).
  double tolerance = 0;  ///< It is relative to the largest |f|. 0 means as good as f allows.
  std::vector<double> breaks = {};  ///< Known jumps and kinks, in any order and any period.
  double resolution = 0;  ///< The narrowest feature that the fit must find. 0 means period / 4096.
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
///
///     const auto shop = coscos::Periodic::steps({8, 18}, {1, 0}, 24);  // open from 8 to 18
///     double hours = coscos::integrate(shop, 17, 33);                  // 2
///     double done = coscos::upper_limit(shop, 17, 3);                  // 34, or 10 the next day
///
///     const coscos::Periodic rate([](double t) { return std::exp(std::sin(t)); }, 2 * pi);
///     coscos::integrate(rate, lower, upper, out);  // three vectors of double
class Periodic {
 public:
  /// Sets y[i] to f(x[i]) for every i.
  using Sampler = std::function<void(std::span<const double> x, std::span<double> y)>;

  /// Fits f. It calls f from this thread alone, lets its exceptions through, and does not keep it.
  /// The fit rests on samples, so it can miss a feature narrower than the resolution that is not a
  /// break. A period that is the double nearest to pi 2^k means that true number.
  ///
  /// It calls f on [origin, origin + period). If f jumps at the origin, it also calls f in the next
  /// period, to check that f repeats. Put the origin in `breaks` to prevent that.
  template <class Function>
  requires std::is_invocable_r_v<double, Function&, double> Periodic(Function&& f, double period,
                                                                     const FitOptions& options = {})
      : Periodic(from_sampler(one_by_one(f), period, options)) {}

  /// This overload takes the name of an overloaded function.
  Periodic(double (&f)(double), double period, const FitOptions& options = {})
      : Periodic(&f, period, options) {}

  /// The same fit, for an f that is cheaper on arrays. It calls `sampler` a few dozen times at
  /// most, unless the fit needs thousands of pieces.
  COSCOS_PERIODIC_API static Periodic from_sampler(const Sampler& sampler, double period,
                                                   const FitOptions& options = {});

  /// Each value holds from its x to the next. The origin is the first x. There may be one more x
  /// than values, which must then close the period. If you have the centres of the bins, subtract
  /// half a bin: x holds their left edges.
  COSCOS_VERSIONED_API static Periodic steps(Column x, Column values, double period);

  /// Joins the points by straight lines, and the last one to the first of the next period. A
  /// repeated x is a jump.
  COSCOS_VERSIONED_API static Periodic linear(Column x, Column values, double period);

  /// The periodic cubic spline, which has two continuous derivatives. x must rise strictly. If the
  /// last x closes the period, its value must be the first one, to rounding.
  COSCOS_VERSIONED_API static Periodic spline(Column x, Column values, double period);

  /// The periodic cubic that never overshoots its points (Fritsch and Butland, 1984). It takes the
  /// same points as spline().
  COSCOS_VERSIONED_API static Periodic pchip(Column x, Column values, double period);

  /// The bytes are the same on every machine, and every later release reads them.
  [[nodiscard]] COSCOS_API std::vector<std::byte> to_bytes() const;
  COSCOS_API static Periodic from_bytes(std::span<const std::byte> bytes);

  // There is no move, so that no Periodic is ever empty.
  Periodic(const Periodic&) = default;
  Periodic& operator=(const Periodic&) = default;
  ~Periodic() = default;

  /// Returns f(x).
  /// Domain: all finite x.
  /// Error: error(), apart from the rounding of the limits.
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
  /// Whether upper_limit takes f, which is so if f is nowhere negative and not all zero.
  [[nodiscard]] COSCOS_API bool has_inverse() const noexcept;

 private:
  explicit Periodic(std::shared_ptr<const periodic::Pieces> functions) noexcept
      : pieces_(std::move(functions)) {}
  friend class PeriodicArray;
  friend const periodic::Pieces& pieces_behind(const Periodic& f) noexcept { return *f.pieces_; }

  template <class Function>
  static Sampler one_by_one(Function& f) {
    return [&f](std::span<const double> x, std::span<double> y) {
      for (std::size_t i = 0; i < x.size(); ++i) y[i] = std::invoke(f, double{x[i]});
    };
  }

  std::shared_ptr<const periodic::Pieces> pieces_;
};

// These functions refuse c1 and c2, and `fast` computes `exact`. A batch call also throws what any
// batch call does. A scalar call allocates nothing and takes no lock, unless it throws.

/// Returns the integral of f from `lower` to `upper`.
/// Domain: all finite limits.
/// Error: error() |upper - lower|, apart from the rounding of the limits.
COSCOS_API double integrate(const Periodic& f, double lower, double upper,
                            Method method = Method::exact);
COSCOS_VERSIONED_API Backend integrate(const Periodic& f, Values lower, Values upper,
                                       std::span<double> out, const Options& options = {});

/// Returns the integral divided by upper - lower, or f(lower) if the limits are equal.
/// Domain: all finite limits.
/// Error: error(), apart from the rounding of the limits.
COSCOS_API double mean(const Periodic& f, double lower, double upper,
                       Method method = Method::exact);
COSCOS_VERSIONED_API Backend mean(const Periodic& f, Values lower, Values upper,
                                  std::span<double> out, const Options& options = {});

/// Returns the integral from 0.
/// Domain: all finite x.
/// Error: as for integrate(f, 0, x).
COSCOS_API double antiderivative(const Periodic& f, double x, Method method = Method::exact);
COSCOS_VERSIONED_API Backend antiderivative(const Periodic& f, Values x, std::span<double> out,
                                            const Options& options = {});

/// Returns the u nearest to `lower` for which integrate(f, lower, u) is `area`. If the area is used
/// up, to within rounding, where a stretch of zeros begins, u is the near end of that stretch.
/// Domain: all finite arguments. It throws std::invalid_argument unless f.has_inverse().
/// Error: the integral up to u is within error() |u - lower| of the area, apart from the rounding
///        of u and of the limits.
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
