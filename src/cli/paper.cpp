// The subcommand `table`, which prints Table 1 of the paper together with our figures.
#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/json.hpp"
#include "cli/progress.hpp"
#include "cli/sample.hpp"

namespace coscos::cli {
namespace {

struct Published {
  int bound;
  double c1, c2;  // mean errors over 50 intervals
};

constexpr std::array<Published, 6> paper{{
    {1, 1.7396e-4, 3.3839e-6},
    {5, 2.2042e-4, 2.6032e-6},
    {10, 1.8882e-4, 2.9653e-6},
    {20, 1.9543e-4, 3.5478e-6},
    {50, 2.1629e-4, 2.8444e-6},
    {100, 2.3178e-4, 2.6907e-6},
}};
constexpr double tolerance_for_errors = 1e-10;
constexpr double tolerance_for_time = 1e-6;
constexpr std::array methods{Method::c1, Method::c2, Method::exact};

struct Line {
  Published published;
  std::array<double, methods.size()> error{}, nanoseconds{};  // per interval
  double simpson_nanoseconds = 0;
};

// Measures on one thread, over the first thousand intervals.
void measure_times(const Settings& settings, std::size_t count, Line& line) {
  Rows rows;
  Sample(std::min<std::size_t>(count, 1000), line.published.bound, settings.seed).next(rows);
  const double to_nanoseconds_each = 1e9 / static_cast<double>(rows.size());
  std::vector<double> values(rows.size());
  for (std::size_t m = 0; m < methods.size(); ++m) {
    const Options options{.method = methods[m], .backend = settings.options.backend, .threads = 1};
    line.nanoseconds[m] = to_nanoseconds_each * best_seconds(20, [&] {
                            integrate(rows.lower, rows.upper, values, options);
                          });
  }
  std::vector<reference::Estimate> estimates(rows.size());
  line.simpson_nanoseconds =
      to_nanoseconds_each * seconds_for([&] {
        reference::simpson(rows.lower, rows.upper, estimates, tolerance_for_time, 1);
      });
}

void measure_errors(const Settings& settings, std::size_t count, Line& line, Progress& progress) {
  constexpr std::size_t step = 1024;
  Sample sample(count, line.published.bound, settings.seed);
  for (std::size_t done = 0; done < count; done += step) {
    const std::size_t size = std::min(step, count - done);
    std::vector<double> lower(size);
    std::vector<double> upper(size);
    std::vector<double> values(size);
    std::vector<reference::Estimate> right(size);
    sample.draw<double>(lower, upper);
    reference::simpson(lower, upper, right, tolerance_for_errors, settings.options.threads);
    for (std::size_t m = 0; m < methods.size(); ++m) {
      integrate(lower, upper, values, {.method = methods[m], .backend = settings.options.backend});
      for (std::size_t i = 0; i < size; ++i) {
        line.error[m] += std::abs(values[i] - right[i].value) / static_cast<double>(count);
      }
    }
    progress.advance(size, count * paper.size());
  }
}

void print_text(const std::vector<Line>& lines, std::size_t count) {
  std::cout << "Mean error against Simpson at 1e-10, over " << count
            << " intervals (the paper: 50).\n"
            << "Nanoseconds per interval on one thread, with Simpson at 1e-6.\n\n"
            << "bound   C1 paper    C1 ours   C2 paper    C2 ours      exact   C1 ns   C2 ns  "
               "exact ns  Simpson ns\n";
  for (const Line& line : lines) {
    std::cout << std::setw(5) << line.published.bound << std::scientific << std::setprecision(4);
    for (const double error :
         {line.published.c1, line.error[0], line.published.c2, line.error[1], line.error[2]}) {
      std::cout << std::setw(11) << error;
    }
    std::cout << std::fixed << std::setprecision(1) << std::setw(8) << line.nanoseconds[0]
              << std::setw(8) << line.nanoseconds[1] << std::setw(10) << line.nanoseconds[2]
              << std::setprecision(0) << std::setw(12) << line.simpson_nanoseconds << '\n';
  }
}

void print_json(const std::vector<Line>& lines, std::size_t count) {
  using json::number;
  std::string rows;
  for (const Line& line : lines) {
    rows += rows.empty() ? "\n  " : ",\n  ";
    rows += json::object({
        {"bound", number(line.published.bound)},
        {"paper_error",
         json::object({{"c1", number(line.published.c1)}, {"c2", number(line.published.c2)}})},
        {"error", json::object({{"c1", number(line.error[0])},
                                {"c2", number(line.error[1])},
                                {"exact", number(line.error[2])}})},
        {"nanoseconds", json::object({{"c1", number(line.nanoseconds[0])},
                                      {"c2", number(line.nanoseconds[1])},
                                      {"exact", number(line.nanoseconds[2])},
                                      {"simpson", number(line.simpson_nanoseconds)}})},
    });
  }
  std::cout << json::object({{"count", std::to_string(count)}, {"rows", '[' + rows + "\n]"}})
            << '\n';
}

std::vector<Line> measure(const Settings& settings, std::size_t count) {
  Progress progress;
  std::vector<Line> lines;
  for (const Published& published : paper) {
    Line& line = lines.emplace_back(Line{published});
    measure_times(settings, count, line);
    measure_errors(settings, count, line, progress);
  }
  return lines;
}

}  // namespace

Exit run_paper(const Settings& settings) {
  const std::size_t count = settings.count.value_or(1000);
  const std::vector<Line> lines = measure(settings, count);
  settings.json ? print_json(lines, count) : print_text(lines, count);
  return Exit::done;
}

}  // namespace coscos::cli
