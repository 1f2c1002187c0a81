// The coefficients of the cubic pieces between the points of a table.
#pragma once

#include "periodic/slopes.hpp"

namespace coscos::periodic {

template <class V>
void write_pieces(const KnotFactors knots, CubicGroup& group) {
  constexpr std::size_t row_length = Row::g + kernel::periodic::cubic_terms;
  const Interleaved<V, const double> y{group.values}, chords{group.chords}, slopes{group.slopes};
  const Interleaved<V> lows{group.lows};
  double* rows[V::size];
  for (int lane = 0; lane < V::size; ++lane) rows[lane] = group.rows[lane];
  // A spline's slopes also carry the rounding of the neighbouring chords.
  const V weight_of_neighbours = group.is_spline ? 1 : 0;
  V size = 0;
  V lowest = 0;
  for (std::size_t i = 0; i < knots.pieces; ++i) {
    // With t = offset / length, f = y + length (slope t + square t^2 + cube t^3).
    const V value = y[i];
    const V slope = slopes[i];
    const V chord = chords[i + 1];
    const V cube = (slope - chord) + (slopes[i + 1] - chord);
    const V square = (chord - slope) - cube;

    const V nearby = weight_of_neighbours * (abs(chords[i]) + abs(chords[i + 2]));
    const V length = knots.lengths[i];
    size = max(size, abs(value) + length * (abs(slope) + abs(square) + abs(cube) + nearby));
    // The piece stays above its Bezier points.
    const V third = length * V(1.0 / 3);
    const V low = min(value + third * slope, y[i + 1] - third * slopes[i + 1]);
    lowest = min(lowest, low);
    lows.set(i, low);

    const V per_length = knots.per_length[i];
    const std::size_t g = i * row_length + Row::g;
    store_two(rows, g, value, slope * V(0.5));
    store_two(rows, g + 2, square * per_length * V(1.0 / 3),
              cube * per_length * per_length * V(0.25));
  }
  size.store(group.size);
  lowest.store(group.lowest);
}

template <class V>
void write_cubics(const KnotFactors& knots, CubicGroup& group) {
  const std::size_t pieces = knots.pieces;
  const double* per_length = knots.per_length;
  const Interleaved<V, const double> y{group.values};
  const Interleaved<V> chords{group.chords}, slopes{group.slopes};
  for (std::size_t i = 0; i < pieces; ++i) chords.set(i + 1, (y[i + 1] - y[i]) * V(per_length[i]));
  chords.set(0, chords[pieces]);
  chords.set(pieces + 1, chords[1]);
  group.is_spline ? spline_slopes(knots, chords, slopes) : pchip_slopes(knots, chords, slopes);
  slopes.set(pieces, slopes[0]);
  write_pieces<V>(knots, group);
}

}  // namespace coscos::periodic
