// For each width of its input, it prints the nanoseconds that one integral of cos(cos x) takes with
// c1, c2, exact and fast. The batch stays in the first-level cache.
#include <algorithm>
#include <chrono>
#include <iostream>
#include <vector>

#include "coscos/integrate.hpp"

int main() {
  using enum coscos::Method;
  constexpr std::size_t count = 1024;
  constexpr int calls = 20;
  std::vector<double> widths;
  for (double width = 0; std::cin >> width;) widths.push_back(width);
  std::vector<double> lower(count), upper(count), out(count);
  std::vector<double> best(4 * widths.size(), 1e300);
  // All the cases take turns, so that a quiet moment of the machine serves them alike.
  for (int round = 0; round < 300; ++round) {
    auto time = best.begin();
    for (const double width : widths) {
      for (std::size_t i = 0; i < count; ++i) {
        lower[i] = 0.003 * static_cast<double>(i);
        upper[i] = lower[i] + width;
      }
      for (const coscos::Method method : {c1, c2, exact, fast}) {
        const auto start = std::chrono::steady_clock::now();
        for (int call = 0; call < calls; ++call)
          coscos::integrate(lower, upper, out, {.method = method, .threads = 1});
        const std::chrono::duration<double, std::nano> taken =
            std::chrono::steady_clock::now() - start;
        *time = std::min(*time, taken.count() / (calls * count));
        ++time;
      }
    }
  }
  for (const double time : best) std::cout << time << '\n';
}
