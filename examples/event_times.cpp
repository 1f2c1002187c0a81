// Draws the times of events whose rate follows the seasons. Event k comes when the integral of the
// rate reaches the sum of k exponential variates.
#include <coscos/coscos.hpp>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <numbers>
#include <random>
#include <vector>

int main() {
  constexpr double year = 365.25;
  const coscos::Periodic rate(
      [](double day) { return 10 * (1 + std::sin(2 * std::numbers::pi * day / year)); }, year);

  std::mt19937_64 engine(1);
  std::exponential_distribution<double> gap;
  std::vector<double> days(1'000'000);
  std::ranges::generate(days, [&, sum = 0.0]() mutable { return sum += gap(engine); });
  coscos::upper_limit(rate, 0, days, days);

  // The first half of a year should have the share 1/2 + 1/pi.
  const auto early =
      std::ranges::count_if(days, [](double day) { return std::fmod(day, year) < year / 2; });
  const double share = static_cast<double>(early) / static_cast<double>(days.size());
  std::cout << "share in the first half of the year: " << share << '\n';
  return std::abs(share - (0.5 + std::numbers::inv_pi)) < 0.003 ? 0 : 1;
}
