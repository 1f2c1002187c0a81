// The local scattering model: correlation matrices of a linear array, half a wavelength between
// antennas, for many users in one call. Entry (r, c) is the mean of exp(i pi (r - c) sin X), so one
// column gives the whole Hermitian Toeplitz matrix.
#include <coscos/coscos.hpp>

#include <cmath>
#include <complex>
#include <iostream>
#include <numbers>
#include <vector>

namespace {

using Complex = std::complex<double>;
using Column = std::span<const Complex>;
using coscos::Density;
using std::numbers::pi;

constexpr std::size_t antennas = 32;
constexpr double degree = pi / 180;

// The first columns, user after user. Each is for the depths `scale` pi k.
std::vector<Complex> columns(const std::vector<double>& angles, Density density, double deviation,
                             double scale = 1) {
  std::vector<double> depths;
  std::vector<double> centres;
  for (const double angle : angles) {
    for (std::size_t k = 0; k < antennas; ++k) {
      depths.push_back(scale * pi * static_cast<double>(k));
      centres.push_back(angle);
    }
  }
  std::vector<Complex> out(depths.size());
  coscos::expectation({.outer = coscos::Outer::expi, .inner = coscos::Inner::sin, .depth = depths},
                      {density, centres, deviation}, out);
  return out;
}

// The mean of exp(i pi k sin X cos Y), for normal X and Y of one deviation. X + Y and X - Y are
// independent, and sin X cos Y is the mean of their sines.
std::vector<Complex> with_elevation(double azimuth, double elevation, double deviation) {
  std::vector<Complex> both = columns({azimuth + elevation, azimuth - elevation}, Density::normal,
                                      std::numbers::sqrt2 * deviation, 0.5);
  for (std::size_t k = 0; k < antennas; ++k) both[k] *= both[antennas + k];
  both.resize(antennas);
  return both;
}

Complex entry(Column column, std::size_t r, std::size_t c) {
  return r >= c ? column[r - c] : std::conj(column[c - r]);
}

// The rest checks the results.

// Cholesky's method succeeds once the diagonal is raised by the size of rounding.
bool is_semi_definite(Column column) {
  std::vector<Complex> factor(antennas * antennas);
  for (std::size_t r = 0; r < antennas; ++r) {
    for (std::size_t c = 0; c <= r; ++c) {
      Complex sum = entry(column, r, c) + (r == c ? 1e-12 : 0);
      for (std::size_t k = 0; k < c; ++k) {
        sum -= factor[r * antennas + k] * std::conj(factor[c * antennas + k]);
      }
      if (r == c && !(sum.real() > 0)) return false;
      factor[r * antennas + c] = r == c ? std::sqrt(sum.real()) : sum / factor[c * antennas + c];
    }
  }
  return true;
}

// The mean of g(t) for a density of deviation 1, by Simpson's rule on each side of 0.
template <class Function>
Complex quadrature(Density density, int steps, Function g) {
  const double reach = density == Density::uniform  ? std::sqrt(3.0)
                       : density == Density::normal ? 8
                                                    : 20;
  Complex sum = 0;
  double total = 0;
  for (int i = 0; i <= steps; ++i) {
    const double t = reach * i / steps;
    double weight = i == 0 || i == steps ? 1 : 2 + 2 * (i % 2);
    if (density == Density::normal) weight *= std::exp(-t * t / 2);
    if (density == Density::laplace) weight *= std::exp(-t * std::numbers::sqrt2);
    sum += weight * (g(t) + g(-t));
    total += 2 * weight;
  }
  return sum / total;
}

}  // namespace

int main() {
  const std::vector<double> angles{-50 * degree, 0, 30 * degree};
  constexpr double deviation = 10 * degree;
  constexpr std::size_t k = 7;
  bool right = true;

  for (const Density density : {Density::normal, Density::laplace, Density::uniform}) {
    const std::vector<Complex> all = columns(angles, density, deviation);
    for (std::size_t user = 0; user < angles.size(); ++user) {
      const Column column = Column(all).subspan(user * antennas, antennas);
      std::cout << name(density) << ", user " << user << ": " << entry(column, k, 0) << '\n';
      const Complex direct = quadrature(density, 40'000, [&](double t) {
        return std::polar(1.0, pi * k * std::sin(angles[user] + deviation * t));
      });
      right = right && is_semi_definite(column) && std::abs(column[k] - direct) < 1e-11;
    }
  }

  constexpr double azimuth = 30 * degree;
  constexpr double elevation = -15 * degree;
  const std::vector<Complex> column = with_elevation(azimuth, elevation, deviation);
  std::cout << "with elevation: " << entry(column, k, 0) << '\n';
  const Complex direct = quadrature(Density::normal, 200, [&](double s) {
    return quadrature(Density::normal, 200, [&](double t) {
      return std::polar(
          1.0, pi * k * std::sin(azimuth + deviation * s) * std::cos(elevation + deviation * t));
    });
  });
  return right && is_semi_definite(column) && std::abs(column[k] - direct) < 1e-11 ? 0 : 1;
}
