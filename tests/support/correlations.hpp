// One correlation matrix, the right value of its entries, and seeded ones that strain the kernels.
#pragma once

#include "support/cases.hpp"
#include "support/expectations.hpp"

namespace support {

struct Correlation {
  coscos::AntennaArray array;
  coscos::Density density = coscos::Density::normal;
  double azimuth = 0, azimuth_deviation = 0, elevation = 0, elevation_deviation = 0;

  [[nodiscard]] int antennas() const { return static_cast<int>(array.columns * array.rows); }
  [[nodiscard]] coscos::Scattering scattering() const {
    return {density, azimuth, azimuth_deviation, elevation, elevation_deviation};
  }

  // The first entry whose antennas are so far apart.
  [[nodiscard]] std::size_t index(int columns, int rows) const {
    const auto antenna = [&](int c, int r) {
      return std::max(c, 0) + std::max(r, 0) * array.columns;
    };
    return antenna(columns, rows) * antennas() + antenna(-columns, -rows);
  }
  [[nodiscard]] double bound(int columns, int rows) const {
    const double distance = std::hypot(columns * array.column_spacing, rows * array.row_spacing);
    return 16 * 0x1p-52 * (1 + 2 * M_PI * distance);
  }

  friend std::ostream& operator<<(std::ostream& out, const Correlation& e) {
    out.precision(17);
    return out << e.array.columns << " by " << e.array.rows << ',' << e.array.column_spacing << ','
               << e.array.row_spacing << ',' << name(e.density) << ',' << e.azimuth << ','
               << e.azimuth_deviation << ',' << e.elevation << ',' << e.elevation_deviation;
  }
};

// The smallest array that holds the entry of a row of correlations.csv.
inline Correlation correlation_of(const Case& row) {
  const auto antennas = [&](const char* apart) {
    return static_cast<std::size_t>(std::abs(row.number(apart))) + 1;
  };
  return {{antennas("columns_apart"), antennas("rows_apart"), row.number("column_spacing"),
           row.number("row_spacing")},
          coscos::parse_density(row.text.at("density")),
          row.number("azimuth"),
          row.number("azimuth_deviation"),
          row.number("elevation"),
          row.number("elevation_deviation")};
}

inline Results evaluate(const coscos::AntennaArray& array, const coscos::Scattering& scattering,
                        std::size_t count, const coscos::Options& options = {}) {
  const std::size_t side = array.columns * array.rows;
  Results out(count * side * side, 7);
  coscos::correlation(array, scattering, out, options);
  return out;
}

inline Results evaluate(const Correlation& e, const coscos::Options& options = {}) {
  return evaluate(e.array, e.scattering(), 1, options);
}

// Equal steps round the circle, weighted so as to give the mean of any function of frequencies up
// to `highest` under a spread. No Bessel function comes into it.
struct CircleRule {
  std::vector<long double> cosine, sine, weight;

  CircleRule(coscos::Density density, double centre, double deviation, double highest) {
    const int orders = static_cast<int>(highest + 14 * std::cbrt(highest) + 16);
    const int nodes = 2 * orders + 1;
    std::vector<long double> damping;
    for (int n = 0; n <= orders; ++n) {
      damping.push_back(
          static_cast<long double>(characteristic(density, oracle::Quad(n) * deviation)));
    }
    std::vector<long double> steps;
    for (int j = 0; j < nodes; ++j) {
      const oracle::Complex step = oracle::expi(2 * pi() * j / nodes);
      const oracle::Complex node = step * oracle::expi(centre);
      steps.push_back(static_cast<long double>(step.re));
      cosine.push_back(static_cast<long double>(node.re));
      sine.push_back(static_cast<long double>(node.im));
    }
    for (int j = 0; j < nodes; ++j) {
      long double sum = 0;
      for (int n = orders; n > 0; --n) sum += damping[n] * steps[n * j % nodes];
      weight.push_back((1 + 2 * sum) / nodes);
    }
  }

  static oracle::Quad pi() { return oracle::Quad(M_PI) + oracle::sin(M_PI); }
};

inline oracle::Complex right_value(const Correlation& e, int columns, int rows) {
  const oracle::Quad a = 2 * CircleRule::pi() * columns * e.array.column_spacing;
  const oracle::Quad b = 2 * CircleRule::pi() * rows * e.array.row_spacing;
  if (e.elevation_deviation == 0) {
    // Rounding this depth costs a thirtieth of the bound.
    const auto depth = static_cast<double>(a * oracle::cos(e.elevation));
    const Element wave{coscos::Outer::expi, coscos::Inner::sin, 1, depth};
    return right_value(Expectation{wave, e.density, e.azimuth, e.azimuth_deviation}) *
           oracle::expi(b * oracle::sin(e.elevation));
  }
  const auto across = static_cast<long double>(a);
  const auto upward = static_cast<long double>(b);
  const CircleRule x(e.density, e.azimuth, e.azimuth_deviation, std::abs(double(across)));
  const CircleRule y(e.density, e.elevation, e.elevation_deviation,
                     std::hypot(double(across), double(upward)));
  oracle::Complex sum{0, 0};
  for (std::size_t k = 0; k < y.weight.size(); ++k) {
    long double re = 0;
    long double im = 0;
    for (std::size_t j = 0; j < x.weight.size(); ++j) {
      const long double phase = across * x.sine[j] * y.cosine[k] + upward * y.sine[k];
      re += x.weight[j] * std::cos(phase);
      im += x.weight[j] * std::sin(phase);
    }
    sum = {sum.re + y.weight[k] * re, sum.im + y.weight[k] * im};
  }
  return sum;
}

// Lines, upright lines and grids, up to 2^`widest` wavelengths across.
inline Correlation hard_correlation(Random& random, int widest) {
  const auto count = [&](int most) -> std::size_t {
    return random.integer(2, random.one_in(2) ? 5 : most);
  };
  const int shape = random.integer(0, 4);
  Correlation e{
      {shape == 0 ? 1 : count(shape < 3 ? 70 : 19), shape % 3 == 0 || shape == 4 ? count(11) : 1}};
  const auto spacing = [&](std::size_t antennas) {
    if (random.one_in(12)) return random.one_in(2) ? 0 : random.magnitude(-1070, -3);
    return random.magnitude(-3, widest - 1) / (1.4143 * static_cast<double>(antennas));
  };
  const auto centre = [&] {
    if (random.one_in(4)) return M_PI_2 * random.integer(-2, 2);
    return random.one_in(6) ? random.magnitude(-40, 900) : random.uniform(-4, 4);
  };
  const auto deviation = [&] {
    if (random.one_in(4)) return 0.0;
    return std::abs(random.one_in(8) ? random.magnitude(-1074, 1020) : random.magnitude(-12, 2));
  };
  e.array.column_spacing = spacing(e.array.columns);
  e.array.row_spacing = spacing(e.array.rows);
  e.density = densities[random.integer(0, 2)];
  e.azimuth = centre();
  e.azimuth_deviation = deviation();
  e.elevation = centre();
  e.elevation_deviation = widest > 9 ? 0 : deviation();
  return e;
}

// The largest error as a share of the bound, at the furthest, a nearest and another entry.
inline double share(const Correlation& e, Random& random) {
  const Results got = evaluate(e);
  const int across = static_cast<int>(e.array.columns) - 1;
  const int up = static_cast<int>(e.array.rows) - 1;
  const int any_column = random.integer(-across, across);
  double worst = 0;
  for (const auto& [columns, rows] : {std::pair{across, random.one_in(2) ? up : -up},
                                      {std::min(across, 1), across == 0 ? 1 : 0},
                                      {any_column, random.integer(-up, up)}}) {
    const double error =
        oracle::distance(got[e.index(columns, rows)], right_value(e, columns, rows));
    if (!(error <= worst * e.bound(columns, rows))) worst = error / e.bound(columns, rows);
    if (std::isnan(worst)) return HUGE_VAL;
  }
  return worst;
}

}  // namespace support
