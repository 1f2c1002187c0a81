// Correlation matrices on one thread vs. the time to write them. Times are per matrix.
#include <complex>
#include <cstring>
#include <numbers>
#include <vector>

#include "workload.hpp"

namespace bench {
namespace {

using coscos::AntennaArray;
using coscos::Density;

constexpr double degree = std::numbers::pi / 180;

struct Case {
  const char* name;
  AntennaArray array;
  double deviation, elevation, elevation_deviation;  // in degrees
  std::size_t clusters = 1;
  std::size_t least_bytes = std::size_t{64} << 20;
};

// Each cluster has an azimuth of its own within +-60 degrees, and an elevation of its own if any.
struct Matrices {
  Case what;
  std::size_t side = what.array.columns * what.array.rows;
  std::size_t count = (what.least_bytes - 1) / (16 * side * side) + 1;
  std::vector<std::complex<double>> out = std::vector<std::complex<double>>(count * side * side);
  std::vector<double> azimuth = drawn(-60 * degree, 60 * degree);
  std::vector<double> elevation = drawn(-what.elevation * degree, 0);

  [[nodiscard]] std::vector<double> drawn(double low, double high) const {
    std::mt19937_64 engine(1);
    std::vector<double> all(count * what.clusters);
    for (double& each : all) each = std::uniform_real_distribution(low, high)(engine);
    return all;
  }

  void run(Density density, int threads = 1) {
    coscos::correlation(what.array,
                        {density, azimuth, what.deviation * degree, elevation,
                         what.elevation_deviation * degree, 1, what.clusters},
                        out, {.threads = threads});
  }
};

void add_case(const Case& what) {
  const std::string group = std::string("matrices/") + what.name + '/';
  for (const Density density : {Density::normal, Density::laplace, Density::uniform}) {
    add(group + std::string(name(density)), [=](benchmark::State& state) {
      Matrices m{what};
      time(state, m.count, [&] { m.run(density); });
    });
  }
  // Some processors write zeros faster than any other bytes.
  for (const int byte : {0, 0x55}) {
    add(group + (byte == 0 ? "zeros" : "memset"), [=](benchmark::State& state) {
      Matrices m{what};
      time(state, m.count,
           [&] { std::memset(static_cast<void*>(m.out.data()), byte, 16 * m.out.size()); });
    });
  }
}

// 100,000 lines of 4 vs. the elements of their first columns with no elevation.
void add_small() {
  const Case what{"", {4}, 10, 30, 5, 1, std::size_t{100'000} * 256};
  add("small/coscos", [=](benchmark::State& state) {
    Matrices m{what};
    time(state, m.count, [&] { m.run(Density::normal); });
  });
  add("small/expectation", [=](benchmark::State& state) {
    Matrices m{what};
    std::vector<double> depth(m.count);
    for (std::size_t i = 0; i < m.count; ++i)
      depth[i] = std::numbers::pi * static_cast<double>(i % 4);
    time(state, m.count, [&] {
      coscos::expectation(
          {.outer = coscos::Outer::expi, .inner = coscos::Inner::sin, .depth = depth},
          {Density::normal, m.azimuth, 10 * degree}, std::span(m.out).first(m.count),
          {.threads = 1});
    });
  });
}

}  // namespace

void add_correlation() {
  for (const Case& what : std::initializer_list<Case>{
           {"line of 100", {100}, 10, 0, 0},
           {"line of 100, an elevation each", {100}, 10, 30, 0},
           {"line of 100, both spreads", {100}, 10, 30, 9},
           {"line of 100, both spreads of 1 degree", {100}, 1, 30, 1},
           {"line of 100, 6 clusters", {100}, 10, 0, 0, 6},
           {"line of 100, 100 wavelengths apart", {100, 1, 100}, 10, 0, 0},
           {"line of 4", {4}, 10, 0, 0},
           {"line of 4, both spreads", {4}, 10, 30, 5},
           {"line of 16, both spreads", {16}, 10, 30, 9},
           {"line of 1,000, both spreads", {1000}, 10, 30, 9},
           {"4 by 4, both spreads", {4, 4}, 10, 30, 9},
           {"16 by 16, both spreads", {16, 16}, 10, 30, 9},
           {"1 by 100, both spreads", {1, 100}, 10, 30, 9},
       }) {
    add_case(what);
  }
  add_small();
  for (const int threads : {1, 2}) {
    add_by_wall_clock("large/threads/" + std::to_string(threads), [=](benchmark::State& state) {
      Matrices m{{"", {2000}, 10, 30, 9, 1, 1}};
      time(state, m.count, [&] { m.run(Density::laplace, threads); });
    });
  }
}

}  // namespace bench
