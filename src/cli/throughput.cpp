#include <iomanip>
#include <iostream>
#include <limits>
#include <vector>

#include "cli/commands.hpp"
#include "cli/json.hpp"
#include "cli/number.hpp"
#include "cli/sample.hpp"
#include "cli/stopwatch.hpp"

namespace coscos::cli {
namespace {

constexpr std::size_t most_pairs = std::size_t{1} << 28;
constexpr int runs = 3;
// A small batch is repeated, so that a run is long enough for the clock.
constexpr std::size_t least_pairs_per_run = 100'000;

struct Timings {
  Backend backend = Backend::automatic;
  std::vector<std::pair<Method, double>> pairs_per_second;
};

template <class T>
Timings measure(const Settings& settings, std::size_t count) {
  if (settings.bound > std::numeric_limits<T>::max()) {
    throw std::invalid_argument("--bound is " + to_text(settings.bound) +
                                ", which a float cannot hold; use --precision double");
  }
  std::vector<T> lower(count);
  std::vector<T> upper(count);
  std::vector<T> out(count);
  Sample(count, settings.bound, settings.seed).draw<T>(lower, upper);

  Timings timings;
  Options options = settings.options;
  const std::size_t calls = least_pairs_per_run / count + 1;
  for (const Method method : all_methods()) {
    if (settings.only_method.value_or(method) != method) continue;
    options.method = method;
    timings.backend = integrate(lower, upper, out, options);  // This also starts the threads.
    const double seconds = best_seconds(runs, [&] {
      for (std::size_t i = 0; i < calls; ++i) integrate(lower, upper, out, options);
    });
    timings.pairs_per_second.emplace_back(method, static_cast<double>(calls * count) / seconds);
  }
  return timings;
}

std::string_view precision_of(const Settings& settings) {
  return settings.precision == Precision::float32 ? "float" : "double";
}

void print_timings(const Settings& settings, std::size_t count, const Timings& timings) {
  std::cout << count << " random pairs in " << precision_of(settings) << ", best of " << runs
            << " runs\nback end: " << name(timings.backend)
            << "\nthreads: " << max_threads(settings.options) << '\n';
  for (const auto& [method, rate] : timings.pairs_per_second) {
    std::cout << std::left << std::setw(7) << name(method) << rounded(rate) << " pairs/s\n";
  }
}

void print_timings_as_json(const Settings& settings, std::size_t count, const Timings& timings) {
  json::Fields rates;
  for (const auto& [method, rate] : timings.pairs_per_second)
    rates.emplace_back(name(method), json::number(rate));
  std::cout << json::object({
                   {"version", json::word(version())},
                   {"count", std::to_string(count)},
                   {"bound", json::number(settings.bound)},
                   {"precision", json::word(precision_of(settings))},
                   {"backend", json::word(name(timings.backend))},
                   {"threads", std::to_string(max_threads(settings.options))},
                   {"pairs_per_second", json::object(rates)},
               })
            << '\n';
}

}  // namespace

Exit run_throughput(const Settings& settings) {
  const std::size_t count = settings.count.value_or(10'000'000);
  if (count > most_pairs) {
    throw std::invalid_argument("--count is " + std::to_string(count) +
                                "; throughput holds its pairs in memory, and takes at most " +
                                std::to_string(most_pairs));
  }
  const Timings timings = settings.precision == Precision::float32
                              ? measure<float>(settings, count)
                              : measure<double>(settings, count);
  settings.json ? print_timings_as_json(settings, count, timings)
                : print_timings(settings, count, timings);
  return Exit::done;
}

}  // namespace coscos::cli
