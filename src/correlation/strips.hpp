// The distinct entries of one matrix: its clusters summed, and laid out for fill.hpp.
//
// Compiled once per instruction set, so like the kernels it calls nothing inline from std.
#pragma once

#include "correlation/cluster.hpp"

namespace coscos::matrices {

template <class Isa>
class Strips {
 public:
  static std::size_t scratch_size(const Plan& plan, const Layout<Isa>& layout) {
    return 3 * layout.parts + Cluster<Isa>::scratch_size(plan, layout);
  }

  Strips(const Plan& plan, const Layout<Isa>& layout, double* tables, double* scratch,
         const Part& part, double* strips)
      : plan_(plan),
        part_(part),
        products_(layout.is_line ? 2 : math::products),
        latest_(scratch),
        high_(scratch + layout.parts),
        low_(scratch + 2 * layout.parts),
        strips_(strips),
        cluster_(plan, layout, tables, scratch + 3 * layout.parts, part, latest_) {}

  // If `more` follow, the next call is for the next matrix.
  void compute(std::size_t matrix, bool more) {
    const std::size_t first = matrix * plan_.clusters;
    const std::size_t end = first + plan_.clusters;
    double diagonal = 0;
    for (std::size_t i = first; i < end; ++i) {
      if (!is_valid(i)) return place_nan();
      const bool has_next = (more || i + 1 < end) && is_valid(i + 1);
      const Angles next = angles_of(has_next ? i + 1 : i);
      cluster_.compute(angles_of(i), has_next ? &next : nullptr);
      add(value(plan_.power, i), i - first);
      diagonal += value(plan_.power, i);
    }
    place(diagonal);
  }

 private:
  using One = typename Layout<Isa>::One;
  using V = typename Layout<Isa>::Narrow;

  static double value(const Operand& in, std::size_t i) { return value_at<One>(in, i).value; }

  [[nodiscard]] Angles angles_of(std::size_t i) const {
    return {value(plan_.azimuth, i), value(plan_.azimuth_deviation, i), value(plan_.elevation, i),
            value(plan_.elevation_deviation, i)};
  }

  [[nodiscard]] bool is_valid(std::size_t i) const {
    const Angles a = angles_of(i);
    const auto finite = [](auto... x) { return (__builtin_isfinite(x) && ...); };
    return a.azimuth_deviation >= 0 && a.elevation_deviation >= 0 &&
           finite(a.azimuth, a.azimuth_deviation, a.elevation, a.elevation_deviation,
                  value(plan_.power, i));
  }

  // The sum keeps what it rounds away, so that the bound holds for any number of clusters.
  void add(double power, std::size_t cluster) {
    for (int product = 0; product < products_; ++product) {
      for (std::size_t row = part_.first_row; row < part_.end_row; ++row) {
        const std::size_t start = cluster_.offset(product, row);
        for (std::size_t i = start + part_.first_column; i < start + part_.end_column;
             i += V::size) {
          kernel::Precise<V> sum{V::load(latest_ + i) * V(power), 0};
          if (cluster > 0) {
            sum = kernel::precise_sum(V::load(high_ + i), sum.high);
            sum.low = select(kernel::is_finite(sum.low), sum.low, V(0)) + V::load(low_ + i);
          }
          (cluster + 1 == plan_.clusters ? sum.high + sum.low : sum.high).store(high_ + i);
          sum.low.store(low_ + i);
        }
      }
    }
  }

  // Where the entry goes for antennas that are so many columns and rows apart.
  [[nodiscard]] double* entry(std::ptrdiff_t columns, std::ptrdiff_t rows) const {
    const auto across = static_cast<std::ptrdiff_t>(plan_.columns.antennas) - 1;
    const auto up = static_cast<std::ptrdiff_t>(plan_.rows.distances) - 1;
    return strips_ + 2 * ((up - rows) * (2 * across + 1) + across - columns);
  }

  // Calls get(k, row, the sign of h) for half the entries, and mirrors them. No zero is
  // negative, since adding 0 has made those of the sums positive.
  template <class Get>
  COSCOS_INLINE void place_each(Get get) {
    const std::ptrdiff_t right = plan_.columns.reversed ? -1 : 1;
    const std::ptrdiff_t up = plan_.rows.reversed ? -1 : 1;
    const bool apart = plan_.columns.distances > 1;
    const std::size_t end = apart ? part_.end_column : plan_.columns.antennas;
    for (std::size_t row = part_.first_row; row < part_.end_row; ++row) {
      const auto rows = up * static_cast<std::ptrdiff_t>(row);
      for (std::ptrdiff_t sign = 1; sign >= (row == 0 ? 1 : -1); sign -= 2) {
        double* ahead = entry(0, rows);
        double* behind = entry(0, -rows);
        for (std::size_t k = part_.first_column; k < end; ++k) {
          const kernel::Complex<double> value = get(apart ? k : 0, row, static_cast<double>(sign));
          const std::ptrdiff_t shift = 2 * sign * right * static_cast<std::ptrdiff_t>(k);
          behind[shift] = value.re;
          behind[shift + 1] = kernel::with_one_nan(One(0 - value.im)).value;
          ahead[-shift] = value.re;
          ahead[1 - shift] = value.im;
        }
      }
    }
  }

  void place(double diagonal) {
    const double* sums = high_;
    const std::size_t apart = cluster_.offset(1, 0);
    const std::size_t width = cluster_.offset(0, 1);
    place_each([&](std::size_t k, std::size_t row, double sign) -> kernel::Complex<double> {
      const double* p = sums + row * width + k;
      if (k == 0 && row == 0) return {diagonal, 0};
      if (row == 0) return {p[0], p[math::sin_cos * apart]};
      if (k == 0) return {p[0], p[math::cos_sin * apart]};
      return {p[0] - sign * p[math::sin_sin * apart],
              p[math::cos_sin * apart] + sign * p[math::sin_cos * apart]};
    });
  }

  COSCOS_OUT_OF_LINE void place_nan() {
    place_each([](std::size_t, std::size_t, double) -> kernel::Complex<double> {
      return {kernel::Limits<double>::nan, kernel::Limits<double>::nan};
    });
  }

  const Plan& plan_;
  const Part& part_;
  int products_;
  double *latest_, *high_, *low_;  // each laid out as Cluster::offset() says
  double* strips_;
  Cluster<Isa> cluster_;
};

}  // namespace coscos::matrices
