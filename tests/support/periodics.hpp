// Seeded random periodic functions whose integrals are known exactly, and the errors of a Periodic
// as shares of its bounds.
#pragma once

#include <numbers>
#include <ostream>

#include "coscos/periodic_array.hpp"
#include "support/intervals.hpp"
#include "support/oracle.hpp"

namespace support {

// With t = (x - origin) / period, it is amplitude times the sum of a level, a sinusoid, a tent that
// peaks at `peak`, and a pulse from `rise` to `fall`.
struct KnownPeriodic {
  enum Kind { smooth, kinked, stepped, steps, lines };
  using Quad = oracle::Quad;

  Kind kind;
  bool declares_breaks;
  double origin, period, amplitude, level;
  double wave, harmonic, phase, tent, pulse;
  double peak, rise, fall;  // These are positions, not values of t.

  double operator()(double x) const {
    const double t = (x - origin) / period;
    const double top = (peak - origin) / period;
    return amplitude *
           (level + wave * std::cos(2 * M_PI * harmonic * t + phase) +
            tent * (t < top ? t / top : (1 - t) / (1 - top)) + (rise <= x && x < fall ? pulse : 0));
  }

  [[nodiscard]] coscos::Periodic make() const {
    const auto& f = *this;
    if (kind == steps)
      return coscos::Periodic::steps({origin, rise, fall}, {f(origin), f(rise), f(fall)}, period);
    if (kind == lines)
      return coscos::Periodic::linear({origin, peak}, {f(origin), f(peak)}, period);
    coscos::FitOptions options{origin};
    if (declares_breaks) options.breaks = {fall, rise, peak};
    return {f, period, options};
  }

  [[nodiscard]] Quad largest() const {
    return Quad(amplitude) * (std::abs(level) + wave + tent + pulse);
  }
  [[nodiscard]] Quad grain() const { return 0x1p-52 * (Quad(std::abs(origin)) + period); }

  [[nodiscard]] Quad integral(double lower, double upper) const {
    const Quad width = Quad(upper) - lower;
    // A narrower interval would cancel all the digits of a Quad, and has the mean of this one.
    const Quad least = 0x1p-55 * Quad(period);
    if (width != 0 && oracle::abs(width) < least)
      return integral(lower, lower, least) * (width / least);
    return integral(lower, upper, width);
  }

  [[nodiscard]] Quad integral(double lower, double upper, Quad width) const {
    const Quad from = t_of(lower);
    Quad to = t_of(upper);
    if (oracle::abs(width) < 4 * Quad(period)) to = fraction(from + width / true_period());
    const Quad average = level + Quad(tent) / 2 + pulse * (t_at(fall) - t_at(rise));
    const auto periodic_part = [&](Quad t) { return area_up_to(t) - (average - level) * t; };
    return amplitude *
           (average * width + true_period() * (periodic_part(to) - periodic_part(from)));
  }

  // Returns how much moving the limits by 64 grains can change the integral. A narrow interval
  // keeps its width, so it moves as a whole.
  [[nodiscard]] Quad effect_of_limits(double lower, double upper) const {
    const Quad shift = 64 * grain();
    const Quad width = oracle::abs(Quad(upper) - lower);
    const Quad top = t_at(peak);
    Quad change = (7 * wave * harmonic + tent / std::min(top, 1 - top)) * shift / period;
    const Quad start = t_of(std::min(lower, upper)) - shift / period;
    for (const double edge : {rise, fall}) {
      if (fraction(t_at(edge) - start) <= (width + 2 * shift) / period) change += pulse;
    }
    return std::min(2 * shift * largest(), width * change * amplitude);
  }

  friend std::ostream& operator<<(std::ostream& out, const KnownPeriodic& f) {
    return out << "kind " << f.kind << ", origin " << f.origin << ", period " << f.period
               << ", amplitude " << f.amplitude;
  }

 private:
  static Quad pi() { return Quad(M_PI) + oracle::sin(Quad(M_PI)); }
  static Quad fraction(Quad t) {
    t -= static_cast<long long>(t);
    return t < 0 ? t + 1 : t;
  }
  [[nodiscard]] bool is_pi() const { return std::ldexp(M_PI, std::ilogb(period) - 1) == period; }
  [[nodiscard]] Quad true_period() const { return is_pi() ? period * (pi() / M_PI) : Quad(period); }
  [[nodiscard]] Quad t_at(double x) const { return (Quad(x) - origin) / true_period(); }

  // fmod is exact, and libm reduces any angle correctly.
  [[nodiscard]] Quad t_of(double x) const {
    if (!is_pi()) return fraction(t_at(std::fmod(x, period)));
    const long double angle = std::ldexp(static_cast<long double>(x), 2 - std::ilogb(period));
    return fraction(std::atan2(std::sin(angle), std::cos(angle)) / (2 * pi()) -
                    origin / true_period());
  }

  // Returns an antiderivative in t of all the parts but the level.
  [[nodiscard]] Quad area_up_to(Quad t) const {
    const Quad top = t_at(peak);
    const Quad rate = 2 * pi() * harmonic;
    return wave * oracle::sin(rate * t + phase) / rate +
           tent * (t < top ? t * t / top : 1 - (1 - t) * (1 - t) / (1 - top)) / 2 +
           pulse * (std::clamp(t, t_at(rise), t_at(fall)) - t_at(rise));
  }
};

// Half of them are nowhere negative. One in four has an extreme period, and one in four extreme
// values.
inline KnownPeriodic known_periodic(Random& random) {
  using Known = KnownPeriodic;
  Known f{};
  f.kind = static_cast<Known::Kind>(random.integer(0, 4));
  f.declares_breaks = random.one_in(2);
  const int exponent = random.one_in(4) ? random.integer(-950, 950) : random.integer(-20, 20);
  f.period =
      std::ldexp(std::array{M_PI, 3.0, random.uniform(1, 2)}[random.integer(0, 2)], exponent);
  f.origin = random.one_in(2) ? 0 : f.period * random.magnitude(-4, 24);
  f.amplitude =
      std::abs(random.one_in(4) ? random.magnitude(-1000, 1000) : random.magnitude(-4, 4));
  f.harmonic = random.integer(1, 12);
  f.phase = random.uniform(0, 6);
  f.wave = f.kind >= Known::steps || (f.kind != Known::smooth && random.one_in(3))
               ? 0
               : random.uniform(0.1, 1);
  f.tent = f.kind == Known::kinked || f.kind == Known::lines ? random.uniform(0.1, 1) : 0;
  f.pulse =
      f.kind == Known::stepped || f.kind == Known::steps ? std::abs(random.magnitude(-8, 0)) : 0;
  f.level = random.one_in(2) ? f.wave : random.uniform(-1, 1);
  f.peak = f.origin + f.period * random.uniform(0.05, 0.95);
  f.rise = f.origin + f.period * random.uniform(0.01, 0.5);
  f.fall = f.rise + f.period * std::abs(random.magnitude(-11, -3));
  return f;
}

// The limits are on edges, near them, or any distance away. The widths are from one ULP up.
inline std::pair<double, double> hard_limits(const KnownPeriodic& f, Random& random) {
  const auto limit = [&] {
    const int most = std::min(1020 - std::ilogb(f.period), 1020);
    const double turns =
        std::round(random.magnitude(-2, std::array{3, 3, 24, 60, most}[random.integer(0, 4)]));
    const double edge = std::array{f.origin, f.peak, f.rise, f.fall}[random.integer(0, 3)];
    const double offset =
        std::array{0.0, random.magnitude(-52, -2), random.uniform(0, 1)}[random.integer(0, 2)];
    return edge + (turns + offset) * f.period;
  };
  const double lower = limit();
  switch (random.integer(0, 3)) {
    case 0: return {lower, limit()};
    case 1: return {lower, lower == 0 ? 0x1p-60 * f.period : std::nextafter(lower, 0.0)};
    default: return {lower, lower + f.period * random.magnitude(-52, 2)};
  }
}

// Returns |got - right| / bound. A result may also round to a subnormal number, or overflow.
inline double share_of(double got, oracle::Quad right, oracle::Quad bound) {
  using Limits = std::numeric_limits<double>;
  if (std::isinf(got) && oracle::abs(right) + bound > Limits::max()) return 0;
  const oracle::Quad error = oracle::abs(got - right);
  return std::isfinite(got) ? static_cast<double>(error / (bound + Limits::denorm_min()))
                            : HUGE_VAL;
}

inline double share_of_integral(const KnownPeriodic& known, const coscos::Periodic& f, double lower,
                                double upper) {
  const oracle::Quad bound =
      f.error() * oracle::abs(oracle::Quad(upper) - lower) + known.effect_of_limits(lower, upper);
  return share_of(integrate(f, lower, upper), known.integral(lower, upper), bound);
}

inline double share_of_antiderivative(const KnownPeriodic& known, const coscos::Periodic& f,
                                      double x) {
  const oracle::Quad bound =
      f.error() * oracle::abs(oracle::Quad(x)) + known.effect_of_limits(0, x);
  return share_of(antiderivative(f, x), known.integral(0, x), bound);
}

inline double share_of_inverse(const KnownPeriodic& known, const coscos::Periodic& f, double lower,
                               double area) {
  using oracle::Quad;
  const double upper = upper_limit(f, lower, area);
  if (area < 0 ? upper > lower : upper < lower) return HUGE_VAL;
  // The rounding of u and of the limits counts for 2 ULP of each, and for the promised 64 grains.
  const Quad rounding = 0x1p-51 * (Quad(std::abs(lower)) + std::abs(upper)) + 64 * known.grain();
  const Quad bound = f.error() * oracle::abs(Quad(upper) - lower) + known.largest() * rounding;
  // A default fit is also its own inverse to 1e-14 of the distance from 0.
  const Quad reach = Quad(known.period) + std::max(std::abs(lower), std::abs(upper));
  return std::max(share_of(area, known.integral(lower, upper), bound),
                  share_of(integrate(f, lower, upper), area,
                           known.largest() * (1e-14 * reach + 2 * known.grain())));
}

// Functions that reach every path. They use no libm, so their bits are portable.
inline std::vector<coscos::Periodic> portable_periodics() {
  using coscos::Periodic;
  const auto kinked = [](double x) { return std::max(0.0, 1 / (1 + 9 * (x - 1) * (x - 1)) - 0.2); };
  return {Periodic(kinked, 3, {.origin = -0.5}),
          Periodic::steps({0, 1, 2}, {0, 4, 2}, 2 * M_PI),
          Periodic::linear({1e-200, 2e-200, 2e-200}, {1e250, 0, 3e250}, 3e-200),
          Periodic::linear({0.1, 0.2, 0.3, 0.4}, {1, 1, 0, 5}, 0.4),
          Periodic::pchip({0, 1, 1.5, 4}, {0, 0, 3e-30, 1e-30}, 5),
          Periodic::spline({-1, 0, 2}, {2, 3, 4}, 5)};
}

// Five functions. The third is faint, and the last has no inverse.
inline coscos::PeriodicArray portable_array() {
  return coscos::PeriodicArray::linear(
      {-1, 0, 0.5}, {1, 2, 3, 0, 0, 4, 1e-250, 3e-250, 0, 2, 2, 2, 1, -1, 0}, 5, 3);
}

}  // namespace support
