// The sweeps of the other families, over all the inputs for which they promise a bound.
#include <memory>

#include "support/correlations.hpp"
#include "support/deep.hpp"
#include "support/vonmises.hpp"
#include "sweep/search.hpp"

namespace sweep {
namespace {

using support::Element;
using support::Expectation;

void nudge_one(Random& random, const std::vector<double*>& values) {
  nudge(*values[random.integer(0, static_cast<int>(values.size()) - 1)], random);
}

// Changes the unit of x by a huge factor, in one input of eight.
void change_unit(Random& random, Element& f, double& first_length, double& second_length) {
  if (!random.one_in(8)) return;
  const double unit = std::ldexp(1.0, random.integer(-900, 900));
  f.frequency /= unit;
  f.carrier /= unit;
  first_length *= unit;
  second_length *= unit;
}

// Returns the largest product of a rate and a length, or infinity past the limit on the depth.
double reach_of(const Element& f, double first_length, double second_length) {
  if (std::abs(f.depth) > 1e5) return HUGE_VAL;
  return std::max(std::abs(f.frequency), std::abs(f.carrier)) *
         std::max(std::abs(first_length), std::abs(second_length));
}

Element any_function(Random& random) {
  return {static_cast<coscos::Outer>(random.integer(0, 2)),
          static_cast<coscos::Inner>(random.integer(0, 1))};
}

void move_composite(Element& e, Random& random) {
  const double shift = (e.upper - e.lower) * random.magnitude(-30, -3);
  if (random.one_in(3)) {
    e.upper += shift;
    if (random.one_in(2)) e.lower += shift;
  } else {
    nudge_one(random, {&e.depth, &e.frequency, &e.phase, &e.carrier, &e.offset, &e.lower});
  }
}

// Returns the mean of exp(i (z sin x + nu x + offset)) by Boole's rule in long double, or NaN if
// that needs many steps. Near a stationary point it is far quicker than the series.
oracle::Complex mean_by_steps(const Element& e) {
  const long double width = e.upper - e.lower;
  const long double slope = std::abs(e.depth * std::cos(e.lower) + e.carrier);
  const long double turning = std::abs(width) * (slope + std::abs(e.depth * width));
  if (turning > 100) return {NAN, NAN};
  const int steps = 4 * static_cast<int>(32 * turning + 32);
  std::complex<long double> sum;
  for (int i = 0; i <= steps; ++i) {
    const long double x = e.lower + width * i / steps;
    const long double weight = i % steps == 0 ? 7 : std::array{14, 32, 12, 32}[i % 4];
    sum += std::polar(weight, e.depth * std::sin(x) + e.carrier * x + e.offset);
  }
  sum *= 2.0L / (45 * steps);
  return {sum.real(), sum.imag()};
}

// Steepest descent is least accurate on its shortest intervals over a stationary point.
bool sweep_hand_over(std::size_t count) {
  const auto draw = [](Random& random, std::size_t /*index*/) {
    Element e{coscos::Outer::expi, coscos::Inner::sin};
    e.depth = std::min(std::abs(random.magnitude(random.one_in(2) ? 7 : 13, 16)), 1e5);
    e.carrier = std::min(support::deep_carrier(random, e.depth), e.depth);
    e.offset = random.uniform(-3, 3);
    const double fixed = random.uniform(0, 1);
    const double width = std::abs(random.magnitude(8, 9)) / (e.depth + e.carrier);
    e.lower = std::acos(-e.carrier / e.depth) - fixed * width;
    e.upper = e.lower + width;
    return support::near_border_in_width(random, e, fixed);
  };
  const auto measure = [](const Element& e) {
    if (e.frequency != 1 || e.depth > 1e5) return Errors{};
    const oracle::Complex right = mean_by_steps(e);
    if (std::isnan(static_cast<double>(right.re))) return Errors{};
    const double error = oracle::distance(evaluate(e, support::Quantity::mean), right);
    return Errors{{support::path_of(e).name, error / e.mean_bound()}};
  };
  return search({"composite, short over a stationary point", count}, draw, measure, move_composite);
}

bool sweep_composites(const std::string& name, std::size_t count, int exponent) {
  const auto draw = [=](Random& random, std::size_t index) {
    Element e = any_function(random);
    switch (index % 8) {
      case 0:
      case 1: e = support::hard_element(random, e.outer, e.inner, exponent); break;
      case 2:
      case 3:
        e = aimed_element(random, support::aims[random.integer(0, 5)], e.outer, e.inner, exponent);
        break;
      case 4:
        e = at_the_edge(random, std::min(std::ldexp(2, random.integer(3, exponent)), 1e5));
        break;
      default: e = support::deep_element(random, e.outer, e.inner, exponent);
    }
    if (random.one_in(16)) e.upper = random.magnitude(50, 100);
    change_unit(random, e, e.lower, e.upper);
    return e;
  };
  const auto measure = [](const Element& e) {
    const double reach = reach_of(e, e.lower, e.upper);
    if (!(reach < 0x1p100) || !std::isfinite(e.upper - e.lower)) return Errors{};
    const double error = oracle::distance(evaluate(e, support::Quantity::mean), oracle::mean(e));
    const double bound = e.mean_bound() * std::max(1.0, reach * 0x1p-50);
    return Errors{{support::path_of(e).name, error / bound}};
  };
  return search({name, count}, draw, measure, move_composite);
}

bool sweep_expectations(const std::string& name, std::size_t count, int exponent) {
  const auto draw = [=](Random& random, std::size_t index) {
    Expectation e{any_function(random), support::densities[index % 3]};
    if (random.one_in(2)) {
      e = deep_expectation(random, e, exponent);
    } else {
      e.f = support::hard_element(random, e.f.outer, e.f.inner, exponent);
      e.centre = e.f.lower;
      e.deviation = support::hard_deviation(random, e.f);
    }
    if (random.one_in(10)) e.centre = random.magnitude(49, 1023);
    if (random.one_in(20)) e.deviation = std::abs(random.magnitude(900, 1023));
    change_unit(random, e.f, e.centre, e.deviation);
    return e;
  };
  const auto measure = [](const Expectation& e) {
    if (!std::isfinite(reach_of(e.f, e.centre, e.deviation) + 0 * e.f.phase + 0 * e.f.offset))
      return Errors{};
    return Errors{{path_of(e).name, oracle::distance(evaluate(e), right_value(e)) / e.bound()}};
  };
  const auto move = [](Expectation& e, Random& random) {
    Element& f = e.f;
    nudge_one(random,
              {&f.depth, &f.frequency, &f.phase, &f.carrier, &f.offset, &e.centre, &e.deviation});
  };
  return search({name, count}, draw, measure, move);
}

bool sweep_correlations(std::size_t count, int widest) {
  using support::Correlation;
  const auto measure = [](const Correlation& e) {
    if (!std::isfinite(e.azimuth_deviation + e.elevation_deviation)) return Errors{};
    Random entries(1);
    const bool is_line = e.array.rows == 1;
    const char* path = e.elevation_deviation == 0 ? "fixed elevation" : is_line ? "line" : "grid";
    return Errors{{path, share(e, entries)}};
  };
  const auto move = [](Correlation& e, Random& random) {
    nudge_one(random, {&e.azimuth, &e.azimuth_deviation, &e.elevation, &e.elevation_deviation});
  };
  return search(
      {"correlation, " + std::to_string(1 << widest) + " wavelengths across", count},
      [=](Random& random, std::size_t) { return hard_correlation(random, widest); }, measure, move);
}

bool sweep_von_mises(std::size_t count) {
  using support::Circular;
  const auto measure = [](const Circular& e) {
    Errors all;
    if (e.p >= 1 || e.p < 1e-300 || e.kappa > 1e30) return all;
    for (const double error : shares(e))
      all.emplace_back(support::circular_functions[all.size()], error);
    return all;
  };
  return search(
      {"von Mises", count}, [](Random& random, std::size_t) { return hard_circular(random); },
      measure,
      [](Circular& e, Random& random) {
        nudge_one(random, {&e.x, &e.upper, &e.p, &e.kappa, &e.loc});
      });
}

}  // namespace

bool families(std::size_t pairs, const std::string& only) {
  const auto wanted = [&](const char* family) { return only.empty() || only == family; };
  std::vector<bool> passed;
  if (wanted("composite")) {
    passed.push_back(sweep_composites("composite, depth to 2,048", pairs / 1000, 10));
    passed.push_back(sweep_composites("composite, depth to 1e5", pairs / 20'000, 16));
  }
  if (wanted("descent")) passed.push_back(sweep_hand_over(pairs / 1000));
  if (wanted("expectation")) {
    passed.push_back(sweep_expectations("expectation, depth to 2,048", pairs / 1000, 10));
    passed.push_back(sweep_expectations("expectation, depth to 1e5", pairs / 20'000, 16));
  }
  if (wanted("correlation")) {
    for (const auto& [fewer, widest] :
         {std::pair{10'000, 2}, {200'000, 6}, {4'000'000, 9}, {200'000, 13}})
      passed.push_back(sweep_correlations(pairs / fewer, widest));
  }
  if (wanted("vonmises")) passed.push_back(sweep_von_mises(pairs / 4000));
  if (wanted("periodic")) passed.push_back(periodics(pairs / 100));
  return std::ranges::count(passed, false) == 0;
}

}  // namespace sweep
