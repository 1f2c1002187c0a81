// The bound of Method::fast, and the inputs that come closest to it.
#pragma once

#include "support/intervals.hpp"
#include "support/oracle.hpp"

namespace support {

// The intervals have every width, and many lie across an odd multiple of pi / 2, where the
// polynomial's argument wraps around.
inline std::pair<double, double> interval_for_fast(Random& random) {
  const double size = random.magnitude(-6, 20);
  const double width = random.magnitude(-54, 3);
  const double centre = random.one_in(2) ? size : (std::round(size / M_PI) + 0.5) * M_PI;
  const double lower = centre - random.uniform(0, 1) * width;
  return {lower, lower + width};
}

// Returns the error of `value` as a share of min(error_bound, 2e-7 width + 1e-15) + 4 ULP.
inline double share_of_fast_bound(double lower, double upper, double value) {
  const oracle::Quad right = oracle::integral(lower, upper, coscos::Method::exact);
  const double size = std::abs(static_cast<double>(right));
  const double bound = std::min(3.5e-9, 2e-7 * std::abs(upper - lower) + 1e-15) +
                       4 * (size - std::nextafter(size, 0.0));
  return static_cast<double>(oracle::abs(value - right)) / bound;
}

}  // namespace support
