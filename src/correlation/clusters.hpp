// Sends each cluster down its path. One thread owns one object of this class.
//
// This file is compiled once per instruction set, so it calls no inline function from std.
#pragma once

#include "correlation/paths/by_expectation.hpp"
#include "correlation/paths/fixed_elevation.hpp"
#include "correlation/paths/grid.hpp"
#include "correlation/paths/line.hpp"

namespace coscos::matrices {

template <class Isa>
class Clusters {
 public:
  Clusters(const Plan& plan, Arena<Isa>& shared, Arena<Isa>& own)
      : plan_(plan),
        fixed_elevation_(plan, shared, own),
        by_expectation_(plan, own),
        line_(plan, shared, own),
        grid_(plan, shared, own),
        products_{own.take_products(plan), own.take_products(plan)} {}

  // The rough time of one cluster, on the slower path of this call.
  [[nodiscard]] double nanoseconds() const {
    if (plan_.with_spread == Path::line) return line_.nanoseconds();
    if (plan_.with_spread == Path::grid) return grid_.nanoseconds();
    const bool by_expectation = plan_.without_spread == Path::by_expectation;
    return (by_expectation ? by_expectation_.nanoseconds() : fixed_elevation_.nanoseconds()) +
           static_cast<double>(plan_.columns.distances * plan_.rows.distances) / (2 * Narrow::size);
  }

  void tabulate() const {
    fixed_elevation_.tabulate();
    line_.tabulate();
    grid_.tabulate();
  }

  // Calls use(i, products) for the clusters i from `first` to `end`, in order. The index runs
  // through all the matrices of the call. Every one of these clusters is valid.
  template <class Use>
  COSCOS_INLINE void for_each(std::size_t first, std::size_t end, const Part& part, Use use) const {
    for (std::size_t i = first; i < end;) {
      const int count = compute(i, i + 1 < end, part);
      for (int k = 0; k < count; ++k) use(i++, products_[k]);
    }
  }

  // A matrix with any invalid cluster is NaN.
  [[nodiscard]] bool is_valid(std::size_t cluster) const {
    const Angles a = angles_of(cluster);
    const auto finite = [](auto... x) { return (__builtin_isfinite(x) && ...); };
    return a.azimuth_deviation >= 0 && a.elevation_deviation >= 0 &&
           finite(a.azimuth, a.azimuth_deviation, a.elevation, a.elevation_deviation,
                  power_of(cluster));
  }

  [[nodiscard]] double power_of(std::size_t cluster) const {
    return value_at<One>(plan_.power, cluster).value;
  }

 private:
  using One = typename Lanes<Isa>::One;
  using Narrow = typename Lanes<Isa>::Narrow;

  [[nodiscard]] COSCOS_INLINE Angles angles_of(std::size_t cluster) const {
    const auto value = [&](const Operand& in) { return value_at<One>(in, cluster).value; };
    return {value(plan_.azimuth), value(plan_.azimuth_deviation), value(plan_.elevation),
            value(plan_.elevation_deviation)};
  }

  // Computes cluster i, and the next one too if both can share a pass over the Bessel values.
  // Returns how many of products_ it has written.
  [[nodiscard]] COSCOS_OUT_OF_LINE int compute(std::size_t i, bool has_next,
                                               const Part& part) const {
    const Angles angles = angles_of(i);
    if (angles.elevation_deviation != 0) {
      plan_.with_spread == Path::line ? line_.compute(angles, part, products_[0])
                                      : grid_.compute(angles, part, products_[0]);
      return 1;
    }

    kernel::Complex<One> up{1, 0};
    if (angles.elevation != 0) up = rotate_once(turns(One(angles.elevation)));
    int count = 1;
    if (plan_.without_spread == Path::by_expectation) {
      by_expectation_.compute(angles, up.re.value, part, products_[0]);
    } else if (fixed_elevation_.is_tabulated(up.re.value)) {
      const Angles next = angles_of(has_next ? i + 1 : i);
      if (has_next && next.elevation_deviation == 0 && next.elevation == angles.elevation)
        count = 2;
      fixed_elevation_.compute_from_bessel_values({angles, next}, count, part, products_);
    } else {
      fixed_elevation_.compute(angles, up.re.value, part, products_[0]);
    }
    for (int k = 0; k < count && plan_.rows.distances > 1; ++k)
      derive_rows(up.im, part, products_[k]);
    return count;
  }

  // With no elevation spread, each row of the products is row 0 times the phase of its height.
  // `sine` is that of the elevation. Row 0 is the source, so it is written last.
  void derive_rows(One sine, const Part& part, const Products& out) const {
    for (std::size_t row = part.end_row; row-- > part.first_row;) {
      const auto phase =
          rotate_once(turns(Lanes<Isa>::template distances<One>(plan_.rows, row) * sine));
      for (std::size_t k = part.first_column; k < part.end_column; k += Narrow::size) {
        const Narrow real = Narrow::load(out(math::cos_cos) + k);
        const Narrow imaginary = Narrow::load(out(math::sin_cos) + k);
        (real * phase.re.value).store(out(math::cos_cos, row) + k);
        (imaginary * phase.re.value).store(out(math::sin_cos, row) + k);
        (real * phase.im.value).store(out(math::cos_sin, row) + k);
        (imaginary * phase.im.value).store(out(math::sin_sin, row) + k);
      }
    }
  }

  const Plan& plan_;
  FixedElevationPath<Isa> fixed_elevation_;
  ExpectationPath<Isa> by_expectation_;
  LinePath<Isa> line_;
  GridPath<Isa> grid_;
  Products products_[2];
};

}  // namespace coscos::matrices
