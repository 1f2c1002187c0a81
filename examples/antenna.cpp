// The correlation between antennas k half-wavelengths apart, in the one-ring model: the mean of
// exp(i pi k sin x) over the angles of arrival. Prints k, then its real and imaginary parts.
#include <coscos/coscos.hpp>

#include <complex>
#include <iostream>
#include <numbers>
#include <vector>

int main() {
  using std::numbers::pi;
  constexpr double angle = 30 * pi / 180;
  constexpr double spread = 15 * pi / 180;

  std::vector<double> depths(100);
  for (std::size_t k = 0; k < depths.size(); ++k) depths[k] = pi * static_cast<double>(k);
  coscos::Composite wave{
      .outer = coscos::Outer::expi, .inner = coscos::Inner::sin, .depth = depths};

  std::vector<std::complex<double>> correlation(depths.size());
  coscos::mean(wave, angle - spread, angle + spread, correlation);
  for (std::size_t k = 0; k < depths.size(); ++k) {
    std::cout << k << ' ' << correlation[k].real() << ' ' << correlation[k].imag() << '\n';
  }

  // A mean is the integral of the same function over the width.
  wave.amplitude = 1 / (2 * spread);
  const auto report = coscos::reference::check(wave, angle - spread, angle + spread, correlation);
  return report.max_error < 1e-10 && report.unconverged == 0 ? 0 : 1;
}
