#include "cli/verdict.hpp"

#include <complex>
#include <vector>

#include "cli/evaluate.hpp"

namespace coscos::cli {
namespace {

// Returns what the library finds for rows [first, first + size).
std::vector<reference::Finding> verified(const Settings& settings, const Rows& rows,
                                         std::span<const double> results, std::size_t first,
                                         std::size_t size) {
  const auto lower = std::span(rows.lower).subspan(first, size);
  const auto upper = std::span(rows.upper).subspan(first, size);
  const std::size_t parts = parts_per_result(settings);
  std::vector<double> integrals(&results[first * parts], &results[first * parts] + size * parts);
  for (std::size_t i = 0; settings.mean && i < integrals.size(); ++i)
    integrals[i] *= upper[i / parts] - lower[i / parts];

  std::vector<reference::Finding> findings(size);
  const reference::VerifyOptions controls{settings.tolerance, settings.rule == Rule::simpson,
                                          findings};
  const Composite f = composite_of(settings, rows, first, size);
  if (settings.precision == Precision::float32) {
    // evaluate() has rounded all of these to float already.
    const auto floats = [](const auto& all) { return std::vector<float>(all.begin(), all.end()); };
    reference::verify(floats(lower), floats(upper), floats(integrals), settings.options, controls);
  } else if (is_core(settings, rows)) {
    reference::verify(lower, upper, integrals, settings.options, controls);
  } else if (parts == 1) {
    reference::verify(f, lower, upper, integrals, settings.options, controls);
  } else {
    const std::span complexes(reinterpret_cast<const std::complex<double>*>(integrals.data()),
                              size);
    reference::verify(f, lower, upper, complexes, settings.options, controls);
  }
  return findings;
}

}  // namespace

void Verdict::add(const Settings& settings, const RowSource& source, const Rows& rows,
                  std::span<const double> results, std::size_t first, std::size_t size) {
  count += size;
  std::size_t row = first;
  for (const reference::Finding& found : verified(settings, rows, results, first, size)) {
    const auto finding = [&, i = row++] {
      return Finding{source.where(i), rows.lower[i], rows.upper[i], found.error, found.bound};
    };
    if (!found.converged) {
      if (unconverged++ == 0) first_unconverged = finding();
      continue;
    }
    error_sum += found.error;
    if (!largest || found.error > largest->error) largest = finding();
    if (found.error > found.bound && broken++ == 0) first_broken = finding();
  }
}

double Verdict::mean_error() const {
  return count > unconverged ? error_sum / static_cast<double>(count - unconverged) : 0;
}

}  // namespace coscos::cli
