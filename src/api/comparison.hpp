// Compares a batch of results with the reference, on several threads.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "coscos/reference.hpp"
#include "cpu/threads.hpp"

namespace coscos::reference {

struct Difference {
  double error;  // It is NaN if the quadrature did not converge.
  bool converged;
};

inline Difference difference(const Estimate& estimate, double value) {
  return {std::isnan(value) ? HUGE_VAL : std::abs(value - estimate.value), estimate.converged};
}

// Calls body(i) for each element. The cost of an element grows with its width, so each thread takes
// many small blocks. Blocks of one element would add a tenth to the time.
template <class Body>
void for_each_element(std::size_t count, int threads, Body body) {
  const int team = count > 1 ? cpu::thread_limit(threads) : 1;
  const std::size_t grain = std::clamp<std::size_t>(count / 32 / team, 1, 16);
  cpu::for_each_block(count, grain, team, [&](std::size_t first, std::size_t size) {
    for (std::size_t i = first; i < first + size; ++i) body(i);
  });
}

// Calls compute(i) on several threads, and then take(i, result) in order, so that what it sums does
// not depend on the threads. It works block by block, so that its memory is bounded.
template <class Compute, class Take>
void in_order(std::size_t count, int threads, Compute compute, Take take) {
  constexpr std::size_t block = 1 << 14;
  std::vector<decltype(compute(0))> results;
  for (std::size_t first = 0; first < count; first += block) {
    results.resize(std::min(block, count - first));
    for_each_element(results.size(), threads,
                     [&](std::size_t i) { results[i] = compute(first + i); });
    for (std::size_t i = 0; i < results.size(); ++i) take(first + i, results[i]);
  }
}

template <class DifferenceOf>
Report report_on(std::size_t count, int threads, DifferenceOf difference_of) {
  Report report{};
  std::size_t compared = 0;
  in_order(count, threads, difference_of, [&](std::size_t i, const Difference& found) {
    if (!found.converged) ++report.unconverged;
    if (std::isnan(found.error)) return;
    ++compared;
    report.mean_error += found.error;
    if (found.error > report.max_error) {
      report.max_error = found.error;
      report.worst_index = i;
    }
  });
  if (compared > 0) report.mean_error /= static_cast<double>(compared);
  return report;
}

inline Finding finding(const Estimate& estimate, double value, double bound) {
  return {difference(estimate, value).error, bound, estimate.converged && std::isfinite(bound)};
}

// `findings` is empty, or has `count` elements.
template <class FindingOf>
Verdict verdict_on(std::size_t count, int threads, FindingOf finding_of,
                   std::span<Finding> findings = {}) {
  Verdict verdict{false, 0, 0, 0, NAN, NAN};
  double largest_share = -1;
  in_order(count, threads, finding_of, [&](std::size_t i, const Finding& found) {
    if (!findings.empty()) findings[i] = found;
    if (!found.converged) return void(++verdict.unconverged);
    if (found.error > found.bound) ++verdict.failed;
    if (const double share = found.error / found.bound; share > largest_share) {
      largest_share = share;
      verdict.worst_index = i;
      verdict.error = found.error;
      verdict.bound = found.bound;
    }
  });
  verdict.passed = verdict.failed == 0 && verdict.unconverged == 0;
  return verdict;
}

template <class T>
Strided<T> results_in(const BasicValues<T>& values) {
  if (values.per_element()) return values.strided();
  throw std::invalid_argument("values is a single number; expected an array of results");
}

}  // namespace coscos::reference
