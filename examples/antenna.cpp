// The one-ring model: waves reach a line of 100 antennas from angles spread evenly over 30 +- 15
// degrees. Prints k, then the real and imaginary parts of the correlation of antennas k apart.
#include <coscos/coscos.hpp>

#include <complex>
#include <iostream>
#include <numbers>
#include <vector>

int main() {
  using std::numbers::pi;
  constexpr std::size_t antennas = 100;
  constexpr double angle = 30 * pi / 180;
  constexpr double half_width = 15 * pi / 180;

  std::vector<std::complex<double>> matrix(antennas * antennas);
  coscos::correlation({antennas},
                      {coscos::Density::uniform, angle, half_width / std::numbers::sqrt3}, matrix);

  std::vector<double> depths;
  std::vector<std::complex<double>> column;
  for (std::size_t k = 0; k < antennas; ++k) {
    depths.push_back(pi * static_cast<double>(k));
    column.push_back(matrix[k * antennas]);
    std::cout << k << ' ' << column[k].real() << ' ' << column[k].imag() << '\n';
  }

  // Each is the integral of exp(i pi k sin x), over the width.
  const coscos::Composite wave{coscos::Outer::expi, coscos::Inner::sin, 0.5 / half_width, depths};
  return coscos::reference::verify(wave, angle - half_width, angle + half_width, column) ? 0 : 1;
}
