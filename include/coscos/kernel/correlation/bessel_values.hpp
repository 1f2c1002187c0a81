// The values J_n(z) for the distances along one side of an antenna array. All the matrices of a
// call share them.
//
// There is one block for each vector of distances. A block has one row for each order n, and
// that row is one vector, whose lanes are the distances.
#pragma once

#include <cstddef>

#include "coscos/kernel/correlation/harmonics.hpp"

namespace coscos::kernel::correlation {

constexpr BesselCoefficients none_stored{};

// Three more rows come before the row of order 0. They hold the top order and the two scale
// factors.
enum BlockRow : int { top_row = -3, total_row = -2, odd_scale_row = -1 };
constexpr int rows_before = 3;
constexpr int zero_rows = 8;  // This many rows of zeros follow the top order.

// The stored output of Miller's recurrence, in one block. Reading it gives the same bits as running
// the recurrence.
template <class V>
class StoredBessel {
 public:
  COSCOS_OUT_OF_LINE static void record(const V& z, double* block) {
    Bessel<V> bessel(z, none_stored);
    for (int n = bessel.top(); n > 0; n -= 2) {
      const auto j = bessel.next(n);
      j.even.store(block + n * V::size);
      j.odd.store(block + (n - 1) * V::size);
    }
    bessel.zeroth().store(block);
    bessel.total().store(block + total_row * V::size);
    bessel.odd_scale().store(block + odd_scale_row * V::size);
    block[top_row * V::size] = bessel.top();
  }

  COSCOS_INLINE explicit StoredBessel(const double* block) : block_(block) {}

  [[nodiscard]] COSCOS_INLINE int top() const {
    return static_cast<int>(block_[top_row * V::size]);
  }
  [[nodiscard]] COSCOS_INLINE V operator[](int n) const { return V::load(block_ + n * V::size); }

  [[nodiscard]] COSCOS_INLINE typename Bessel<V>::Orders next(int n) const {
    return {held((*this)[n]), held((*this)[n - 1])};
  }
  [[nodiscard]] COSCOS_INLINE V zeroth() const { return (*this)[0]; }
  [[nodiscard]] COSCOS_INLINE V total() const { return (*this)[total_row]; }
  [[nodiscard]] COSCOS_INLINE V odd_scale() const { return (*this)[odd_scale_row]; }

 private:
  const double* block_;
};

// Stores the normalised values, which sums of products of two Bessel values need. A lane is exactly
// 0 past the orders that it needs, so its sums do not depend on the other lanes.
template <class V>
COSCOS_OUT_OF_LINE void tabulate(const V& z, double* block) {
  StoredBessel<V>::record(z, block);
  const StoredBessel<V> raw(block);
  const int recorded = raw.top();
  const V even = V(1) / raw.total();
  const V odd = even * raw.odd_scale();
  const V needed = min(needed_order(z), last_order(max(z, V(0x1p-32))));
  for (int n = 0; n <= recorded + zero_rows; ++n) {
    const V value = n > recorded ? V(0) : raw[n] * (n % 2 == 0 ? even : odd);
    select(needed < V(static_cast<double>(n)), V(0), value).store(block + n * V::size);
  }
  block[top_row * V::size] = largest(needed);
}

// The blocks all have the same size, though each uses only the rows that it needs.
struct BesselValues {
  double* data;
  std::size_t rows;  // The number of rows in a block.

  // Returns the row of order 0 in the block that holds distance k.
  template <class V>
  [[nodiscard]] COSCOS_INLINE double* block(std::size_t k) const {
    return data + (k / V::size * rows + rows_before) * V::size;
  }
};

}  // namespace coscos::kernel::correlation
