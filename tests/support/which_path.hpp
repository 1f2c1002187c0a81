// Asks the kernel which path an input takes, and finds the borders between paths from its answers.
#pragma once

#include <string>

#include "coscos/kernel/composite/composite.hpp"
#include "coscos/kernel/expectation/paths.hpp"
#include "support/expectations.hpp"

namespace support {

// Two inputs on one path can still differ in their number of panels.
struct Path {
  std::string name;
  double panels = 0;

  bool operator==(const Path&) const = default;
};

using OneLane = coscos::kernel::Scalar<double, Path>;

inline Path path_of(const Element& e, double half_width) {
  const coscos::kernel::Paths<OneLane> by(e.depth, e.carrier, e.frequency * half_width,
                                          e.carrier * half_width, OneLane(0) < OneLane(1));
  if (any(by.short_rule)) return {"short rule"};
  if (any(by.ends)) return {"ends"};
  if (any(by.steepest)) return {"steepest descent"};
  if (any(by.panels)) return {"panels", by.panel_count.value};
  return {any(by.carrierless) ? "carrierless series" : "carrier series"};
}

inline Path path_of(const Element& e) {
  const coscos::kernel::Parameters<OneLane> p{e.lower,     e.upper, e.amplitude, e.depth,
                                              e.frequency, e.phase, e.carrier,   e.offset};
  if (any(has_unit_depth(p, e.outer))) return {"core"};
  return path_of(e, (e.upper - e.lower) / 2);
}

inline Path path_of(const Expectation& e) {
  const Element& f = e.f;
  if (e.density == coscos::Density::uniform) {
    return {"uniform, " + path_of(f, std::sqrt(3.0) * e.deviation).name};
  }
  const coscos::kernel::SpreadPaths<OneLane> by(
      e.density, {f.depth, f.frequency, f.phase, f.carrier, f.offset}, e.deviation,
      OneLane(0) < OneLane(1));
  const std::string density = e.density == coscos::Density::normal ? "normal, " : "laplace, ";
  if (any(by.narrow)) return {density + "narrow"};
  if (any(by.sampled)) return {density + "samples"};
  if (any(by.window)) return {density + "window"};
  if (any(by.steepest)) return {density + "steepest descent"};
  return {density + (f.carrier == 0 ? "carrierless " : "carrier ") +
          (any(by.upward) ? "upward" : "downward")};
}

// Just either side of 1, or further off.
inline double about_one(Random& random) {
  return 1 + random.magnitude(random.one_in(2) ? -45 : -6, -3);
}

// `scaled(factor)` gives an input. This returns one at a border between two paths, or close to it.
// If no factor from 1/256 to `most` changes the path, it returns scaled(1).
template <class Scaled>
auto near_border(Random& random, Scaled scaled, double most = 256) {
  const Path start = path_of(scaled(1));
  for (double step = 2; step <= 256; step *= 2) {
    for (double outside : {1 / step, std::min(step, most)}) {
      if (path_of(scaled(outside)) == start) continue;
      double inside = 1;
      for (int i = 0; i < 50; ++i) {
        const double middle = (inside + outside) / 2;
        (path_of(scaled(middle)) == start ? inside : outside) = middle;
      }
      const double border = random.one_in(2) ? inside : outside;
      return scaled(std::min(random.one_in(2) ? border : border * about_one(random), most));
    }
  }
  return scaled(1);
}

// Changes the width, and keeps the point that is `fixed` of the way from lower to upper.
inline Element near_border_in_width(Random& random, const Element& e, double fixed) {
  return near_border(random, [&](double factor) {
    Element moved = e;
    moved.lower = e.lower + (1 - factor) * fixed * (e.upper - e.lower);
    moved.upper = moved.lower + factor * (e.upper - e.lower);
    return moved;
  });
}

inline Element& function_of(Element& e) { return e; }
inline Element& function_of(Expectation& e) { return e.f; }

// The depth at most doubles, so that the oracle stays quick.
template <class Input>
Input near_border_in_depth(Random& random, Input e) {
  const auto scaled = [&](double factor) {
    Input moved = e;
    function_of(moved).depth = std::clamp(factor * function_of(moved).depth, -1e5, 1e5);
    return moved;
  };
  return near_border(random, scaled, 2);
}

}  // namespace support
