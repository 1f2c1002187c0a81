// The rows of a Periodic's table, and how each lane finds its own.
//
// A row describes one piece. With d = x - start, the integral of f from the start of the piece is
//
//     d (g[0] + g[1] d + ... + g[Terms - 1] d^(Terms - 1)).
#pragma once

#include <cstdint>
#include <cstring>

#include "coscos/kernel/common/lane.hpp"
#include "coscos/periodic_view.hpp"

namespace coscos::kernel::periodic {

// A fit has pieces of degree 7. Steps and lines have degree 1.
constexpr int fit_terms = 8;
constexpr int table_terms = 2;

// The places in a row, which is read two numbers at a time. `before` is the integral from the
// origin to the start, as the sum of two numbers. One more row follows the pieces, with the total.
struct Row {
  static constexpr int start = 0, end = 1, before = 2, before_low = 3, g = 4;
};

// A cell of a guide table (Chen and Asau, 1974). Nearly all cells hold at most one key.
struct Cell {
  double first_key;    // It is infinite if the cell holds none.
  std::uint32_t row;   // the last row whose key lies in an earlier cell
  std::uint32_t keys;  // how many the cell holds
};

// Returns the index of a key's cell, in the low bits of a double.
template <class V>
COSCOS_INLINE V cell_of(const PeriodicView::Guide& guide, const V& key) {
  return (key - V(guide.first_key)) * V(guide.cells_per_key) + V(0x1p52);
}

template <class V>
struct Two {
  V first, second;
};

// For each lane, the last row whose number in `column` is at most the lane's key. The key must lie
// in the range of the guide.
template <class V, int Terms>
class Rows {
 public:
  static constexpr int length = Row::g + Terms;

  COSCOS_INLINE Rows(const PeriodicView& f, const PeriodicView::Guide& guide, int column,
                     const V& key) {
    const auto* rows = static_cast<const double*>(f.memory);
    const auto* cells =
        reinterpret_cast<const Cell*>(static_cast<const char*>(f.memory) + guide.offset);
    double keys[V::size];
    double indices[V::size];
    key.store(keys);
    cell_of(guide, key).store(indices);
    COSCOS_UNROLL
    for (int i = 0; i < V::size; ++i) {
      const Cell& cell = cells[static_cast<std::uint32_t>(Scalar<double, V>(indices[i]).bits())];
      std::size_t row = cell.row + (keys[i] >= cell.first_key ? 1 : 0);
      if (COSCOS_RARELY(cell.keys > 1)) row = search(rows + column, cell, keys[i]);
      lanes_[i] = rows + row * length;
    }
  }

  // Returns the numbers at `place` and after it. A place past `length` is in the next row.
  [[nodiscard]] COSCOS_INLINE Two<V> two(int place) const {
    Two<V> both;
    V::load_two(lanes_, place, both.first, both.second);
    return both;
  }

  // Returns the mean of the piece between the offsets a and b from its start. That is a divided
  // difference of the integral, which Horner's rule gives with no cancellation.
  [[nodiscard]] COSCOS_INLINE V mean(const V& a, const V& b) const {
    const Two<V> top = two(length - 2);
    V value = fma(top.second, a, top.first);
    V difference = fma(top.second, b, value);
    COSCOS_UNROLL
    for (int place = length - 4; place >= Row::g; place -= 2) {
      const Two<V> g = two(place);
      value = fma(value, a, g.second);
      difference = fma(difference, b, value);
      value = fma(value, a, g.first);
      difference = fma(difference, b, value);
    }
    return difference;
  }

  // Returns the mean from the start of the piece to the offset d.
  [[nodiscard]] COSCOS_INLINE V mean_up_to(const V& d) const {
    const Two<V> top = two(length - 2);
    V value = fma(top.second, d, top.first);
    COSCOS_UNROLL
    for (int place = length - 4; place >= Row::g; place -= 2) {
      const Two<V> g = two(place);
      value = fma(fma(value, d, g.second), d, g.first);
    }
    return value;
  }

 private:
  // Near a kink, dozens of pieces share a cell. The binary search takes at most 23 steps.
  COSCOS_OUT_OF_LINE static std::size_t search(const double* keys, const Cell& cell, double key) {
    std::size_t row = cell.row;
    for (std::size_t count = cell.keys + 1; count > 1;) {
      const std::size_t half = count / 2;
      row += keys[(row + half) * length] <= key ? half : 0;
      count -= half;
    }
    return row;
  }

  const double* lanes_[V::size];
};

}  // namespace coscos::kernel::periodic
