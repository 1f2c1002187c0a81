// The von Mises distribution in quad precision, by plain quadrature of its density in the angle.
#pragma once

#include <utility>
#include <vector>

#include "support/composite_oracle.hpp"

namespace oracle {

class VonMises {
 public:
  VonMises(double kappa, double loc)
      : kappa_(kappa), loc_(loc), normaliser_(2 * falling(angle(0), pi())) {}

  [[nodiscard]] Quad logpdf(double x) const { return log_density(from_loc(x)); }

  // `x` is a double plus any `nudge`.
  [[nodiscard]] Quad cdf(double x, Quad nudge = 0) const {
    const Angle t = from_loc(x, nudge);
    const Quad beyond = exp(log_tail(t));
    return t.sine < 0 ? turns(x, nudge, t) + beyond : turns(x, nudge, t) + 1 - beyond;
  }

  // NaN where the value is negative.
  [[nodiscard]] Quad logcdf(double x) const {
    const Angle t = from_loc(x);
    const Quad whole = turns(x, 0, t);
    if (whole < 0) return std::nan("");
    if (whole == 0 && t.sine < 0) return log_tail(t);
    const Quad above_1 = t.sine < 0 ? whole - 1 + exp(log_tail(t)) : whole - exp(log_tail(t));
    return abs(above_1) < 1e-12 ? above_1 - above_1 * above_1 / 2 : log(1 + above_1);
  }

  [[nodiscard]] Quad probability(double lower, double upper) const {
    return upper < lower ? -ascending(upper, lower) : ascending(lower, upper);
  }

  [[nodiscard]] Quad ascending(double lower, double upper) const {
    const Angle a = from_loc(lower);
    const Angle b = from_loc(upper);
    const Quad width = Quad(upper) - lower;
    if (width < pi() && (a.sine < 0) == (b.sine < 0)) {
      const Angle& higher = a.sine < 0 ? b : a;
      return exp(log_density(higher)) * falling(higher, width);
    }
    // Each end is a number of half turns from the mode, and a piece that is measured from there or,
    // lest two nearly equal masses cancel, from the antimode.
    const auto inside = [&](const Angle& t) { return falling(angle(0), size(t)) / normaliser_; };
    const Quad cuts = 2 * nearest((width - signed_size(b) + signed_size(a)) / (2 * pi())) +
                      (a.sine < 0 ? 1 : 0) - (b.sine < 0 ? 1 : 0);
    return (a.sine < 0 ? inside(a) : exp(log_tail(a))) + (cuts - 1) / 2 +
           (b.sine < 0 ? exp(log_tail(b)) : inside(b));
  }

  // The mean of (1 - cos X)^power.
  [[nodiscard]] Quad mean_drop(int power) const {
    return 2 * falling(angle(0), pi(), power) / normaliser_;
  }

  // Over the density at x: the smaller tail, and the derivative of the cdf in kappa.
  struct Slope {
    Quad tail, dkappa, sine_squared;
  };
  [[nodiscard]] Slope slope(double x) const {
    const Angle t = from_loc(x);
    const Quad length = twice_atan(t.cosine, abs(t.sine));
    const Quad tail = falling(t, length);
    const Quad of_tail = (mean_drop(1) - 2 * t.sine * t.sine) * tail - falling(t, length, 1);
    return {tail, t.sine < 0 ? of_tail : -of_tail, t.sine * t.sine};
  }

  [[nodiscard]] Quad entropy() const { return kappa_ * mean_drop(1) + log(normaliser_); }

  static Quad pi() {
    return Quad(0x1.921fb54442d18p+1) + 0x1.1a62633145c07p-53 - 0x1.f1976b7ed8fbcp-109;
  }

 private:
  // Half of an angle within +-pi.
  struct Angle {
    Quad sine, cosine;
  };

  static Angle angle(Quad t) { return {sin(t / 2), cos(t / 2)}; }

  static Quad nearest(Quad x) {
    const Quad shift = x < 0 ? -0x1p112 : 0x1p112;
    return abs(x) < 0x1p112 ? x + shift - shift : x;
  }

  // From two doubles that add up to x - loc exactly.
  [[nodiscard]] Angle from_loc(double x, Quad nudge = 0) const {
    const Quad high = Quad(x) - loc_;
    const Quad loc_part = high - x;
    const Quad low = (x - (high - loc_part)) + (-loc_ - loc_part);
    const Complex half = expi(high / 2) * expi((low + nudge) / 2);
    return half.re < 0 ? Angle{-half.im, -half.re} : Angle{half.im, half.re};
  }

  // Twice the angle with that sine and cosine, both positive, by Newton's method.
  static Quad twice_atan(Quad sine, Quad cosine) {
    Quad h = std::atan2(static_cast<double>(sine), static_cast<double>(cosine));
    for (int i = 0; i < 2; ++i) h += sine * cos(h) - cosine * sin(h);
    return 2 * h;
  }
  static Quad size(const Angle& t) { return twice_atan(abs(t.sine), t.cosine); }
  static Quad signed_size(const Angle& t) { return t.sine < 0 ? -size(t) : size(t); }

  [[nodiscard]] Quad turns(double x, Quad nudge, const Angle& t) const {
    return nearest((Quad(x) - loc_ + nudge - signed_size(t)) / (2 * pi()));
  }

  [[nodiscard]] Quad log_density(const Angle& t) const {
    return -2 * kappa_ * t.sine * t.sine - log(normaliser_);
  }
  [[nodiscard]] Quad log_tail(const Angle& t) const {
    return log_density(t) + log(falling(t, twice_atan(t.cosine, abs(t.sine))));
  }

  // The integral over `length` away from the mode, relative to the density at the start. Each panel
  // is short enough for the density to fall by only a few e-foldings. The weight is a power of how
  // far the cosine has dropped.
  [[nodiscard]] Quad falling(const Angle& from, Quad length, int power = 0) const {
    const Quad s = abs(from.sine);
    const auto drop = [&](Quad d) {
      const Quad sine = sin(d / 2);
      const Quad cosine = sqrt(1 - sine * sine);
      return 2 * sine *
             ((from.cosine - s) * (from.cosine + s) * sine + 2 * s * from.cosine * cosine);
    };
    const Quad panel = 1 / (0.5 + sqrt(kappa_) / 2 + kappa_ * s * from.cosine / 5);
    Quad sum = 0;
    for (Quad start = 0; start < length && kappa_ * drop(start) < 55; start += panel) {
      const Quad half = std::min(panel, length - start) / 2;
      for (const auto& [node, weight] : rule()) {
        const Quad d = drop(start + half * (1 + node));
        sum += half * weight * exp(-kappa_ * d) * (power > 0 ? d : 1) * (power > 1 ? d : 1);
      }
    }
    return sum;
  }

  static const std::vector<std::pair<Quad, Quad>>& rule() {
    static const auto points = [] {
      constexpr int count = 20;
      std::vector<std::pair<Quad, Quad>> all;
      for (int i = 0; i < count; ++i) {
        Quad x = cos(pi() * (i + 0.75) / (count + 0.5));
        Quad slope = 0;
        for (int step = 0; step < 7; ++step) {
          Quad value = x;
          Quad before = 1;
          for (int n = 1; n < count; ++n) {
            before = std::exchange(value, ((2 * n + 1) * x * value - n * before) / (n + 1));
          }
          slope = count * (x * value - before) / (x * x - 1);
          x -= value / slope;
        }
        all.emplace_back(x, 2 / ((1 - x * x) * slope * slope));
      }
      return all;
    }();
    return points;
  }

  Quad kappa_, loc_, normaliser_;
};

}  // namespace oracle
