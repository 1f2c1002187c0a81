// The working memory of a call, and typed views of it.
//
// Each class that needs memory takes its views from an Arena in its constructor. Running the same
// constructors on an Arena without memory gives the size, so sizes and offsets cannot disagree.
//
// This file is compiled once per instruction set, so it calls no inline function from std.
#pragma once

#include <cstddef>

#include "correlation/plan.hpp"
#include "coscos/kernel/correlation/grid.hpp"

#if defined(__SANITIZE_ADDRESS__) || COSCOS_HAS_FEATURE(address_sanitizer)
#include <sanitizer/asan_interface.h>
#define COSCOS_GUARDS_VIEWS 1
#else
#define COSCOS_GUARDS_VIEWS 0
#endif

namespace coscos::matrices {

namespace math = kernel::correlation;

// The lane types of one instruction set.
template <class Isa>
struct Lanes {
  using One = kernel::Scalar<double, Isa>;
  using Narrow = typename Isa::template Lanes<double, 1>;
  using Wide = typename Isa::template Lanes<double, 2>;

  // Returns the distances from the k-th on, in radians. Spare lanes repeat the last distance.
  template <class V>
  static V distances(const Side& side, std::size_t k) {
    double lanes[V::size];
    for (int i = 0; i < V::size; ++i) lanes[i] = static_cast<double>(i);
    const V steps = V::load(lanes) + V(static_cast<double>(k));
    return min(steps, V(static_cast<double>(side.distances - 1))) * V(side.step);
  }
};

// Rows of equal length.
struct Rows {
  double* data;
  std::size_t length;

  COSCOS_INLINE double* operator[](std::size_t row) const { return data + row * length; }
};

// For each distance, the means of the products that math::Product lists. A line has only the first
// two.
struct Products {
  double* data;
  std::size_t count, rows, columns;  // `columns` is padded to whole vectors.

  COSCOS_INLINE double* operator()(int product, std::size_t row = 0) const {
    return data + (product * rows + row) * columns;
  }
};

template <class Isa>
class Arena {
 public:
  // `memory` starts on a cache line. If it is null, the arena only counts, and its views are null.
  explicit Arena(double* memory) : memory_(memory) {}

  [[nodiscard]] std::size_t used() const { return used_; }

  // Under AddressSanitizer, a poisoned gap follows each view, so an overrun in either direction is
  // reported.
  double* take(std::size_t count) {
    const std::size_t start = used_;
    used_ += padded(count) + (COSCOS_GUARDS_VIEWS != 0 ? gap : 0);
    if (memory_ == nullptr) return nullptr;
#if COSCOS_GUARDS_VIEWS
    ASAN_POISON_MEMORY_REGION(memory_ + start + count, (used_ - start - count) * sizeof(double));
#endif
    return memory_ + start;
  }

  Rows take_rows(std::size_t count, std::size_t length) { return {take(count * length), length}; }

  Products take_products(const Plan& plan) {
    const std::size_t count = plan.rows.distances == 1 ? 2 : math::products;
    const std::size_t columns = padded(plan.columns.distances);
    return {take(count * plan.rows.distances * columns), count, plan.rows.distances, columns};
  }

  // Returns the place of order 0 in an array for the orders from -below to above, plus the margins
  // that whole vectors need.
  double* take_orders(int below, int above) {
    const std::size_t before = below == 0 ? 0 : padded(below + math::margin);
    double* start = take(before + above + 2 * math::margin);
    return start == nullptr ? nullptr : start + before;
  }

  // Returns room for J_n(scale * distance), for every distance of one side.
  math::BesselValues take_bessel_values(const Side& side, double scale) {
    using One = typename Lanes<Isa>::One;
    const One longest = static_cast<double>(side.distances - 1) * side.step * scale;
    // One more group of orders allows for a rounded cosine that is above 1.
    const auto rows = static_cast<std::size_t>(last_order(max(longest, One(0x1p-32))).value) +
                      kernel::order_group + math::rows_before + math::zero_rows + 1;
    return {take(rows * padded(side.distances)), rows};
  }

 private:
  static constexpr std::size_t gap = 4 * widest_lanes;

  double* memory_;
  std::size_t used_ = 0;
};

}  // namespace coscos::matrices
