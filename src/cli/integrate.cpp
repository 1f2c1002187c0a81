#include <unistd.h>

#include <future>
#include <iostream>
#include <stdexcept>
#include <utility>

#include "cli/commands.hpp"
#include "cli/evaluate.hpp"
#include "cli/input/open.hpp"
#include "cli/output/result_writer.hpp"
#include "cli/progress.hpp"

namespace coscos::cli {
namespace {

class OneInterval : public RowSource {
 public:
  OneInterval(double lower, double upper) : lower_(lower), upper_(upper) {}

  bool next(Rows& rows) override {
    rows.lower = {lower_};
    rows.upper = {upper_};
    return !std::exchange(given_, true);
  }
  [[nodiscard]] std::string where(std::size_t /*row*/) const override { return "LOWER or UPPER"; }
  [[nodiscard]] std::optional<std::size_t> count() const override { return 1; }

 private:
  double lower_, upper_;
  bool given_ = false;
};

std::unique_ptr<RowSource> source_of(const Settings& settings) {
  if (settings.input && !settings.lower) return open_rows(settings);
  if (settings.input || !settings.lower || !settings.upper) {
    throw std::invalid_argument("integrate needs either LOWER and UPPER, or --input FILE");
  }
  return std::make_unique<OneInterval>(*settings.lower, *settings.upper);
}

}  // namespace

Exit run_integrate(const Settings& settings) {
  check_settings(settings);
  const std::unique_ptr<RowSource> source = source_of(settings);
  ResultWriter writer(settings, source->count());
  Progress progress(settings.output != "-" || isatty(STDOUT_FILENO) == 0);

  // Plain cos(cos x) is far faster than any file. Idle OpenMP threads would spin, and only slow the
  // reading and writing.
  Settings on_one_thread = settings;
  on_one_thread.options.threads = 1;

  // Each block is written while the next is read.
  Rows rows;
  std::vector<double> results;
  std::vector<double> being_written;
  std::future<void> writing;
  bool any_row = false;
  while (source->next(rows)) {
    any_row = true;
    evaluate(is_core(settings, rows) ? on_one_thread : settings, *source, rows, results);
    if (writing.valid()) writing.get();
    results.swap(being_written);
    const auto policy = settings.options.threads == 1 ? std::launch::deferred : std::launch::async;
    writing = std::async(policy, [&] { writer.write(being_written); });
    progress.advance(rows.size(), source->estimated_count());
  }
  if (writing.valid()) writing.get();
  writer.commit();
  if (!any_row) {
    const std::string path = settings.input.value_or("-");
    std::cerr << "coscos: " << (path == "-" ? "standard input" : path)
              << " holds no rows, so there are no results\n";
  }
  return Exit::done;
}

}  // namespace coscos::cli
