// The path for a cluster with both spreads on a grid: a Fourier series in the elevation for each
// column distance and for each row distance, and then a dot product for each pair of them.
//
// This file is compiled once per instruction set, so it calls no inline function from std.
#pragma once

#include "correlation/paths/common.hpp"

namespace coscos::matrices {

template <class Isa>
class GridPath : PathBase<Isa> {
  using Base = PathBase<Isa>;
  using Base::least;
  using Base::plan;
  using typename Base::Harmonics;
  using typename Base::Narrow;
  using Wide = typename Lanes<Isa>::Wide;

 public:
  GridPath(const Plan& call, Arena<Isa>& shared, Arena<Isa>& own) : Base(call) {
    if (plan.with_spread != Path::grid) return;
    column_bessel_ = shared.take_bessel_values(plan.columns, 0.5);
    row_bessel_ = shared.take_bessel_values(plan.rows, 1);
    azimuth_ = own.take_orders(2, plan.column_orders);
    cosines_ = own.take_orders(plan.row_orders, plan.column_orders + plan.row_orders);
    sines_ = own.take_orders(plan.row_orders, plan.column_orders + plan.row_orders);
    const std::size_t terms = padded(plan.column_orders + math::margin);
    column_series_ = own.take(terms * Narrow::size);
    real_row_series_ = own.take_rows(plan.rows.distances, terms);
    imaginary_row_series_ = own.take_rows(plan.rows.distances, terms);
  }

  [[nodiscard]] double nanoseconds() const {
    const auto columns = static_cast<double>(padded(plan.columns.distances));
    const auto rows = static_cast<double>(plan.rows.distances);
    const double orders = plan.column_orders;
    return Base::nanoseconds_for(orders *
                                 (columns * (orders / 12 + rows) + 2 * rows * plan.row_orders));
  }

  void tabulate() const {
    if (plan.with_spread != Path::grid) return;
    Base::tabulate_side(plan.columns, 0.5, column_bessel_);
    Base::tabulate_side(plan.rows, 1, row_bessel_);
  }

  COSCOS_OUT_OF_LINE void compute(const Angles& angles, const Part& part,
                                  const Products& out) const {
    const Harmonics azimuth = this->azimuth_of(angles);
    azimuth.fill(math::Kind::alternating, azimuth_, azimuth.last() + 4);
    azimuth_[0] = 0.5;
    azimuth_[-1] = azimuth_[-2] = 0;

    const Harmonics elevation = this->elevation_of(angles);
    const int terms = least(plan.column_orders, elevation.last() + plan.row_orders);
    const int count = terms / 4 * 4 + 4;
    const int before = plan.row_orders + 2;
    elevation.fill(math::Kind::cosines, cosines_, before, count + before);
    elevation.fill(math::Kind::sines, sines_, before, count + before);

    for (std::size_t row = part.first_row; row < part.end_row; ++row) {
      const double* block = row_bessel_.template block<Narrow>(row);
      math::row_series<Wide>(block + row % Narrow::size, Narrow::size,
                             math::StoredBessel<Narrow>(block).top(), cosines_, sines_,
                             elevation.last(), count, real_row_series_[row],
                             imaginary_row_series_[row]);
    }
    for (std::size_t k = part.first_column; k < part.end_column; k += Narrow::size) {
      const math::StoredBessel<Narrow> j(column_bessel_.template block<Narrow>(k));
      const int needed = least(count, j.top() / 2 * 4 + 4);
      math::column_series(j, azimuth_, azimuth.last(), needed, column_series_);
      for (std::size_t row = part.first_row; row < part.end_row; ++row) {
        Narrow sums[math::products];
        math::dot_products(column_series_, real_row_series_[row], imaginary_row_series_[row],
                           needed, sums);
        COSCOS_UNROLL
        for (int p = 0; p < math::products; ++p) sums[p].store(out(p, row) + k);
      }
    }
  }

 private:
  math::BesselValues column_bessel_{}, row_bessel_{};
  double *azimuth_ = nullptr, *cosines_ = nullptr, *sines_ = nullptr;  // The harmonics, by order.
  double* column_series_ = nullptr;  // One vector of column distances for each term.
  Rows real_row_series_{}, imaginary_row_series_{};
};

}  // namespace coscos::matrices
