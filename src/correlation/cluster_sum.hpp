// The sum of a matrix's clusters, each times its power.
//
// It is a compensated sum (Ogita, Rump and Oishi's Sum2): the rounding errors are added up apart,
// and join the result at the end. So the error bound holds for any number of clusters.
//
// This file is compiled once per instruction set, so it calls no inline function from std.
#pragma once

#include "correlation/workspace.hpp"

namespace coscos::matrices {

template <class Isa>
class ClusterSum {
 public:
  ClusterSum(const Plan& plan, Arena<Isa>& arena)
      : plan_(plan), sums_(arena.take_products(plan)), errors_(arena.take_products(plan)) {}

  // `cluster` counts from 0 within its matrix, and the clusters come in order.
  void add(const Products& terms, double power, std::size_t cluster, const Part& part) const {
    using V = typename Lanes<Isa>::Narrow;
    const bool is_last = cluster + 1 == plan_.clusters;
    const Products sums = sums_;
    const Products errors = errors_;
    for (int product = 0; product < static_cast<int>(terms.count); ++product) {
      for (std::size_t row = part.first_row; row < part.end_row; ++row) {
        const double* term = terms(product, row);
        double* high = sums(product, row);
        double* low = errors(product, row);
        for (std::size_t k = part.first_column; k < part.end_column; k += V::size) {
          kernel::DoubleDouble<V> sum{V::load(term + k) * V(power), 0};
          if (cluster > 0) sum = plus<V>({V::load(high + k), V::load(low + k)}, sum.high);
          (is_last ? sum.high + sum.low : sum.high).store(high + k);
          sum.low.store(low + k);
        }
      }
    }
  }

  // This is complete after the last cluster has been added.
  [[nodiscard]] const Products& total() const { return sums_; }

  // Returns the diagonal of a matrix, which is the sum of its powers.
  [[nodiscard]] double diagonal(std::size_t matrix) const {
    using One = typename Lanes<Isa>::One;
    kernel::DoubleDouble<One> sum{0, 0};
    for (std::size_t i = matrix * plan_.clusters; i < (matrix + 1) * plan_.clusters; ++i) {
      sum = plus(sum, value_at<One>(plan_.power, i));
    }
    return (sum.high + sum.low).value;
  }

 private:
  // After an overflow the rounding error is NaN, and it must not spoil the infinite sum.
  template <class V>
  COSCOS_INLINE static kernel::DoubleDouble<V> plus(const kernel::DoubleDouble<V>& sum,
                                                    const V& term) {
    const kernel::DoubleDouble<V> next = kernel::two_sum(sum.high, term);
    return {next.high, select(kernel::is_finite(next.low), next.low, V(0)) + sum.low};
  }

  const Plan& plan_;
  Products sums_, errors_;
};

}  // namespace coscos::matrices
