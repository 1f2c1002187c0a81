#include <algorithm>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/evaluate.hpp"
#include "cli/input/open.hpp"
#include "cli/json.hpp"
#include "cli/progress.hpp"
#include "cli/sample.hpp"
#include "cli/verdict.hpp"

namespace coscos::cli {
namespace {

struct Run {
  Verdict verdict;
  Backend backend = Backend::automatic;
  double fast_seconds = 0, reference_seconds = 0;

  [[nodiscard]] double rate(double seconds) const {
    return verdict.count > 0 ? static_cast<double>(verdict.count) / seconds : 0;
  }
};

Run compare(const Settings& settings, RowSource& source) {
  // A step has few enough rows for frequent reports of progress, but enough to keep every thread
  // busy.
  const std::size_t step =
      std::size_t{settings.rule == Rule::gauss ? 1024U : 128U} * max_threads(settings.options);
  Run run;
  Progress progress;
  Rows rows;
  std::vector<double> results;
  while (source.next(rows)) {
    results.resize(rows.size() * parts_per_result(settings));
    run.fast_seconds +=
        seconds_for([&] { run.backend = evaluate(settings, source, rows, results); });
    for (std::size_t first = 0; first < rows.size(); first += step) {
      const std::size_t size = std::min(step, rows.size() - first);
      run.reference_seconds +=
          seconds_for([&] { run.verdict.add(settings, source, rows, results, first, size); });
      progress.advance(size, source.estimated_count());
    }
  }
  return run;
}

std::string describe(const Finding& f) {
  return '[' + to_text(f.lower) + ", " + to_text(f.upper) + "] (" + f.where + ')';
}

void print_text(const Settings& settings, const Run& run) {
  const Verdict& v = run.verdict;
  std::cout << "checked " << v.count << " intervals: " << name(settings.options.method) << " on "
            << name(run.backend) << ", against "
            << (settings.rule == Rule::gauss ? "Gauss" : "Simpson") << " at "
            << to_text(settings.tolerance) << '\n';
  if (v.largest) {
    std::cout << "mean error:     " << rounded(v.mean_error())
              << "\nlargest error:  " << rounded(v.largest->error)
              << "\nworst interval: " << describe(*v.largest)
              << "\nbound there:    " << rounded(v.largest->bound) << '\n';
  }
  std::cout << "fast path:      " << rounded(run.rate(run.fast_seconds))
            << " intervals/s\nreference:      " << rounded(run.rate(run.reference_seconds))
            << " intervals/s\n";
  if (v.first_broken) {
    std::cout << "FAILED: " << v.broken << " broke the bound; the first is "
              << describe(*v.first_broken) << ", off by " << rounded(v.first_broken->error) << '\n';
  }
  if (v.first_unconverged) {
    std::cout << "FAILED: the reference did not converge on " << v.unconverged << "; the first is "
              << describe(*v.first_unconverged)
              << "\nIt needs finite numbers, and a larger --tolerance for a very wide interval.\n";
  }
  if (v.passed()) std::cout << "passed\n";
}

std::string interval_json(const std::optional<Finding>& f) {
  if (!f) return "null";
  return json::object({{"lower", json::number(f->lower)}, {"upper", json::number(f->upper)}});
}

void print_json(const Settings& settings, const Run& run) {
  const Verdict& v = run.verdict;
  std::cout << json::object({
                   {"count", std::to_string(v.count)},
                   {"method", json::word(name(settings.options.method))},
                   {"backend", json::word(name(run.backend))},
                   {"rule", json::word(settings.rule == Rule::gauss ? "gauss" : "simpson")},
                   {"tolerance", json::number(settings.tolerance)},
                   {"mean_error", json::number(v.mean_error())},
                   {"max_error", v.largest ? json::number(v.largest->error) : "null"},
                   {"worst", interval_json(v.largest)},
                   {"bound", v.largest ? json::number(v.largest->bound) : "null"},
                   {"rate", json::number(run.rate(run.fast_seconds))},
                   {"reference_rate", json::number(run.rate(run.reference_seconds))},
                   {"broken", std::to_string(v.broken)},
                   {"first_broken", interval_json(v.first_broken)},
                   {"unconverged", std::to_string(v.unconverged)},
                   {"first_unconverged", interval_json(v.first_unconverged)},
                   {"passed", v.passed() ? "true" : "false"},
               })
            << '\n';
}

}  // namespace

Exit run_check(const Settings& settings) {
  check_settings(settings);
  const std::unique_ptr<RowSource> source =
      settings.input
          ? open_rows(settings)
          : std::make_unique<Sample>(settings.count.value_or(1000), settings.bound, settings.seed);
  const Run run = compare(settings, *source);
  if (run.verdict.count == 0) throw std::invalid_argument("the input holds no rows to check");
  settings.json ? print_json(settings, run) : print_text(settings, run);
  return run.verdict.passed() ? Exit::done : Exit::check_failed;
}

}  // namespace coscos::cli
