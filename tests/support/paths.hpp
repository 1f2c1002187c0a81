// Seeded composites that aim at the paths' weak places, and at the borders between paths.
#pragma once

#include "support/which_path.hpp"

namespace support {

enum class Aim { border_in_width, border_in_depth, stationary_point, many_periods };
inline constexpr std::array aims{Aim::border_in_width,  Aim::border_in_depth, Aim::border_in_width,
                                 Aim::stationary_point, Aim::border_in_width, Aim::many_periods};

inline Element aimed_element(Random& random, Aim aim, coscos::Outer outer, coscos::Inner inner,
                             int largest_depth_exponent) {
  const auto either_sign = [&](double x) { return random.one_in(2) ? x : -x; };
  Element e{outer, inner};
  double z = std::min(std::abs(random.magnitude(3, largest_depth_exponent)), 1e5);
  const double m = random.one_in(3) ? 1 : std::abs(random.magnitude(-10, 9));
  // The carrier over the frequency: small, large, or at the edge of the spectrum.
  double ratio = random.one_in(2) ? z * about_one(random) : std::abs(random.magnitude(-8, 8));
  double alpha = 0;
  switch (aim) {
    case Aim::border_in_width:
      if (random.one_in(4)) ratio = 0;
      if (random.one_in(8)) z = std::abs(random.magnitude(-12, 3));
      alpha = std::abs(random.magnitude(0, 7)) / (1 + z + ratio);
      break;
    case Aim::border_in_depth:
      if (random.one_in(2)) ratio = 0;
      alpha = std::abs(random.magnitude(-4, 2));
      break;
    case Aim::stationary_point:
      ratio = 0;
      alpha = std::abs(random.magnitude(-1, 3)) / (random.one_in(2) ? z : std::sqrt(z));
      break;
    case Aim::many_periods:
      ratio = 0;
      alpha =
          random.one_in(2) ? M_PI_2 * random.integer(1, 999) : std::abs(random.magnitude(1, 30));
      break;
  }
  e.depth = either_sign(z);
  e.frequency = either_sign(m);
  e.carrier = either_sign(ratio * m);
  e.lower = random.one_in(4) ? 1e9 * about_one(random) / std::max(1.0, std::abs(e.carrier) / 1e5)
                             : random.uniform(-7, 7) / m;
  if (aim == Aim::stationary_point || random.one_in(3)) {
    // An end on a stationary point or half way between two, next to one, or either side of one.
    const double offset =
        random.one_in(3) ? 0 : alpha * (random.one_in(2) ? random.magnitude(-30, 0) : -1);
    e.lower = (std::round(e.lower * m / M_PI_2) * M_PI_2 + offset) / m;
  } else if (random.one_in(2)) {
    e.phase = random.uniform(-7, 7);
    e.offset = random.one_in(2) ? 0 : random.uniform(-7, 7);
  }
  e.upper = e.lower + 2 * alpha / m;
  if (aim == Aim::border_in_width) e = near_border_in_width(random, e, 0);
  if (aim == Aim::border_in_depth) e = near_border_in_depth(random, e);
  if (random.one_in(2)) std::swap(e.lower, e.upper);
  return e;
}

// One batch for each pair of functions, with the aims taking turns.
inline std::vector<Elements> aimed_batches(std::size_t each, int largest_depth_exponent,
                                           std::uint64_t seed) {
  std::vector<Elements> batches = hard_batches(each, 0, seed);
  Random random(seed);
  for (Elements& batch : batches) {
    for (std::size_t i = 0; Element & e : batch) {
      e = aimed_element(random, aims[i++ % aims.size()], e.outer, e.inner, largest_depth_exponent);
    }
  }
  return batches;
}

}  // namespace support
