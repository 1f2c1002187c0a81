#include <iomanip>
#include <iostream>
#include <vector>

#include "cli/commands.hpp"
#include "cli/number.hpp"
#include "cli/sample.hpp"
#include "cli/stopwatch.hpp"

namespace coscos::cli {
namespace {

constexpr std::size_t most_pairs = std::size_t{1} << 28;
constexpr int runs = 3;

template <class T>
void measure(const Settings& settings, std::size_t count) {
  std::vector<T> lower(count);
  std::vector<T> upper(count);
  std::vector<T> out(count);
  Sample(count, settings.bound, settings.seed).draw<T>(lower, upper);

  Options options = settings.options;
  const Backend backend = integrate(lower, upper, out, options);
  std::cout << count << " random pairs in " << (sizeof(T) == sizeof(float) ? "float" : "double")
            << ", best of " << runs << " runs\nback end: " << name(backend)
            << "\nthreads: " << max_threads(options) << '\n';
  for (const Method method : all_methods()) {
    options.method = method;
    const double seconds = best_seconds(runs, [&] { integrate(lower, upper, out, options); });
    std::cout << std::left << std::setw(7) << name(method)
              << rounded(static_cast<double>(count) / seconds) << " pairs/s\n";
  }
}

}  // namespace

Exit run_throughput(const Settings& settings) {
  const std::size_t count = settings.count.value_or(10'000'000);
  if (count > most_pairs) {
    throw std::invalid_argument("--count is " + std::to_string(count) +
                                "; throughput holds its pairs in memory, and takes at most " +
                                std::to_string(most_pairs));
  }
  if (settings.precision == Precision::float32) {
    measure<float>(settings, count);
  } else {
    measure<double>(settings, count);
  }
  return Exit::done;
}

}  // namespace coscos::cli
