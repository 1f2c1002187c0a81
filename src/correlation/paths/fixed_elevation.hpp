// The path for a cluster with no elevation spread: a Bessel series for each horizontal distance. It
// writes row 0 of the products, from which the caller derives the other rows.
//
// This file is compiled once per instruction set, so it calls no inline function from std.
#pragma once

#include "correlation/paths/common.hpp"
#include "coscos/kernel/correlation/fixed_elevation.hpp"

namespace coscos::matrices {

template <class Isa>
class FixedElevationPath : PathBase<Isa> {
  using Base = PathBase<Isa>;
  using Base::least;
  using Base::plan;
  using typename Base::Harmonics;
  using One = typename Lanes<Isa>::One;
  using Wide = typename Lanes<Isa>::Wide;

 public:
  FixedElevationPath(const Plan& call, Arena<Isa>& shared, Arena<Isa>& own) : Base(call) {
    if (plan.without_spread != Path::fixed_elevation) return;
    for (double*& each : harmonics_) each = own.take_orders(0, plan.recurrence_orders);

    // The Bessel values are kept only if they are used again, and fit in the cache. They are those
    // of the elevation that all clusters share, or else of elevation 0.
    has_shared_data_ = plan.recurrence_orders * padded(plan.columns.distances) <= (1U << 18) &&
                       (plan.matrices > 1 || plan.clusters > 1);
    if (!has_shared_data_) return;
    bessel_ = shared.take_bessel_values(plan.columns, 1);
    const One elevation = plan.elevation.data == nullptr ? plan.elevation.value : 0;
    if (all(is_finite(elevation))) tabulated_cosine_ = rotate_once(turns(elevation)).re.value;
  }

  [[nodiscard]] double nanoseconds() const {
    return Base::nanoseconds_for(2.0 * static_cast<double>(padded(plan.columns.distances)) *
                                 plan.column_orders);
  }

  void tabulate() const {
    for (std::size_t k = 0; has_shared_data_ && k < plan.columns.distances; k += Wide::size) {
      math::StoredBessel<Wide>::record(distances(k) * tabulated_cosine_,
                                       bessel_.template block<Wide>(k));
    }
  }

  // `cosine` is that of the elevation.
  [[nodiscard]] bool is_tabulated(double cosine) const {
    return has_shared_data_ && cosine == tabulated_cosine_;
  }

  // Runs Miller's recurrence itself.
  void compute(const Angles& angles, double cosine, const Part& part, const Products& out) const {
    this->azimuth_of(angles).fill(math::Kind::alternating, harmonics_[0],
                                  plan.recurrence_orders + kernel::order_group);
    for (std::size_t k = part.first_column; k < part.end_column; k += Wide::size) {
      kernel::Bessel<Wide> j(distances(k) * cosine, math::none_stored);
      kernel::Complex<Wide> mean[1];
      math::fixed_elevation_sums<Wide>(j, j.top(), {harmonics_[0]}, mean);
      store(mean[0], out, k);
    }
  }

  // Gives the same bits from the stored values. Reading them takes most of the time, so one pass
  // over them serves two clusters. If `count` is 1, only the first of each array is used.
  void compute_from_bessel_values(const Angles (&angles)[2], int count, const Part& part,
                                  const Products (&out)[2]) const {
    const Harmonics first = this->azimuth_of(angles[0]);
    const Harmonics second = count == 2 ? this->azimuth_of(angles[1]) : first;
    const int last = first.last() + second.last() - least(first.last(), second.last());
    first.fill(math::Kind::alternating, harmonics_[0], last + 1);
    if (count == 2) second.fill(math::Kind::alternating, harmonics_[1], last + 1);
    for (std::size_t k = part.first_column; k < part.end_column; k += Wide::size) {
      const math::StoredBessel<Wide> j(bessel_.template block<Wide>(k));
      kernel::Complex<Wide> means[2];
      math::fixed_elevation_sums<Wide>(j, least(j.top(), (last + 1) / 2 * 2),
                                       {harmonics_[0], harmonics_[count - 1]}, means);
      store(means[0], out[0], k);
      store(means[1], out[1], k);
    }
  }

 private:
  [[nodiscard]] Wide distances(std::size_t k) const {
    return Lanes<Isa>::template distances<Wide>(plan.columns, k);
  }

  COSCOS_INLINE static void store(const kernel::Complex<Wide>& mean, const Products& out,
                                  std::size_t k) {
    mean.re.store(out(math::cos_cos) + k);
    mean.im.store(out(math::sin_cos) + k);
  }

  double* harmonics_[2] = {};  // The azimuth's harmonics, for each of two clusters.
  bool has_shared_data_ = false;
  math::BesselValues bessel_{};
  double tabulated_cosine_ = 1;
};

}  // namespace coscos::matrices
