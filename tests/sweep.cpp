// The long accuracy sweep behind scripts/sweep. Prints the worst inputs as rows for
// tests/data/hard_cases.csv, and fails if any is past the promise.
#include <bit>
#include <cstdio>
#include <sstream>
#include <string>

#include "support/correlations.hpp"
#include "support/deep.hpp"
#include "support/evaluate.hpp"
#include "support/expectations.hpp"
#include "support/fast_method.hpp"
#include "support/fast_oracle.hpp"
#include "support/paths.hpp"
#include "support/vonmises.hpp"

namespace {

using coscos::Method;
constexpr std::size_t block = 1 << 14;

// Rounded up, so that a sweep checks at least the count that it prints.
constexpr std::size_t blocks_for(std::size_t count, std::size_t size) {
  return (count + size - 1) / size;
}

struct Worst {
  double error = 0, lower = 0, upper = 0;

  void keep(const Worst& other) {
    if (other.error > error) *this = other;
  }
};
using PerMethod = std::array<Worst, 3>;

// Runs `measure` on each block, and reports for each method.
template <class T, class Measure>
bool sweep(const char* function, std::size_t count, Measure measure) {
  PerMethod worst;
#pragma omp parallel for schedule(dynamic)
  for (std::size_t index = 0; index < blocks_for(count, block); ++index) {
    const PerMethod found = measure(index);
#pragma omp critical
    for (int m = 0; m < 3; ++m) worst[m].keep(found[m]);
  }
  for (int m = 0; m < 3; ++m) {
    std::printf("%-14s %-5s %10zu inputs  %.2f ULP  %s,%a,%a\n", function,
                std::string(name(static_cast<Method>(m))).c_str(), count, worst[m].error,
                std::is_same_v<T, float> ? "float" : "double", worst[m].lower, worst[m].upper);
  }
  std::fflush(stdout);
  return std::ranges::all_of(worst, [](const Worst& w) { return w.error <= 4; });
}

template <class T, class Compute, class Right>
PerMethod compare(const support::Intervals<T>& in, Compute compute, Right right) {
  const std::array got{compute(Method::exact), compute(Method::c1), compute(Method::c2)};
  PerMethod worst;
  for (std::size_t i = 0; i < in.size(); ++i) {
    const auto expected = right(in.lower[i], in.upper[i]);
    for (int m = 0; m < 3; ++m) {
      worst[m].keep({oracle::ulps(got[m][i], expected[m]), in.lower[i], in.upper[i]});
    }
  }
  return worst;
}

template <class T, class Series>
bool sweep_integrals(const Series& series, std::size_t count) {
  return sweep<T>("integrate", count, [&](std::size_t index) {
    const auto in = support::hard_intervals<T>(block, index);
    return compare(
        in, [&](Method m) { return integrals(in, {.method = m}); },
        [&](T lower, T upper) { return series.integral(lower, upper); });
  });
}

template <class T>
support::Intervals<T> hard_points(std::size_t seed) {
  auto in = support::hard_intervals<T>(block, seed);
  in.lower.assign(block, 0);
  return in;
}

// The magnitudes of one block of finite floats, with both signs.
support::Intervals<float> consecutive_floats(std::size_t index) {
  support::Intervals<float> in;
  for (std::size_t i = index * block / 2; in.size() < block; ++i) {
    in.add(0, std::bit_cast<float>(static_cast<std::uint32_t>(i)));
    in.add(0, -in.upper.back());
  }
  return in;
}

template <class T, class Series, class Points>
bool sweep_antiderivatives(const Series& series, std::size_t count, Points points) {
  return sweep<T>("antiderivative", count, [&](std::size_t index) {
    const support::Intervals<T> in = points(index);
    return compare(
        in, [&](Method m) { return support::antiderivatives(in.upper, {.method = m}); },
        [&](T zero, T x) { return series.integral(zero, x); });
  });
}

template <class T>
bool sweep_derivatives(std::size_t count) {
  return sweep<T>("derivative", count, [&](std::size_t index) {
    const auto in = hard_points<T>(index);
    return compare(
        in, [&](Method m) { return support::derivatives(in.upper, {.method = m}); },
        [](T, T x) {
          return std::array{oracle::derivative(x, Method::exact), oracle::derivative(x, Method::c1),
                            oracle::derivative(x, Method::c2)};
        });
  });
}

bool sweep_fast(std::size_t count) {
  Worst worst;
#pragma omp parallel for schedule(dynamic)
  for (std::size_t index = 0; index < blocks_for(count, block); ++index) {
    support::Random random(index);
    Worst found;
    for (std::size_t i = 0; i < block; ++i) {
      const auto [lower, upper] = support::interval_for_fast(random);
      const double value = coscos::integrate(lower, upper, Method::fast);
      found.keep({support::share_of_fast_bound(lower, upper, value), lower, upper});
    }
#pragma omp critical
    worst.keep(found);
  }
  std::printf("integrate      fast  %10zu inputs  %.2f of the bound  %a,%a\n", count, worst.error,
              worst.lower, worst.upper);
  return worst.error <= 1;
}

constexpr std::size_t composite_block = 48;

template <int LargestDepthExponent>
std::vector<support::Elements> hard_composites(std::size_t seed) {
  return support::hard_batches(composite_block / 6, LargestDepthExponent, seed);
}

template <int LargestDepthExponent>
std::vector<support::Elements> aimed_composites(std::size_t seed) {
  return support::aimed_batches(composite_block / 6, LargestDepthExponent, seed);
}

std::vector<support::Elements> edge_composites(std::size_t seed) {
  support::Random random(seed);
  support::Elements batch(composite_block);
  for (auto& e : batch) e = support::at_the_edge(random, std::pow(10, 1 + seed % 5));
  return {batch};
}

template <int LargestDepthExponent>
std::vector<support::Expectations> hard_expectations(std::size_t seed) {
  return support::hard_expectations(composite_block / 9 + 1, LargestDepthExponent, seed);
}

template <int LargestDepthExponent>
std::vector<support::Elements> deep_composites(std::size_t seed) {
  return support::deep_batches(composite_block / 6, LargestDepthExponent, seed);
}

template <int LargestDepthExponent>
std::vector<support::Expectations> deep_expectations(std::size_t seed) {
  return support::deep_expectations(composite_block / 9 + 1, LargestDepthExponent, seed);
}

// Each element's error, as a share of its bound.
std::vector<double> shares(const support::Elements& batch) {
  std::vector<double> all;
  for (const auto got : support::evaluate(batch, support::Quantity::integral)) {
    const support::Element& e = batch[all.size()];
    all.push_back(
        got == 0.0 && e.bound() == 0 ? 0 : oracle::distance(got, oracle::integral(e)) / e.bound());
  }
  return all;
}
std::vector<double> shares(const support::Expectations& batch) {
  std::vector<double> all;
  for (const auto got : support::evaluate(batch)) {
    const support::Expectation& e = batch[all.size()];
    all.push_back(oracle::distance(got, right_value(e)) / e.bound());
  }
  return all;
}

template <class Batches>
bool sweep_family(const char* kind, std::size_t count, Batches batches) {
  double worst = 0;
  std::ostringstream worst_element;
#pragma omp parallel for schedule(dynamic)
  for (std::size_t seed = 0; seed < blocks_for(count, composite_block); ++seed) {
    for (const auto& batch : batches(seed)) {
      const std::vector<double> all = shares(batch);
      const auto most = std::ranges::max_element(all);
#pragma omp critical
      if (*most > worst) {
        worst = *most;
        worst_element = {};
        worst_element << batch[most - all.begin()];
      }
    }
  }
  std::printf("%-26s %8zu inputs  %.2f of the bound  %s\n", kind, count, worst,
              worst_element.str().c_str());
  std::fflush(stdout);
  return worst <= 1;
}

bool sweep_correlations(const char* kind, std::size_t count, int widest) {
  double worst = 0;
  support::Correlation at;
#pragma omp parallel for schedule(dynamic)
  for (std::size_t seed = 0; seed < count; ++seed) {
    support::Random random(1000 + seed);
    const support::Correlation e = hard_correlation(random, widest);
    const double found = share(e, random);
#pragma omp critical
    if (found > worst) worst = found, at = e;
  }
  std::printf("%-26s %8zu inputs  %.2f of the bound  %s\n", kind, count, worst,
              (std::ostringstream() << at).str().c_str());
  std::fflush(stdout);
  return worst <= 1;
}

bool sweep_von_mises(std::size_t count) {
  support::PerFunction worst{};
  std::array<support::Circular, worst.size()> at{};
#pragma omp parallel for schedule(dynamic)
  for (std::size_t seed = 0; seed < blocks_for(count, 100); ++seed) {
    for (const support::Circular& e : support::hard_circulars(100, 1000 + seed)) {
      const support::PerFunction all = support::shares(e);
#pragma omp critical
      for (std::size_t k = 0; k < all.size(); ++k) {
        if (all[k] > worst[k]) worst[k] = all[k], at[k] = e;
      }
    }
  }
  for (std::size_t k = 0; k < worst.size(); ++k) {
    std::printf("von Mises, %-15s %8zu inputs  %.2f of the bound  %s\n",
                support::circular_functions[k], count, worst[k],
                (std::ostringstream() << at[k]).str().c_str());
  }
  return std::ranges::max(worst) <= 1;
}

}  // namespace

int main(int argc, char** argv) {
  const auto pairs = static_cast<std::size_t>(argc > 1 ? std::strtod(argv[1], nullptr) : 1e9);
  const std::size_t finite_floats = 2 * std::size_t{std::bit_cast<std::uint32_t>(HUGE_VALF)};
  const oracle::FourierSeries<long double> for_double;
  const oracle::FourierSeries<double> for_float;
  const std::array family{
      sweep_family("composite, depth to 256", pairs / 1000, hard_composites<7>),
      sweep_family("composite, depth to 1e5", pairs / 100'000, hard_composites<16>),
      sweep_family("composite, edge resonance", pairs / 100'000, edge_composites),
      sweep_family("composite, paths to 256", pairs / 1000, aimed_composites<7>),
      sweep_family("composite, paths to 1e5", pairs / 100'000, aimed_composites<16>),
      sweep_family("composite, deep to 2,048", pairs / 2000, deep_composites<10>),
      sweep_family("composite, deep to 1e5", pairs / 20'000, deep_composites<16>),
      sweep_family("expectation, deep to 2,048", pairs / 2000, deep_expectations<10>),
      sweep_family("expectation, deep to 1e5", pairs / 20'000, deep_expectations<16>),
      sweep_family("expectation, depth to 256", pairs / 1000, hard_expectations<7>),
      sweep_family("expectation, depth to 1e5", pairs / 50'000, hard_expectations<16>),
      sweep_correlations("correlation, 4 across", pairs / 5000, 2),
      sweep_correlations("correlation, 64 across", pairs / 100'000, 6),
      sweep_correlations("correlation, 512 across", pairs / 2'000'000, 9),
      sweep_correlations("correlation, 8,192 across", pairs / 100'000, 13),
      sweep_von_mises(pairs / 2000),
  };
  if (argc > 2) return std::ranges::count(family, false) == 0 ? 0 : 1;
  const std::array passed{
      sweep_integrals<double>(for_double, pairs),
      sweep_integrals<float>(for_float, pairs),
      sweep_antiderivatives<double>(for_double, pairs / 10, hard_points<double>),
      sweep_antiderivatives<float>(for_float, finite_floats, consecutive_floats),
      sweep_fast(pairs / 10),
      sweep_derivatives<double>(pairs / 200),
      sweep_derivatives<float>(pairs / 200),
  };
  return std::ranges::count(passed, false) + std::ranges::count(family, false) == 0 ? 0 : 1;
}
