// Seeded arguments that strain the von Mises kernel, and each function's error against its bound.
#pragma once

#include <numbers>

#include "support/intervals.hpp"
#include "support/vonmises_oracle.hpp"

namespace support {

namespace vonmises = coscos::vonmises;

struct Circular {
  double x, upper, p, kappa, loc;

  friend std::ostream& operator<<(std::ostream& out, const Circular& e) {
    return out << std::setprecision(17) << "x " << e.x << ", upper " << e.upper << ", p " << e.p
               << ", kappa " << e.kappa << ", loc " << e.loc;
  }
};

inline double hard_kappa(Random& random) {
  switch (random.integer(0, 7)) {
    case 0:
      return random.one_in(3) ? 0
                              : std::abs(random.magnitude(-1074, random.one_in(2) ? -1023 : -8));
    case 1: return random.uniform(10, 30);
    case 2:
    case 3: return std::abs(random.magnitude(-8, 5));
    case 4: return std::abs(random.magnitude(3, 10));
    default: return std::min(std::abs(random.magnitude(5, random.one_in(2) ? 50 : 100)), 1e30);
  }
}

inline Circular hard_circular(Random& random) {
  using std::numbers::pi;
  Circular e{};
  e.kappa = hard_kappa(random);
  if (random.one_in(2))
    e.loc = random.one_in(3) ? random.magnitude(-60, 60) : random.uniform(-7, 7);
  const double scale = 1 / std::sqrt(1 + e.kappa);
  const auto offset = [&]() -> double {
    switch (random.integer(0, 6)) {
      case 0: return random.one_in(4) ? 0 : random.magnitude(random.one_in(2) ? -1074 : -60, -1);
      case 1: {
        const double antimode = random.one_in(2) ? pi : -pi;
        return antimode + random.magnitude(-56, 0);
      }
      case 2: return random.uniform(-pi, pi);
      case 3: {  // at a border between two rules: a fall from the mode, or to the antimode
        const double fall = std::array{1.0, -43.0, 2.0, 43.0}[random.integer(0, 3)];
        const double half =
            std::min(1.0, std::sqrt(std::abs(fall) * random.uniform(0.9, 1.02) / (2 * e.kappa)));
        const double y =
            half * (2 + half * half * (1.0 / 3 + half * half * (0.15 + 0.2 * half * half)));
        return (random.one_in(2) ? 1 : -1) * (fall <= 1 ? y : pi - y);
      }
      default: return random.magnitude(-3, 4) * scale;
    }
  };
  const double turns =
      random.one_in(4) ? std::round(random.magnitude(0, random.one_in(2) ? 2 : 55)) : 0;
  e.x = std::fma(turns, 2 * pi, e.loc) + offset();
  if (random.one_in(30)) e.x = random.magnitude(40, 1022);
  switch (random.integer(0, 4)) {
    case 0: e.upper = std::nextafter(e.x, random.one_in(2) ? HUGE_VAL : -HUGE_VAL); break;
    case 1: e.upper = std::fma(random.magnitude(-50, 3), scale, e.x); break;
    case 2: e.upper = e.x + random.magnitude(-3, random.one_in(2) ? 3 : 30); break;
    default: e.upper = std::fma(turns + random.integer(0, 1), 2 * pi, e.loc); e.upper += offset();
  }
  switch (random.integer(0, 4)) {
    case 0: e.p = std::abs(random.magnitude(-996, -1)); break;
    case 1: e.p = std::abs(random.magnitude(-60, -1)); break;
    case 2:
      e.p = random.one_in(2) ? 1 - std::abs(random.magnitude(-53, -2))
                             : 0.5 + random.magnitude(-54, -3);
      break;
    default: e.p = random.uniform(0, 1);
  }
  return e;
}

inline std::vector<Circular> hard_circulars(std::size_t count, std::uint64_t seed) {
  Random random(seed);
  std::vector<Circular> all(count);
  for (Circular& e : all) e = hard_circular(random);
  return all;
}

inline constexpr std::array circular_functions{"pdf",         "logpdf",
                                               "cdf",         "sf",
                                               "logcdf",      "logsf",
                                               "ppf",         "isf",
                                               "probability", "cdf_dkappa",
                                               "ppf_dkappa",  "circular_variance",
                                               "resultant",   "resultant_dkappa",
                                               "entropy"};
using PerFunction = std::array<double, circular_functions.size()>;

inline PerFunction by_scalar_calls(const Circular& e) {
  return {vonmises::pdf(e.x, e.kappa, e.loc),
          vonmises::logpdf(e.x, e.kappa, e.loc),
          vonmises::cdf(e.x, e.kappa, e.loc),
          vonmises::sf(e.x, e.kappa, e.loc),
          vonmises::logcdf(e.x, e.kappa, e.loc),
          vonmises::logsf(e.x, e.kappa, e.loc),
          vonmises::ppf(e.p, e.kappa, e.loc),
          vonmises::isf(e.p, e.kappa, e.loc),
          vonmises::probability(e.x, e.upper, e.kappa, e.loc),
          vonmises::cdf_dkappa(e.x, e.kappa, e.loc),
          vonmises::ppf_dkappa(e.x, e.kappa, e.loc),
          vonmises::circular_variance(e.kappa),
          vonmises::resultant(e.kappa),
          vonmises::resultant_dkappa(e.kappa),
          vonmises::entropy(e.kappa)};
}

inline std::vector<PerFunction> by_batches(const std::vector<Circular>& all,
                                           const coscos::Options& options = {}) {
  const auto of = [&](double Circular::*field) {
    std::vector<double> values;
    values.reserve(all.size());
    for (const Circular& e : all) values.push_back(e.*field);
    return values;
  };
  const auto x = of(&Circular::x);
  const auto p = of(&Circular::p);
  const auto kappa = of(&Circular::kappa);
  const auto loc = of(&Circular::loc);
  std::vector out(circular_functions.size(), std::vector<double>(all.size()));
  vonmises::pdf(x, kappa, loc, out[0], options);
  vonmises::logpdf(x, kappa, loc, out[1], options);
  vonmises::cdf(x, kappa, loc, out[2], options);
  vonmises::sf(x, kappa, loc, out[3], options);
  vonmises::logcdf(x, kappa, loc, out[4], options);
  vonmises::logsf(x, kappa, loc, out[5], options);
  vonmises::ppf(p, kappa, loc, out[6], options);
  vonmises::isf(p, kappa, loc, out[7], options);
  vonmises::probability(x, of(&Circular::upper), kappa, loc, out[8], options);
  vonmises::cdf_dkappa(x, kappa, loc, out[9], options);
  vonmises::ppf_dkappa(x, kappa, loc, out[10], options);
  vonmises::circular_variance(kappa, out[11], options);
  vonmises::resultant(kappa, out[12], options);
  vonmises::resultant_dkappa(kappa, out[13], options);
  vonmises::entropy(kappa, out[14], options);
  std::vector<PerFunction> results(all.size());
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (std::size_t k = 0; k < out.size(); ++k) results[i][k] = out[k][i];
  }
  return results;
}

inline oracle::Quad relative_bound(oracle::Quad log_size) {
  return 4 * 0x1p-52 * (8 + oracle::abs(log_size));
}

// What a probability or a density may be off by. Below 1e-300 that stays as it is there.
inline oracle::Quad probability_bound(oracle::Quad right) {
  const oracle::Quad size = std::max<oracle::Quad>(oracle::abs(right), 1e-300);
  return size * relative_bound(oracle::log(size));
}

// Infinite for NaN.
inline double share_of(oracle::Quad error, oracle::Quad bound) {
  const auto share = static_cast<double>(oracle::abs(error) / bound);
  return std::isnan(share) ? HUGE_VAL : share;
}

// Near 1, the logarithm is as accurate as the other tail.
inline double log_share(double got, oracle::Quad right) {
  if (std::isnan(static_cast<double>(right))) return std::isnan(got) ? 0 : HUGE_VAL;
  return share_of(got - right, std::min(relative_bound(right), probability_bound(right)));
}

inline double two_ulps(double x) { return std::ldexp(1.0, std::max(std::ilogb(x), -1022) - 51); }

// How far p is from the probabilities within 2 ULP of x. It counts from the nearer tail.
inline double quantile_share(double x, double p, double kappa, double loc) {
  if (p > 0.5) x = -x, p = 1 - p, loc = -loc;
  const oracle::VonMises right(kappa, loc);
  const double ulps = two_ulps(x);
  const oracle::Quad gap = std::max(right.cdf(x, -ulps) - p, p - right.cdf(x, ulps));
  return gap < 0 ? 0 : share_of(gap, probability_bound(p));
}

// The error of each function, as a share of its bound.
inline PerFunction shares(const Circular& e) {
  const PerFunction got = by_scalar_calls(e);
  const oracle::VonMises right(e.kappa, e.loc);
  const oracle::VonMises mirrored(e.kappa, -e.loc);
  const auto plain = [](double value, oracle::Quad expected) {
    return share_of(value - expected, probability_bound(expected));
  };
  const oracle::Quad logpdf = right.logpdf(e.x);
  const oracle::Quad density = oracle::exp(logpdf);
  const auto slope = right.slope(e.x);
  const oracle::Quad slope_bound = 4 * relative_bound(logpdf + oracle::log(slope.tail)) *
                                   slope.tail *
                                   (1 / (1 + oracle::Quad(e.kappa)) + slope.sine_squared);
  const oracle::Quad variance = right.mean_drop(1);
  const oracle::Quad resultant = e.kappa < 1e-9 ? oracle::Quad(e.kappa) / 2 : 1 - variance;
  const auto relative = [](double value, oracle::Quad expected) {
    return share_of(value - expected, 32 * 0x1p-52 * expected + 1e-323);
  };
  return {plain(got[0], density),
          share_of(got[1] - logpdf, relative_bound(logpdf)),
          plain(got[2], right.cdf(e.x)),
          plain(got[3], mirrored.cdf(-e.x)),
          log_share(got[4], right.logcdf(e.x)),
          log_share(got[5], mirrored.logcdf(-e.x)),
          quantile_share(got[6], e.p, e.kappa, e.loc),
          quantile_share(-got[7], e.p, e.kappa, -e.loc),
          plain(got[8], right.probability(e.x, e.upper)),
          share_of(got[9] - slope.dkappa * density, slope_bound * density + 1e-315),
          share_of(got[10] + slope.dkappa, slope_bound),
          relative(got[11], variance),
          relative(got[12], resultant),
          relative(got[13], right.mean_drop(2) - variance * variance),
          share_of(got[14] - right.entropy(), 32 * 0x1p-52 * (1 + oracle::abs(right.entropy())))};
}

}  // namespace support
