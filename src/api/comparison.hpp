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

// Works block by block, so that its memory is bounded. It sums in order, so that the report does
// not depend on the threads.
template <class DifferenceOf>
Report report_on(std::size_t count, int threads, DifferenceOf difference_of) {
  constexpr std::size_t block = 1 << 14;
  std::vector<Difference> differences;
  Report report{};
  std::size_t compared = 0;
  for (std::size_t first = 0; first < count; first += block) {
    differences.resize(std::min(block, count - first));
    for_each_element(differences.size(), threads,
                     [&](std::size_t i) { differences[i] = difference_of(first + i); });
    for (std::size_t i = 0; i < differences.size(); ++i) {
      const auto [error, converged] = differences[i];
      if (!converged) ++report.unconverged;
      if (std::isnan(error)) continue;
      ++compared;
      report.mean_error += error;
      if (error > report.max_error) {
        report.max_error = error;
        report.worst_index = first + i;
      }
    }
  }
  if (compared > 0) report.mean_error /= static_cast<double>(compared);
  return report;
}

template <class T>
Strided<T> results_in(const BasicValues<T>& values) {
  if (values.per_element()) return values.strided();
  throw std::invalid_argument("values is a single number; expected an array of results");
}

}  // namespace coscos::reference
