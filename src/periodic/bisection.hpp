// Covers a period with pieces, by halving each one that misses f.
//
// A whole round is sampled in one call. A kink or a jump takes about 45 rounds, and as many pieces.
#pragma once

#include "periodic/piece.hpp"

namespace coscos::periodic {

struct Cover {
  std::vector<Piece> pieces;  // in order
  double error;               // It leaves out the effect of rounding x.
  double largest_scanned;     // the largest |f| on the even grid with which the fit starts
};

// The error is at most this many times a piece's miss. The worst case is a jump in its middle.
constexpr double error_per_miss = 3;

// `knots` are the ends of the first pieces. `tolerance` is as in FitOptions. The fit starts by
// sampling f on an even grid of `scan_points`.
Cover bisect(Samples& f, const std::vector<double>& knots, double tolerance,
             std::size_t scan_points);

}  // namespace coscos::periodic
