// Seeded inputs that aim at the paths for large depths, and at both sides of their borders:
// numerical steepest descent, and the window of orders.
#pragma once

#include "support/expectations.hpp"
#include "support/paths.hpp"

namespace support {

inline double deep_depth(Random& random, int largest_exponent) {
  return std::min(std::abs(random.magnitude(7, largest_exponent)), 1e5);
}

// Returns the largest carrier for which the kernel uses Debye's expansion.
inline double debye_border(double z) {
  double inside = 0;
  double outside = z;
  for (int i = 0; i < 30; ++i) {
    const double middle = (inside + outside) / 2;
    const coscos::kernel::descent::Phase<OneLane> phase{z, middle, 0};
    (any(suits_debye(phase)) ? inside : outside) = middle;
  }
  return inside;
}

// Returns the carrier divided by the frequency.
inline double deep_carrier(Random& random, double z) {
  double nu = 0;
  switch (random.integer(0, 6)) {
    case 0: nu = z + std::cbrt(z) * random.uniform(-5, 5); break;  // the stationary points merge
    case 1: nu = debye_border(z) + std::cbrt(z) * random.magnitude(-10, 2); break;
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

  double alpha = 0;  // the half-width, in the inner angle
  const int kind = random.integer(0, 4);
  switch (kind) {
    case 0: alpha = std::abs(random.magnitude(8, 9)) / (z + nu); break;
    case 1: alpha = std::abs(random.magnitude(7, 13)) / (z + nu); break;
    case 2: alpha = M_PI * random.integer(1, 50); break;
    default: alpha = std::abs(random.magnitude(-3, 28));
  }
  alpha = std::min(alpha, 0x1p46 / (1 + nu));
  const double fixed = random.one_in(2) ? random.uniform(0, 1) : 0.5 * random.integer(0, 1);
  e.lower = (deep_angle(random, e) - 2 * fixed * alpha) / e.frequency;
  e.upper = e.lower + 2 * alpha / e.frequency;
  if (kind == 0) e = near_border_in_width(random, e, fixed);
  if (kind == 4) e = near_border_in_depth(random, e);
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

inline Expectation deep_expectation(Random& random, Expectation e, int largest_exponent) {
  e.f = deep_element(random, e.f.outer, e.f.inner, largest_exponent);
  if (e.density == coscos::Density::laplace && random.one_in(2)) e.f.carrier = 0;
  e.centre = deep_angle(random, e.f) / e.f.frequency;
  const double z = std::abs(e.f.depth);
  const double nu = std::abs(e.f.carrier / e.f.frequency);
  double spread = 0;
  switch (random.integer(0, 5)) {
    case 0: spread = random.magnitude(-3, 5) / (z + nu); break;
    case 1: spread = random.magnitude(-4, 4) / std::sqrt(z); break;
    case 2: spread = random.magnitude(2, 4) / (1 + nu); break;
    case 3: spread = random.magnitude(2, random.one_in(2) ? 120 : 1015) / (1 + nu); break;
    default: spread = random.magnitude(-12, 4);
  }
  e.deviation = std::abs(spread / e.f.frequency);
  if (random.one_in(4)) return near_border_in_depth(random, e);
  if (spread > 0x1p900 || spread < -0x1p900 || !random.one_in(3)) return e;
  return near_border(random, [&](double factor) {
    return Expectation{e.f, e.density, e.centre, factor * e.deviation};
  });
}

// Returns one batch for each density and outer function.
inline std::vector<Expectations> deep_expectations(std::size_t each, int largest_exponent,
                                                   std::uint64_t seed) {
  std::vector<Expectations> batches = hard_expectations(each, 0, seed);
  Random random(seed);
  for (Expectations& batch : batches) {
    for (Expectation& e : batch) e = deep_expectation(random, e, largest_exponent);
  }
  return batches;
}

}  // namespace support
