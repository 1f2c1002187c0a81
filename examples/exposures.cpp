// A pulsar's brightness repeats every 33 ms. What mean brightness does each exposure of a camera
// record?
#include <coscos/coscos.hpp>

#include <cmath>
#include <iostream>
#include <numbers>
#include <vector>

int main() {
  constexpr double period = 0.033;
  const auto brightness = [](double t) {
    return std::exp(-28 * std::pow(std::sin(std::numbers::pi * t / period), 2));
  };
  std::vector<double> opens, closes;
  for (int frame = 0; frame < 1000; ++frame) {
    opens.push_back(0.02 * frame);
    closes.push_back(0.02 * frame + 0.015);
  }

  const coscos::Periodic pulsar(brightness, period);
  std::vector<double> recorded(opens.size());
  coscos::mean(pulsar, opens, closes, recorded);
  std::cout << "the first two frames: " << recorded[0] << ", " << recorded[1] << '\n';

  // The reference integrates the function itself, and not the fit.
  std::vector<double> light(opens.size());
  coscos::integrate(pulsar, opens, closes, light);
  const auto verdict = coscos::reference::verify(pulsar, brightness, {}, opens, closes, light);
  std::cout << "the check " << verdict << '\n';
  return verdict ? 0 : 1;
}
