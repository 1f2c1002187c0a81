// The local scattering model: the correlation matrices of a grid of antennas, for many users in one
// call. One entry of each is checked against direct quadrature.
#include <coscos/coscos.hpp>

#include <cmath>
#include <complex>
#include <iostream>
#include <numbers>
#include <vector>

namespace {

using Complex = std::complex<double>;
using std::numbers::pi;

// The mean of g(t) for a standard normal t, by the trapezoid rule.
template <class Function>
Complex normal_mean(Function g) {
  constexpr double step = 0.1;
  Complex sum = 0;
  for (int i = -90; i <= 90; ++i) sum += std::exp(-i * step * i * step / 2) * g(i * step);
  return sum * step / std::sqrt(2 * pi);
}

}  // namespace

int main() {
  constexpr double degree = pi / 180;
  constexpr coscos::AntennaArray array{.columns = 8, .rows = 4};
  constexpr std::size_t antennas = array.columns * array.rows;
  const std::vector<double> azimuths{-50 * degree, 0, 30 * degree};

  std::vector<Complex> matrices(azimuths.size() * antennas * antennas);
  coscos::correlation(array,
                      {.azimuth = azimuths,
                       .azimuth_deviation = 10 * degree,
                       .elevation = -15 * degree,
                       .elevation_deviation = 5 * degree},
                      matrices);

  bool right = true;
  for (std::size_t user = 0; user < azimuths.size(); ++user) {
    // Antenna 19 is 3 columns and 2 rows from antenna 0, half a wavelength each.
    const Complex entry = matrices[(user * antennas + 19) * antennas];
    std::cout << "user " << user << ": R[19, 0] = " << entry << '\n';
    const Complex direct = normal_mean([&](double s) {
      return normal_mean([&](double t) {
        const double x = azimuths[user] + 10 * degree * s;
        const double y = (-15 + 5 * t) * degree;
        return std::polar(1.0, pi * (3 * std::sin(x) * std::cos(y) + 2 * std::sin(y)));
      });
    });
    right = right && std::abs(entry - direct) < 1e-13;
  }
  return right ? 0 : 1;
}
