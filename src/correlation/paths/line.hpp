// The path for a cluster with both spreads on one row of antennas: a quadratic form in Bessel
// values.
//
// This file is compiled once per instruction set, so it calls no inline function from std.
#pragma once

#include "correlation/paths/common.hpp"
#include "coscos/kernel/correlation/line.hpp"

namespace coscos::matrices {

template <class Isa>
class LinePath : PathBase<Isa> {
  using Base = PathBase<Isa>;
  using Base::least;
  using Base::plan;
  using typename Base::Harmonics;
  using typename Base::Narrow;
  using Band = math::Band<Narrow>;

 public:
  LinePath(const Plan& call, Arena<Isa>& shared, Arena<Isa>& own) : Base(call) {
    if (plan.with_spread != Path::line) return;
    bessel_ = shared.take_bessel_values(plan.columns, 0.5);
    azimuth_ = own.take_orders(plan.column_orders, plan.column_orders);
    elevation_ = own.take_orders(plan.column_orders, plan.column_orders);
    band_ = own.take_rows(Band::rows, padded(plan.column_orders + math::margin));
  }

  [[nodiscard]] double nanoseconds() const {
    const double orders = plan.column_orders;
    return Base::nanoseconds_for(static_cast<double>(padded(plan.columns.distances)) * orders *
                                 (orders / 12 + 1));
  }

  void tabulate() const {
    if (plan.with_spread == Path::line) Base::tabulate_side(plan.columns, 0.5, bessel_);
  }

  COSCOS_OUT_OF_LINE void compute(const Angles& angles, const Part& part,
                                  const Products& out) const {
    const Harmonics azimuth = this->azimuth_of(angles);
    const Harmonics elevation = this->elevation_of(angles);
    const int shorter = least(azimuth.last(), elevation.last());
    const int longer = azimuth.last() + elevation.last() - shorter;
    const math::BesselValues values = bessel_;
    const auto bessel = [&](std::size_t k) {
      return math::StoredBessel<Narrow>(values.template block<Narrow>(k));
    };
    const int top = bessel(part.end_column - 1).top();
    const int before = least(shorter, top) + Band::overshoot;
    azimuth.fill(math::Kind::alternating, azimuth_, before, longer + Band::overshoot);
    elevation.fill(math::Kind::cosines, elevation_, before, longer + Band::overshoot);

    double* re = out(math::cos_cos);
    double* im = out(math::sin_cos);
    std::size_t nearest = part.first_column;  // The shortest distance that has the band's orders.
    for (int first = 0; first <= top; first += Band::rows) {
      const Band band(azimuth_, elevation_, shorter, longer, first, band_.data,
                      static_cast<int>(band_.length));
      if (band.empty()) break;
      while (bessel(nearest).top() < first) nearest += Narrow::size;
      for (std::size_t k = nearest; k < part.end_column; k += Narrow::size) {
        kernel::Complex<Narrow> sum{0, 0};
        if (first > 0) sum = {Narrow::load(re + k), Narrow::load(im + k)};
        sum = band.add_to(sum, bessel(k));
        sum.re.store(re + k);
        sum.im.store(im + k);
      }
    }
  }

 private:
  math::BesselValues bessel_{};
  double *azimuth_ = nullptr, *elevation_ = nullptr;  // The harmonics of each angle, by order.
  Rows band_{};
};

}  // namespace coscos::matrices
