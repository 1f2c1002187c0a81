// One integral, then a million.
#include <coscos/coscos.hpp>

#include <cmath>
#include <iostream>
#include <numeric>
#include <vector>

int main() {
  const double whole = coscos::integrate(0, 1000);

  std::vector<double> lower(1'000'000);
  std::vector<double> upper(lower.size());
  for (std::size_t i = 0; i < lower.size(); ++i) {
    lower[i] = static_cast<double>(i) / 1000;
    upper[i] = static_cast<double>(i + 1) / 1000;
  }
  std::vector<double> parts(lower.size());
  const coscos::Backend backend = coscos::integrate(lower, upper, parts);
  const double sum = std::accumulate(parts.begin(), parts.end(), 0.0);

  std::cout.precision(12);
  std::cout << "whole: " << whole << "\nsum of parts: " << sum << ", on " << name(backend) << '\n';
  return std::abs(sum - whole) < 1e-8 ? 0 : 1;
}
