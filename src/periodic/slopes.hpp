// The slopes at the knots of periodic cubics, from the slopes of the chords between them. Knot i lies
// between elements i and i + 1 of `chords`.
#pragma once

#include "periodic/side_by_side.hpp"

namespace coscos::periodic {

// The slope is a weighted harmonic mean of the two chords, or 0 at an extremum. See Fritsch and
// Butland, SIAM J. Sci. Stat. Comput. 5 (1984), 300.
template <class V>
void pchip_slopes(const KnotFactors knots, Interleaved<V> chords, Interleaved<V> slopes) {
  for (std::size_t i = 0; i < knots.pieces; ++i) {
    const V before = chords[i];
    const V after = chords[i + 1];
    // 3 / slope = (1 + left) / before + (1 + right) / after
    const V mean =
        V(3) * before * (after / (V(1 + knots.left[i]) * after + V(1 + knots.right[i]) * before));
    const auto is_monotonic = (V(0) < min(before, after)) | (max(before, after) < V(0));
    slopes.set(i, select(is_monotonic, mean, V(0)));
  }
}

// Replaces each x[i] by x[i] - factor[i] x[i - Step], for `count` elements in steps of Step. The first
// keeps its value. Two elements at a time halve the chain of operations that wait for each other.
template <int Step, class V>
COSCOS_INLINE void carry_along(Interleaved<V> x, const double* factor, std::ptrdiff_t i,
                               std::size_t count) {
  V carried = 0;
  for (; count >= 2; count -= 2, i += std::ptrdiff_t{2} * Step) {
    const double next = factor[i + Step];
    const V second = (x[i + Step] - V(next) * x[i]) + V(next * factor[i]) * carried;
    x.set(i, x[i] - V(factor[i]) * carried);
    x.set(i + Step, carried = second);
  }
  if (count == 1) x.set(i, x[i] - V(factor[i]) * carried);
}

// Solves the spline's equations at all knots but the first, as if the slope there were 0.
template <class V>
COSCOS_INLINE void solve_inner(const KnotFactors& knots, Interleaved<V> sides) {
  const std::size_t inner = knots.pieces - 1;
  for (std::size_t i = 1; i <= inner; ++i) sides.set(i, sides[i] * V(knots.per_pivot[i]));
  carry_along<1>(sides, knots.forward, 1, inner);
  carry_along<-1>(sides, knots.backward, static_cast<std::ptrdiff_t>(inner), inner);
}

// With slopes m and chords c, the second derivative is continuous at knot i if
//
//     left m[i - 1] + 2 m[i] + right m[i + 1] = 3 (left c[i] + right c[i + 1]).
//
// The system is cyclic. Its diagonal dominates, so elimination needs no pivoting.
template <class V>
void spline_slopes(const KnotFactors knots, Interleaved<V> chords, Interleaved<V> slopes) {
  const std::size_t last = knots.pieces - 1;
  for (std::size_t i = 0; i <= last; ++i)
    slopes.set(i, V(3) * (V(knots.left[i]) * chords[i] + V(knots.right[i]) * chords[i + 1]));
  if (last == 0) return;  // The only chord is level.

  solve_inner(knots, slopes);
  const double left = knots.left[0];
  const double right = knots.right[0];
  const V first = (slopes[0] - V(left) * slopes[last] - V(right) * slopes[1]) /
                  V(2 + left * knots.response[last] + right * knots.response[1]);
  slopes.set(0, first);
  for (std::size_t i = 1; i <= last; ++i) slopes.set(i, slopes[i] + first * V(knots.response[i]));
}

}  // namespace coscos::periodic
