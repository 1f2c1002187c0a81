// A serpenoid, or meander: the curve whose heading at arc length s is swing cos(s) + bend s.
// Every point is one integral from 0, so no error builds up along it. Prints x and y.
#include <coscos/coscos.hpp>

#include <complex>
#include <iostream>
#include <vector>

int main() {
  constexpr double swing = 1.9;
  constexpr double bend = 0.04;
  const coscos::Composite heading{.outer = coscos::Outer::expi, .depth = swing, .carrier = bend};

  std::vector<double> lengths(800);
  for (std::size_t i = 0; i < lengths.size(); ++i) lengths[i] = 0.05 * static_cast<double>(i);
  std::vector<std::complex<double>> points(lengths.size());
  coscos::integrate(heading, 0, lengths, points);
  for (const auto& point : points) std::cout << point.real() << ' ' << point.imag() << '\n';

  return coscos::reference::verify(heading, 0, lengths, points) ? 0 : 1;
}
