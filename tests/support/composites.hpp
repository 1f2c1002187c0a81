// Seeded composites of the kinds that strain the kernel, and batches of them.
#pragma once

#include <array>
#include <complex>
#include <vector>

#include "support/composite_oracle.hpp"
#include "support/intervals.hpp"

namespace support {

using oracle::Element;

inline double hard_depth(Random& random, int largest_exponent) {
  constexpr std::array special{
      0.0, 1.0, -1.0, 2.404825557695773, -5.520078110286311, 8.653727912911013};
  switch (random.integer(0, 7)) {
    case 0: return special[random.integer(0, special.size() - 1)];
    case 1: return random.magnitude(-1074, -20);
    case 2: return random.magnitude(-40, 0);
    case 3:
    case 4: return random.magnitude(-3, 3);
    default: return std::clamp(random.magnitude(0, largest_exponent), -1e5, 1e5);
  }
}

inline double hard_carrier(Random& random, const Element& e) {
  const double order = std::round(random.uniform(-1.2, 1.2) * (std::abs(e.depth) + 3));
  const double edge = std::round(e.depth);  // where the spectrum is strongest
  switch (random.integer(0, 7)) {
    case 0: return order * e.frequency;
    case 1: return (order + random.magnitude(-50, -1)) * e.frequency;
    case 2: return (edge + random.uniform(-3, 3)) * e.frequency;
    case 3: return random.magnitude(-12, 12);
    case 4: return random.one_in(4) ? random.magnitude(-1000, -12) : 0;
    default: return 0;
  }
}

// Within the promised range: both rates times both limits stay below 2^50.
inline Element hard_element(Random& random, coscos::Outer outer, coscos::Inner inner,
                            int largest_depth_exponent) {
  const auto angle = [&] {
    if (random.one_in(2)) return 0.0;
    return random.one_in(5) ? random.magnitude(-60, 1000) : random.uniform(-7, 7);
  };
  for (;;) {
    Element e{outer, inner};
    e.amplitude = random.one_in(2) ? 1 : random.magnitude(-10, 10);
    e.depth = hard_depth(random, largest_depth_exponent);
    if (!random.one_in(4)) e.frequency = random.magnitude(-12, 12);
    if (random.one_in(10)) e.frequency = random.one_in(2) ? 0 : random.magnitude(-1074, -12);
    e.phase = angle();
    e.offset = angle();
    e.carrier = hard_carrier(random, e);
    e.lower = random.one_in(3) ? random.magnitude(0, 49) : random.magnitude(-10, 5);
    const double rate = std::max(std::abs(e.frequency), 0x1p-12);
    const double width = random.one_in(2) ? random.magnitude(-3, 5) / rate / (1 + std::abs(e.depth))
                         : random.one_in(2) ? random.magnitude(-5, 2) / rate
                                            : random.magnitude(-60, 40);
    e.upper = e.lower + width;
    const double reach = std::max(std::abs(e.lower), std::abs(e.upper));
    if (reach * std::max(std::abs(e.frequency), std::abs(e.carrier)) < 0x1p50) return e;
  }
}

// A short interval, and a carrier that resonates with one of the last strong orders.
inline Element at_the_edge(Random& random, double depth) {
  Element e{coscos::Outer::expi,     coscos::Inner::cos,   1, depth * random.uniform(0.8, 1),
            random.magnitude(-1, 1), random.uniform(-7, 7)};
  const double order = e.depth - random.uniform(-1, 3) * std::cbrt(depth);
  e.carrier = (random.one_in(2) ? order : -order) * e.frequency;
  e.lower = random.uniform(-9, 9);
  e.upper = e.lower + random.magnitude(random.one_in(3) ? -25 : -3, 12) / depth;
  return e;
}

// Elements that share their outer and inner function.
using Elements = std::vector<Element>;

// One batch for each pair of functions.
inline std::vector<Elements> hard_batches(std::size_t each, int largest_depth_exponent,
                                          std::uint64_t seed) {
  Random random(seed);
  std::vector<Elements> batches;
  for (const auto outer : {coscos::Outer::cos, coscos::Outer::sin, coscos::Outer::expi}) {
    for (const auto inner : {coscos::Inner::cos, coscos::Inner::sin}) {
      for (Element& e : batches.emplace_back(each)) {
        e = hard_element(random, outer, inner, largest_depth_exponent);
      }
    }
  }
  return batches;
}

enum class Quantity { integral, mean };
using Results = std::vector<std::complex<double>>;

inline Results evaluate(const coscos::Composite& f, coscos::Values lower, coscos::Values upper,
                        std::size_t count, Quantity quantity, const coscos::Options& options = {}) {
  const auto into = [&](auto out) {
    quantity == Quantity::mean ? coscos::mean(f, lower, upper, out, options)
                               : coscos::integrate(f, lower, upper, out, options);
    return Results(out.begin(), out.end());
  };
  return f.outer == coscos::Outer::expi ? into(Results(count)) : into(std::vector<double>(count));
}

inline std::vector<double> column(const Elements& elements, double Element::*field) {
  std::vector<double> values;
  for (const Element& e : elements) values.push_back(e.*field);
  return values;
}

// In one call, with every parameter per element.
inline Results evaluate(const Elements& batch, Quantity quantity,
                        const coscos::Options& options = {}) {
  const auto of = [&](double Element::*field) { return column(batch, field); };
  return evaluate(
      {batch[0].outer, batch[0].inner, of(&Element::amplitude), of(&Element::depth),
       of(&Element::frequency), of(&Element::phase), of(&Element::carrier), of(&Element::offset)},
      of(&Element::lower), of(&Element::upper), batch.size(), quantity, options);
}

// Alone, with every parameter given once: by the scalar call, if there is one.
inline std::complex<double> evaluate(const Element& e, Quantity quantity = Quantity::integral) {
  if (e.outer == coscos::Outer::expi)
    return evaluate(e.composite(), e.lower, e.upper, 1, quantity)[0];
  return quantity == Quantity::mean ? coscos::mean(e.composite(), e.lower, e.upper)
                                    : coscos::integrate(e.composite(), e.lower, e.upper);
}

}  // namespace support
