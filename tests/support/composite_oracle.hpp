// One element of a composite, its integral in quad precision, and the promised bound.
#pragma once

#include <cmath>
#include <complex>
#include <iomanip>
#include <ostream>
#include <vector>

#include "coscos/coscos.hpp"
#include "support/oracle.hpp"

namespace oracle {

struct Element {
  coscos::Outer outer = coscos::Outer::cos;
  coscos::Inner inner = coscos::Inner::cos;
  double amplitude = 1, depth = 1, frequency = 1, phase = 0, carrier = 0, offset = 0;
  double lower = 0, upper = 1;

  [[nodiscard]] coscos::Composite composite() const {
    return {outer, inner, amplitude, depth, frequency, phase, carrier, offset};
  }

  [[nodiscard]] double mean_bound() const {
    const double bound = 16 * 0x1p-52 * std::abs(amplitude) * (1 + std::abs(depth));
    const bool zero_mean = outer == coscos::Outer::sin && carrier == 0 && offset == 0;
    const double periods = std::abs((upper - lower) * frequency) / (2 * M_PI);
    return zero_mean && periods > 1 ? bound / periods : bound;
  }
  [[nodiscard]] double bound() const { return mean_bound() * std::abs(upper - lower); }

  // As a row of tests/data/composites.csv.
  friend std::ostream& operator<<(std::ostream& out, const Element& e) {
    out << std::setprecision(17) << name(e.outer) << ',' << name(e.inner);
    for (const double x :
         {e.amplitude, e.depth, e.frequency, e.phase, e.carrier, e.offset, e.lower, e.upper}) {
      out << ',' << x;
    }
    return out;
  }
};

struct Complex {
  Quad re, im;

  friend Complex operator*(Complex a, Complex b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
  [[nodiscard]] Complex conjugate() const { return {re, -im}; }
};

inline Complex expi(Quad x) { return {cos(x), sin(x)}; }

// J_0(z), J_1(z), ..., from the continued fraction for their ratios.
inline std::vector<Quad> bessel_sequence(double z) {
  const auto top = static_cast<std::size_t>(std::abs(z) + 22 * std::cbrt(std::abs(z)) + 30);
  std::vector<Quad> j(top + 2, 0);
  for (std::size_t n = top; n > 0; --n) j[n] = z / (Quad(2 * n) - z * j[n + 1]);
  Quad total = j[0] = 1;
  for (std::size_t n = 1; n <= top; ++n) {
    j[n] *= j[n - 1];
    if (n % 2 == 0) total += 2 * j[n];
  }
  for (Quad& value : j) value /= total;
  return j;
}

// The Jacobi-Anger series, term by term. A real result has no imaginary part.
inline Complex mean(const Element& e) {
  const auto at_centre = [&](Quad rate, Quad shift) {
    return expi(rate * e.lower / 2) * expi(rate * e.upper / 2) * expi(shift);
  };
  Complex theta = at_centre(e.frequency, e.phase);
  if (e.inner == coscos::Inner::cos) theta = theta * Complex{0, 1};
  const Quad half_width = (Quad(e.upper) - e.lower) / 2;
  const Complex alpha = expi(e.frequency * half_width);
  const std::vector<Quad> j = bessel_sequence(e.depth);

  Complex sum{0, 0};
  for (const int sign : {1, -1}) {
    Complex phase{1, 0};
    Complex spread = expi(e.carrier * half_width);
    for (std::size_t n = 0; n < j.size(); ++n) {
      const Quad x = (sign * Quad(n) * e.frequency + e.carrier) * half_width;
      const Quad sinc = abs(x) < 1e-6 ? 1 - x * x / 6 : spread.im / x;
      const Quad size = sign < 0 && n == 0 ? 0 : j[n] * sinc;
      sum = {sum.re + size * phase.re, sum.im + size * phase.im};
      phase = phase * (sign > 0 ? theta : Complex{-theta.re, theta.im});
      spread = spread * (sign > 0 ? alpha : alpha.conjugate());
    }
  }
  sum = sum * at_centre(e.carrier, e.offset) * Complex{e.amplitude, 0};
  if (e.outer == coscos::Outer::expi) return sum;
  return {e.outer == coscos::Outer::cos ? sum.re : sum.im, 0};
}

inline Complex integral(const Element& e) { return mean(e) * Complex{Quad(e.upper) - e.lower, 0}; }

inline double distance(std::complex<double> got, Complex right) {
  const double error = std::hypot(static_cast<double>(got.real() - right.re),
                                  static_cast<double>(got.imag() - right.im));
  return std::isnan(error) ? HUGE_VAL : error;
}

}  // namespace oracle
