// The path for a cluster with no elevation spread on antennas that are far apart: one expectation
// for each horizontal distance, whose cost does not grow with the distance. It writes row 0 of the
// products.
//
// This file is compiled once per instruction set, so it calls no inline function from std.
#pragma once

#include "correlation/paths/common.hpp"
#include "operations/expectation.hpp"

namespace coscos::matrices {

template <class Isa>
class ExpectationPath : PathBase<Isa> {
  using Base = PathBase<Isa>;
  using Base::plan;
  using Op = operations::Expectation<2>;

 public:
  ExpectationPath(const Plan& call, Arena<Isa>& own) : Base(call) {
    if (plan.without_spread != Path::by_expectation) return;
    depths_ = own.take(plan.columns.distances);
    means_ = own.take(2 * plan.columns.distances);
  }

  [[nodiscard]] double nanoseconds() const {
    return Base::nanoseconds_for(Op::cost(constants()).typical *
                                 static_cast<double>(plan.columns.distances));
  }

  // `cosine` is that of the elevation.
  void compute(const Angles& angles, double cosine, const Part& part, const Products& out) const {
    const std::size_t count = part.end_column - part.first_column;
    for (std::size_t i = 0; i < count; ++i) {
      depths_[i] = static_cast<double>(part.first_column + i) * plan.columns.step * cosine;
    }
    const auto once = [](double value) { return Operand{nullptr, 0, value, 0}; };
    const Op::Inputs<Operand> inputs{.centre = once(angles.azimuth),
                                     .deviation = once(angles.azimuth_deviation),
                                     .amplitude = once(1),
                                     .depth = {depths_, 1, 0, 0},
                                     .frequency = once(1),
                                     .phase = once(0),
                                     .carrier = once(0),
                                     .offset = once(0)};
    const Op::Constants shape = constants();
    Job job{count, sizeof(double), input_count<Op>, Op::outputs, 0, &shape, {}, {}, means_, {}};
    __builtin_memcpy(job.in, &inputs, sizeof inputs);
    plan.expectations(job, cpu::Stores::cached);
    for (std::size_t i = 0; i < count; ++i) {
      out(math::cos_cos)[part.first_column + i] = means_[2 * i];
      out(math::sin_cos)[part.first_column + i] = means_[2 * i + 1];
    }
  }

 private:
  [[nodiscard]] Op::Constants constants() const {
    return {Outer::expi, Inner::sin, plan.density, math::none_stored};
  }

  double* depths_ = nullptr;
  double* means_ = nullptr;  // Complex numbers, each real part before its imaginary part.
};

}  // namespace coscos::matrices
