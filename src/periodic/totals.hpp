// The running totals in the rows of a function.
#pragma once

#include "coscos/kernel/common/angle.hpp"
#include "coscos/kernel/periodic/layout.hpp"
#include "periodic/side_by_side.hpp"

namespace coscos::periodic {

// A sum that keeps twice the digits, by Knuth's two-sum.
template <class V>
class RunningSum {
 public:
  COSCOS_INLINE void add(const V& x) {
    const auto sum = kernel::two_sum(high_, x);
    high_ = sum.high;
    low_ = low_ + sum.low;
  }

  // Writes the rounded sum and the rest into each lane's row. The next add() need not wait for this.
  COSCOS_INLINE void write(double* const* rows, std::size_t row = 0) const {
    const V rounded = high_ + low_;
    store_two(rows, row + Row::before, rounded, low_ - (rounded - high_));
  }

 private:
  V high_ = 0, low_ = 0;
};

// Returns the mean of a piece, from its start to `length`.
template <class V>
COSCOS_INLINE V mean_of_start(const V* g, int terms, const V& length) {
  V mean = g[terms - 1];
  for (int k = terms - 2; k >= 0; --k) mean = mean * length + g[k];
  return mean;
}

// What add_up carries from one piece to the next.
template <int Terms, class V>
struct Tally {
  double* rows[V::size];
  V g[Terms];  // of the latest piece
  RunningSum<V> before;
  V largest = 0;
  V least_slope = kernel::Limits<double>::infinity;

  // Writes the total before the piece at `row`, and returns the area of that piece.
  COSCOS_INLINE V pass(int row, const V& length) {
    COSCOS_UNROLL
    for (int k = 0; k < Terms; k += 2) V::load_two(rows, row + Row::g + k, g[k], g[k + 1]);
    before.write(rows, row);
    const V mean = mean_of_start(g, Terms, length);
    largest = max(abs(mean), largest);
    if (Terms == kernel::periodic::line_terms) least_slope = min(abs(g[1]), least_slope);
    return mean * length;
  }
};

template <int Terms, class V>
void add_up(TotalGroup& group) {
  constexpr int row_length = Row::g + Terms;
  const double* const knots = group.knots;
  const int last = static_cast<int>(group.pieces) - 1;
  const V least = V::load(group.least);
  Tally<Terms, V> tally;
  for (int lane = 0; lane < V::size; ++lane) tally.rows[lane] = group.rows[lane];
  for (int i = 0; i < last; ++i)
    tally.before.add(max(tally.pass(i * row_length, knots[i + 1] - knots[i]), least));

  // The rounding of the period's end would otherwise recur in every period.
  const V length = knots[last + 1] - knots[last];
  const V area = tally.pass(last * row_length, length);
  V value_at_end = 0;
  for (int k = Terms - 1; k >= 0; --k) value_at_end = value_at_end * length + V(k + 1) * tally.g[k];
  tally.before.add(max(area + value_at_end * V(group.end_low), least));
  tally.before.write(tally.rows, group.pieces * row_length);
  tally.largest.store(group.largest);
  tally.least_slope.store(group.least_slope);
}

template <class V>
void add_up_table(TotalGroup& group) {
  using namespace kernel::periodic;
  group.terms == line_terms ? add_up<line_terms, V>(group) : add_up<cubic_terms, V>(group);
}

}  // namespace coscos::periodic
