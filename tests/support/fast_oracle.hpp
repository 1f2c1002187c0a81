// The oracle as a Fourier series, fast enough for long sweeps. Good to a few ULP of Real, so long
// double checks double, and double checks float.
#pragma once

#include <array>
#include <cmath>
#include <utility>

#include "support/oracle.hpp"

namespace oracle {

template <class Real>
class FourierSeries {
 public:
  using Values = std::array<Real, 3>;  // indexed by Method

  FourierSeries() {
    constexpr int samples = 64;
    for (int method = 0; method < 3; ++method) {
      for (int n = 1; n <= harmonics; ++n) {
        Quad sum = 0;
        for (int j = 1; j < samples; ++j) {
          const Quad x = pi_ * j / samples;
          sum += periodic_part(x, static_cast<coscos::Method>(method)) * sin(2 * n * x);
        }
        coefficient_[n - 1][method] = static_cast<Real>(2 * sum / samples);
      }
    }
  }

  // sin 2nu - sin 2nl = 2 cos n(u + l) sin n(u - l), which does not cancel.
  [[nodiscard]] Values integral(Real lower, Real upper) const {
    const Real width = upper - lower;
    const auto [sin_l, cos_l] = sine_and_cosine(lower);
    const auto [sin_w, cos_w] = sine_and_cosine(width);
    const Real cos_sum = (1 - 2 * sin_l * sin_l) * cos_w - 2 * sin_l * cos_l * sin_w;
    Chebyshev cosine{1, cos_sum, 2 * cos_sum};
    Chebyshev sine{0, sin_w, 2 * cos_w};
    Values sum{};
    for (const Values& row : coefficient_) {
      const Real term = 2 * cosine.next() * sine.next();
      for (int method = 0; method < 3; ++method) sum[method] += row[method] * term;
    }
    for (Real& value : sum) value += j0_ * width;
    return sum;
  }

 private:
  struct Chebyshev {
    Real previous, current, factor;
    Real next() {
      const Real result = current;
      current = factor * current - previous;
      previous = result;
      return result;
    }
  };

  // libm reduces a long double slowly, and quad precision does it well enough.
  [[nodiscard]] std::pair<Real, Real> sine_and_cosine(Real x) const {
    if (sizeof(Real) == sizeof(double) || !(std::abs(x) < 0x1p45))
      return {std::sin(x), std::cos(x)};
    const long quarters = std::lrint(static_cast<double>(x) / M_PI_2);
    const auto r = static_cast<Real>(x - quarters * pi_ / 2);
    const Real sign = (quarters & 2) == 0 ? 1 : -1;
    const Real sine = sign * std::sin(r);
    const Real cosine = sign * std::cos(r);
    return quarters % 2 == 0 ? std::pair(sine, cosine) : std::pair(cosine, -sine);
  }

  Quad pi_ = Quad(M_PI) + sin(M_PI);
  static constexpr int harmonics = 10;
  std::array<Values, harmonics> coefficient_{};
  Real j0_ = static_cast<Real>(constants().j0);
};

}  // namespace oracle
