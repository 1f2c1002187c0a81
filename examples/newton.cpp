// How far from `lower` must we integrate to collect a given amount? Newton's method on F.
#include <coscos/coscos.hpp>

#include <cmath>
#include <iostream>

int main() {
  constexpr double lower = 2;
  constexpr double amount = 100;
  const double goal = coscos::antiderivative(lower) + amount;

  // F' lies between cos 1 and 1, so every step shrinks the error, from any start.
  double upper = lower;
  for (int steps = 0; steps < 50; ++steps) {
    const double step = (coscos::antiderivative(upper) - goal) / coscos::derivative(upper);
    upper -= step;
    if (std::abs(step) < 1e-12) break;
  }

  const double collected = coscos::reference::simpson(lower, upper).value;
  std::cout.precision(15);
  std::cout << "upper limit: " << upper << "\nby quadrature: " << collected << '\n';
  return std::abs(collected - amount) < 1e-10 ? 0 : 1;
}
