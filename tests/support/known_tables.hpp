// Seeded random tables of steps, lines and cubics, with their integrals in higher precision.
#pragma once

#include <ostream>

#include "coscos/periodic_array.hpp"
#include "support/periodics.hpp"

namespace support {

class KnownTable {
 public:
  enum Kind { steps, linear, spline, pchip };
  using Quad = oracle::Quad;

  Kind kind{};
  std::vector<double> x, y;
  double period = 1;

  KnownTable() = default;
  KnownTable(Kind joint, std::vector<double> knots, std::vector<double> values, double length)
      : kind(joint), x(std::move(knots)), y(std::move(values)), period(length), slopes_(x.size()) {
    if (kind == spline) solve_spline();
    for (std::size_t i = 0; i < x.size() && kind == pchip; ++i) slopes_[i] = harmonic_slope(i);
    before_.push_back(0);
    for (std::size_t i = 0; i < x.size(); ++i)
      before_.push_back(before_.back() + area(i, 0, width(i)));
  }

  [[nodiscard]] coscos::Periodic make() const {
    using coscos::Periodic;
    return std::array{Periodic::steps, Periodic::linear, Periodic::spline, Periodic::pchip}[kind](
        x, y, period);
  }

  [[nodiscard]] Quad grain() const { return 0x1p-52 * (Quad(std::abs(x[0])) + period); }

  [[nodiscard]] Quad integral(double lower, double upper) const {
    if (upper < lower) return -integral_of(upper, Quad(lower) - upper, 0);
    return integral_of(lower, Quad(upper) - lower, 0);
  }

  // Returns how far f is from a level, on the worse side of a position.
  [[nodiscard]] Quad distance_near(double at, Quad level) const {
    const Quad step = 4 * grain() + 0x1p-50 * std::abs(at);
    return 2 * std::max(oracle::abs(integral_of(at, step, -step) / step - level),
                        oracle::abs(integral_of(at, step, 0) / step - level));
  }

  friend std::ostream& operator<<(std::ostream& out, const KnownTable& f) {
    return out << "kind " << f.kind << ", " << f.x.size() << " rows, origin " << f.x[0]
               << ", period " << f.period;
  }

 private:
  [[nodiscard]] Quad true_period() const {
    const bool is_pi = std::ldexp(M_PI, std::ilogb(period) - 1) == period;
    return is_pi ? period + oracle::sin(Quad(M_PI)) * (period / M_PI) : Quad(period);
  }
  [[nodiscard]] std::size_t next(std::size_t i) const { return (i + 1) % x.size(); }
  [[nodiscard]] std::size_t previous(std::size_t i) const { return (i + x.size() - 1) % x.size(); }
  [[nodiscard]] Quad width(std::size_t i) const {
    return (next(i) > 0 ? Quad(x[i + 1]) : x[0] + true_period()) - x[i];
  }
  [[nodiscard]] Quad chord(std::size_t i) const { return (Quad(y[next(i)]) - y[i]) / width(i); }

  [[nodiscard]] Quad harmonic_slope(std::size_t i) const {
    const std::size_t j = previous(i);
    if (chord(i) * chord(j) <= 0) return 0;
    const Quad first = 2 * width(i) + width(j);
    const Quad second = width(i) + 2 * width(j);
    return (first + second) / (first / chord(j) + second / chord(i));
  }

  // Each sweep of Gauss and Seidel gains at least one bit.
  void solve_spline() {
    for (int sweep = 0; sweep < 90; ++sweep) {
      for (std::size_t i = 0; i < x.size(); ++i) {
        const std::size_t j = previous(i);
        slopes_[i] = (width(i) * (3 * chord(j) - slopes_[j]) +
                      width(j) * (3 * chord(i) - slopes_[next(i)])) /
                     (2 * (width(i) + width(j)));
      }
    }
  }

  // The cubics are in Hermite's basis.
  [[nodiscard]] Quad value(std::size_t i, Quad offset) const {
    const Quad t = offset / width(i);
    const Quad s = 1 - t;
    if (kind <= linear) return kind == steps ? Quad(y[i]) : s * y[i] + t * y[next(i)];
    return s * s * (y[i] * (1 + 2 * t) + slopes_[i] * offset) +
           t * t * (y[next(i)] * (1 + 2 * s) - slopes_[next(i)] * s * width(i));
  }

  // Simpson's rule is exact for a cubic.
  [[nodiscard]] Quad area(std::size_t i, Quad from, Quad length) const {
    return length * (value(i, from) + 4 * value(i, from + length / 2) + value(i, from + length)) /
           6;
  }

  // Returns the piece of an offset from the origin.
  [[nodiscard]] std::size_t piece_of(Quad offset) const {
    return std::ranges::partition_point(x,
                                        [&](double knot) { return Quad(knot) - x[0] <= offset; }) -
           x.begin() - 1;
  }

  [[nodiscard]] Quad integral_of(double lower, Quad length, Quad shift) const {
    const auto turns_in = [&](Quad distance) {
      const auto whole = static_cast<long long>(distance / true_period());
      return whole - (distance < whole * true_period() ? 1 : 0);
    };
    Quad from = (Quad(lower) - x[0]) + shift;
    from -= turns_in(from) * true_period();
    const std::size_t first = piece_of(from);
    from -= Quad(x[first]) - x[0];
    const Quad head = width(first) - from;
    if (length <= head) return area(first, from, length);

    Quad to = (length - head) + (Quad(x[first]) - x[0]) + width(first);
    const long long turns = turns_in(to);
    to = std::max<Quad>(to - turns * true_period(), 0);
    const std::size_t last = piece_of(to);
    return area(first, from, head) + (turns * before_.back() - before_[first + 1] + before_[last]) +
           area(last, 0, to - (Quad(x[last]) - x[0]));
  }

  std::vector<Quad> slopes_, before_;
};

// Half of the tables are even, as from linspace. The values have stretches of zeros, and in two
// tables of three they are never negative.
inline KnownTable known_table(Random& random) {
  const double period =
      std::array{2 * M_PI, 24.0, 86400.0, random.uniform(0.1, 2)}[random.integer(0, 3)];
  const double origin = random.one_in(2) ? 0 : period * random.magnitude(-4, 10);
  const int rows = random.one_in(2) ? random.integer(1, 5) : random.integer(6, 100);
  const double jitter = random.one_in(2) ? 0 : 0.98;
  const double least = random.one_in(3) ? -1 : 0;
  const double scale = random.one_in(4) ? std::abs(random.magnitude(-300, 300)) : 1;
  std::vector<double> x;
  std::vector<double> y;
  for (int i = 0; i < rows; ++i) {
    x.push_back(origin + period * (i + (i > 0 ? random.uniform(0, 1) * jitter : 0)) / rows);
    y.push_back(i != rows / 2 && random.one_in(3) ? 0 : scale * random.uniform(least, 1));
  }
  return {static_cast<KnownTable::Kind>(random.integer(0, 3)), x, y, period};
}

// The limits are on knots, near them, near 0 or anywhere, up to a million periods away.
inline std::pair<double, double> hard_limits(const KnownTable& f, Random& random) {
  const double turns = std::round(random.magnitude(-2, random.one_in(2) ? 2 : 20));
  const auto limit = [&] {
    if (random.one_in(10)) return f.period * random.magnitude(-40, 0);
    const double offset =
        std::array{0.0, random.magnitude(-52, -4), random.uniform(0, 1)}[random.integer(0, 2)];
    return f.x[random.integer(0, static_cast<int>(f.x.size()) - 1)] +
           (turns + random.integer(-1, 1) + offset) * f.period;
  };
  const double lower = limit();
  return {lower, random.one_in(2) ? limit() : lower + f.period * random.magnitude(-45, 1)};
}

// This is stricter than the promise. A limit that is off may change only the mean, not the width.
inline double share_of_integral(const KnownTable& known, const coscos::Periodic& f, double got,
                                double lower, double upper) {
  using oracle::Quad;
  const Quad width = Quad(upper) - lower;
  const Quad right = known.integral(lower, upper);
  const Quad mean = width != 0 ? right / width : 0;
  Quad distance = known.distance_near(lower, mean) + known.distance_near(upper, mean);
  // The end of the period is rounded too.
  const auto turns = [&](double at) { return std::floor((at - known.x[0]) / known.period); };
  if (turns(lower) != turns(upper)) distance += known.distance_near(known.x[0], mean);
  const Quad of_limits = std::min(known.grain(), oracle::abs(width)) * distance;
  return share_of(got, right, f.error() * oracle::abs(width) + of_limits);
}

// The limits may be off by their own rounding, and by `grains`.
inline double share_of_inverse(const KnownTable& known, const coscos::Periodic& f, double lower,
                               double area, double grains) {
  using oracle::Quad;
  const double upper = upper_limit(f, lower, area);
  if (!std::isfinite(upper) || (area < 0 ? upper > lower : upper < lower)) return HUGE_VAL;
  const Quad width = oracle::abs(Quad(upper) - lower);
  const Quad rounding =
      0x1p-51 * (Quad(std::abs(lower)) + std::abs(upper)) + grains * known.grain();
  const Quad size = known.distance_near(lower, 0) + known.distance_near(upper, 0) +
                    (width > 0 ? std::abs(area) / width : 0);
  return share_of(area, known.integral(lower, upper),
                  f.error() * (width + rounding) + rounding * size);
}

}  // namespace support
