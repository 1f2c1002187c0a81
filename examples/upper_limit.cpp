// How far from `lower` must we integrate to collect a given amount?
#include <coscos/coscos.hpp>

#include <cmath>
#include <iostream>

int main() {
  constexpr double lower = 2;
  constexpr double amount = 100;
  const double upper = coscos::upper_limit(lower, amount);

  const double collected = coscos::reference::simpson(lower, upper).value;
  std::cout.precision(15);
  std::cout << "upper limit: " << upper << "\nby quadrature: " << collected << '\n';
  return std::abs(collected - amount) < 1e-10 ? 0 : 1;
}
