// Places twelve points at equal distances along the ellipse (2 cos t, sin t).
#include <coscos/coscos.hpp>

#include <cmath>
#include <iostream>
#include <numbers>

int main() {
  using std::numbers::pi;
  const coscos::Periodic speed([](double t) { return std::hypot(2 * std::sin(t), std::cos(t)); },
                               2 * pi);
  const double length = speed.average() * speed.period();
  for (int k = 0; k < 12; ++k) {
    const double t = coscos::upper_limit(speed, 0, length * k / 12);
    std::cout << 2 * std::cos(t) << ' ' << std::sin(t) << '\n';
  }

  // The length is 8 E(3/4), and a quarter of it ends on the minor axis.
  const bool has_right_length = std::abs(length - 9.688448220547675) < 1e-12;
  return has_right_length && std::abs(coscos::upper_limit(speed, 0, length / 4) - pi / 2) < 1e-12
             ? 0
             : 1;
}
