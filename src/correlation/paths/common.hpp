// What the four paths share. Each path is a class with the same members:
//
//   a constructor   takes its Bessel values from the arena that all threads share, and its scratch
//                   space from the thread's own. It takes nothing if no cluster needs this path
//   nanoseconds()   the rough time of one cluster, as if no weight ended early
//   tabulate()      computes its Bessel values, once per call
//   compute()       writes the Products of one cluster of unit power, for one Part
//
// This file is compiled once per instruction set, so it calls no inline function from std.
#pragma once

#include "correlation/workspace.hpp"

namespace coscos::matrices {

// The angles of one cluster. They are finite, and the deviations are not negative.
struct Angles {
  double azimuth, azimuth_deviation, elevation, elevation_deviation;
};

template <class Isa>
class PathBase : protected Lanes<Isa> {
 protected:
  using Narrow = typename Lanes<Isa>::Narrow;
  // The harmonics have long chains of FMAs, so more lanes cost little.
  static constexpr int harmonic_vectors = Narrow::size >= 8 ? 2 : 4;
  using Harmonics = math::Harmonics<typename Isa::template Lanes<double, harmonic_vectors>>;

  explicit PathBase(const Plan& call) : plan(call) {}

  static int least(int a, int b) { return a < b ? a : b; }

  // A core sums about two vectors of terms per nanosecond.
  static double nanoseconds_for(double terms) { return 100 + terms / (2 * Narrow::size); }

  [[nodiscard]] Harmonics azimuth_of(const Angles& angles) const {
    return {plan.density, angles.azimuth, angles.azimuth_deviation, plan.column_orders};
  }
  [[nodiscard]] Harmonics elevation_of(const Angles& angles) const {
    return {plan.density, angles.elevation, angles.elevation_deviation,
            plan.column_orders + plan.row_orders};
  }

  static void tabulate_side(const Side& side, double scale, const math::BesselValues& values) {
    for (std::size_t k = 0; k < side.distances; k += Narrow::size) {
      math::tabulate(Lanes<Isa>::template distances<Narrow>(side, k) * scale,
                     values.template block<Narrow>(k));
    }
  }

  const Plan& plan;
};

}  // namespace coscos::matrices
