// One expectation, its value in quad precision, and seeded ones that strain the kernel.
#pragma once

#include "support/composites.hpp"

namespace support {

inline constexpr std::array densities{coscos::Density::normal, coscos::Density::laplace,
                                      coscos::Density::uniform};

struct Expectation {
  Element f;  // whose limits are not used
  coscos::Density density = coscos::Density::normal;
  double centre = 0, deviation = 1;

  [[nodiscard]] double bound() const {
    return 16 * 0x1p-52 * std::abs(f.amplitude) * (1 + std::abs(f.depth));
  }

  friend std::ostream& operator<<(std::ostream& out, const Expectation& e) {
    Element shown = e.f;
    shown.lower = e.centre;
    shown.upper = e.deviation;
    return out << name(e.density) << ',' << shown;
  }
};

// `x` is the frequency times the deviation.
inline oracle::Quad characteristic(coscos::Density density, oracle::Quad x) {
  if (density == coscos::Density::laplace) return 1 / (1 + x * x / 2);
  if (density == coscos::Density::normal) return x * x > 200 ? 0 : oracle::exp(-x * x / 2);
  return x == 0 ? 1 : oracle::sin(oracle::sqrt(3) * x) / (oracle::sqrt(3) * x);
}

// The Jacobi-Anger series, term by term.
inline oracle::Complex right_value(const Expectation& e) {
  using oracle::Quad;
  const auto weight = [&](Quad frequency) {
    return characteristic(e.density, frequency * e.deviation);
  };
  const Element& f = e.f;
  oracle::Complex theta = oracle::expi(Quad(f.frequency) * e.centre) * oracle::expi(f.phase);
  if (f.inner == coscos::Inner::cos) theta = theta * oracle::Complex{0, 1};
  const std::vector<Quad> j = oracle::bessel_sequence(f.depth);

  oracle::Complex sum{j[0] * weight(f.carrier), 0};
  for (const int sign : {1, -1}) {
    oracle::Complex phase{1, 0};
    for (std::size_t n = 1; n < j.size(); ++n) {
      phase = phase * oracle::Complex{sign * theta.re, theta.im};
      const Quad size = j[n] * weight(sign * Quad(n) * f.frequency + f.carrier);
      sum = {sum.re + size * phase.re, sum.im + size * phase.im};
    }
  }
  sum = sum * oracle::expi(Quad(f.carrier) * e.centre) * oracle::expi(f.offset) *
        oracle::Complex{f.amplitude, 0};
  if (f.outer == coscos::Outer::expi) return sum;
  return {f.outer == coscos::Outer::cos ? sum.re : sum.im, 0};
}

// Some are scattered over the whole range. The others are at the scales on which the result
// changes: those of the highest frequency, of the period, and of a stationary point's width.
inline double hard_deviation(Random& random, const Element& f) {
  const double z = std::abs(f.depth);
  const double rate = std::max(std::abs(f.frequency), 0x1p-12);
  const double highest = (z + 8) * rate + std::abs(f.carrier);
  switch (random.integer(0, 7)) {
    case 0: return random.one_in(2) ? 0 : std::abs(random.magnitude(-1074, 990));
    case 1: return std::abs(random.magnitude(-17, -11)) / highest;
    case 2: return std::abs(random.magnitude(-11, 4)) / highest;
    case 3: return std::abs(random.magnitude(-7, 0)) / rate;
    case 4: return std::abs(random.magnitude(-2, 2)) / std::sqrt(1 + z) / rate;
    case 5: return random.uniform(7, 11) / (1 + z) / rate;
    default: return std::abs(random.magnitude(-30, 9));
  }
}

using Expectations = std::vector<Expectation>;

// One batch for each density and outer function.
inline std::vector<Expectations> hard_expectations(std::size_t each, int largest_depth_exponent,
                                                   std::uint64_t seed) {
  Random random(seed);
  std::vector<Expectations> batches;
  for (const auto density : densities) {
    for (const auto outer : {coscos::Outer::cos, coscos::Outer::sin, coscos::Outer::expi}) {
      const auto inner = random.one_in(2) ? coscos::Inner::cos : coscos::Inner::sin;
      for (Expectation& e : batches.emplace_back(each)) {
        e.f = hard_element(random, outer, inner, largest_depth_exponent);
        e.density = density;
        e.centre = random.one_in(10) ? random.magnitude(49, 900) : e.f.lower;
        e.deviation = hard_deviation(random, e.f);
      }
    }
  }
  return batches;
}

inline Results evaluate(const coscos::Composite& f, const coscos::Spread& spread, std::size_t count,
                        const coscos::Options& options = {}) {
  const auto into = [&](auto out) {
    coscos::expectation(f, spread, out, options);
    return Results(out.begin(), out.end());
  };
  return f.outer == coscos::Outer::expi ? into(Results(count)) : into(std::vector<double>(count));
}

// In one call, with every parameter per element.
inline Results evaluate(const Expectations& batch, const coscos::Options& options = {}) {
  Elements all;
  for (const Expectation& e : batch) {
    all.push_back(e.f);
    all.back().lower = e.centre;
    all.back().upper = e.deviation;
  }
  const auto of = [&](double Element::*field) { return column(all, field); };
  return evaluate(
      {all[0].outer, all[0].inner, of(&Element::amplitude), of(&Element::depth),
       of(&Element::frequency), of(&Element::phase), of(&Element::carrier), of(&Element::offset)},
      {batch[0].density, of(&Element::lower), of(&Element::upper)}, batch.size(), options);
}

// Alone, with every parameter given once: by the scalar call, if there is one.
inline std::complex<double> evaluate(const Expectation& e) {
  const coscos::Spread spread{e.density, e.centre, e.deviation};
  if (e.f.outer == coscos::Outer::expi) return evaluate(e.f.composite(), spread, 1)[0];
  return coscos::expectation(e.f.composite(), spread);
}

}  // namespace support
