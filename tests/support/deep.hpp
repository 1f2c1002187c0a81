// Seeded inputs that aim at the paths for large depths, and at both sides of their borders:
// numerical steepest descent, and the window of orders. The borders are those in docs/method.md.
#pragma once

#include "support/expectations.hpp"
#include "support/paths.hpp"

namespace support {

inline double deep_depth(Random& random, int largest_exponent) {
  constexpr std::array borders{170.0, 320.0, 380.0, 512.0, 600.0};
  if (random.one_in(4)) return borders[random.integer(0, borders.size() - 1)] * about_one(random);
  return std::min(std::abs(random.magnitude(7, largest_exponent)), 1e5);
}

// Returns the carrier divided by the frequency.
inline double deep_carrier(Random& random, double z) {
  double nu = 0;
  switch (random.integer(0, 6)) {
    case 0: nu = z + std::cbrt(z) * random.uniform(-5, 5); break;  // the stationary points merge
    case 1: nu = z - 27.1 * std::cbrt(z) * random.uniform(0.8, 1.3); break;  // Debye's border
    case 2: nu = z + random.magnitude(-40, 0); break;
    case 3: nu = z * (1 + std::abs(random.magnitude(-6, random.one_in(2) ? 3 : 40))); break;
    case 4: nu = random.magnitude(random.one_in(4) ? -900 : -10, 5); break;
    default: nu = z * random.uniform(0, 1);
  }
  if (random.one_in(3)) nu = std::round(nu) + (random.one_in(2) ? 0 : random.magnitude(-50, -2));
  return std::abs(nu);
}

// Returns an inner angle on a stationary point, near one, or anywhere.
inline double deep_angle(Random& random, const Element& e) {
  if (random.one_in(3)) return random.uniform(-7, 7);
  const double slope = std::clamp(-e.carrier / (e.frequency * e.depth), -1.0, 1.0);
  const double stationary =
      (random.one_in(2) ? 1 : -1) * std::acos(slope) - (e.inner == coscos::Inner::cos ? M_PI_2 : 0);
  return stationary + (random.one_in(2) ? 0 : random.magnitude(-14, -1));
}

inline Element deep_element(Random& random, coscos::Outer outer, coscos::Inner inner,
                            int largest_exponent) {
  const auto either_sign = [&](double x) { return random.one_in(2) ? x : -x; };
  Element e{outer, inner};
  const double z = deep_depth(random, largest_exponent);
  const double nu = deep_carrier(random, z);
  e.depth = either_sign(z);
  e.frequency = random.one_in(2) ? either_sign(1) : random.magnitude(-6, 6);
  e.carrier = either_sign(nu * e.frequency);

  const double panel = 29 / (z + 8 + nu);  // the half-width, in the inner angle, of one Gauss panel
  double alpha = 0;
  switch (random.integer(0, 3)) {
    case 0: alpha = panel * (random.one_in(2) ? 6 : 12) * about_one(random); break;
    case 1: alpha = panel * std::abs(random.magnitude(2, 8)); break;
    case 2: alpha = M_PI * random.integer(1, 50); break;
    default: alpha = std::abs(random.magnitude(-3, 28));
  }
  alpha = std::min(alpha, 0x1p46 / (1 + nu));
  e.lower = (deep_angle(random, e) - (random.one_in(3) ? alpha : 0)) / e.frequency;
  e.upper = e.lower + 2 * alpha / e.frequency;
  if (random.one_in(2)) std::swap(e.lower, e.upper);
  if (nu * std::abs(e.lower * e.frequency) > 0x1p49) e.carrier = 0.3 * e.frequency;
  return e;
}

// Returns one batch for each pair of functions.
inline std::vector<Elements> deep_batches(std::size_t each, int largest_exponent,
                                          std::uint64_t seed) {
  std::vector<Elements> batches = hard_batches(each, 0, seed);
  Random random(seed);
  for (Elements& batch : batches) {
    for (Element& e : batch) e = deep_element(random, e.outer, e.inner, largest_exponent);
  }
  return batches;
}

// Returns one batch for each density and outer function.
inline std::vector<Expectations> deep_expectations(std::size_t each, int largest_exponent,
                                                   std::uint64_t seed) {
  std::vector<Expectations> batches = hard_expectations(each, 0, seed);
  Random random(seed);
  for (Expectations& batch : batches) {
    for (Expectation& e : batch) {
      e.f = deep_element(random, e.f.outer, e.f.inner, largest_exponent);
      if (e.density == coscos::Density::laplace && random.one_in(2)) e.f.carrier = 0;
      e.centre = deep_angle(random, e.f) / e.f.frequency;
      const double z = std::abs(e.f.depth);
      const double nu = std::abs(e.f.carrier / e.f.frequency);
      double spread = 0;
      switch (random.integer(0, 5)) {
        case 0:
          spread = std::abs(random.magnitude(-3, 5)) / (z + nu);
          break;  // samples cost as much
        case 1: spread = std::abs(random.magnitude(-4, 4)) / std::sqrt(z); break;
        case 2:
          spread = 8.6 / (1 + nu) * about_one(random);
          break;  // the window touches order 0
        // A uniform density is so sensitive to its width that the oracle cannot follow it further.
        case 3:
          spread = std::abs(random.magnitude(2, e.density == coscos::Density::uniform ? 40 : 900));
          break;
        default: spread = std::abs(random.magnitude(-12, 4));
      }
      e.deviation = spread / std::abs(e.f.frequency);
    }
  }
  return batches;
}

}  // namespace support
