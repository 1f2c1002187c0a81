// Local scattering on one thread vs. quadrature.
#include <complex>
#include <numbers>
#include <vector>

#include "qag.hpp"
#include "workload.hpp"

namespace bench {
namespace {

using coscos::Density;

// 100 depths for each of 100 angles within +-60 degrees.
struct Scattering {
  static constexpr std::size_t count = 10'000;
  Density density;
  double deviation;
  std::vector<double> depth, centre;
  std::vector<std::complex<double>> out = std::vector<std::complex<double>>(count);

  Scattering(Density spread, double degrees)
      : density(spread), deviation(degrees * std::numbers::pi / 180) {
    for (int angle = 0; angle < 100; ++angle) {
      for (int k = 0; k < 100; ++k) {
        depth.push_back(std::numbers::pi * k);
        centre.push_back((angle / 99.0 * 2 - 1) * std::numbers::pi / 3);
      }
    }
  }

  void run() {
    coscos::expectation({.outer = coscos::Outer::expi, .inner = coscos::Inner::sin, .depth = depth},
                        {density, centre, deviation}, out, {.threads = 1});
  }

  [[nodiscard]] std::complex<double> by(const Qag& qag, std::size_t i) const {
    const auto weight = [&](double t) {
      constexpr double root2 = std::numbers::sqrt2;
      return density == Density::normal ? std::exp(-t * t / 2) * std::numbers::inv_sqrtpi / root2
                                        : std::exp(-root2 * std::abs(t)) / root2;
    };
    const auto phase = [&](double t) { return depth[i] * std::sin(centre[i] + deviation * t); };
    return {qag([&](double t) { return weight(t) * std::cos(phase(t)); }, -20, 20),
            qag([&](double t) { return weight(t) * std::sin(phase(t)); }, -20, 20)};
  }
};

void add_antennas(Density density, int degrees) {
  const std::string group =
      "scattering/" + std::string(name(density)) + '/' + std::to_string(degrees) + '/';
  add(group + "coscos", [=](benchmark::State& state) {
    Scattering s(density, degrees);
    time(state, Scattering::count, [&] { s.run(); });
  });
  add_qag(group, [=](benchmark::State& state, const Qag& qag) {
    Scattering s(density, degrees);
    s.run();
    // Each depth once, and each angle once.
    const auto element = [](std::size_t k) { return k * 37 % 100 * 100 + k; };
    double worst = 0;
    time(state, 100, [&] {
      for (std::size_t k = 0; k < 100; ++k) {
        worst = std::max(worst, std::abs(s.by(qag, element(k)) - s.out[element(k)]));
      }
    });
    require_close(state, worst, 0, 1e-8);  // the smallest rule stops early, 5e-10 off
  });
}

}  // namespace

void add_expectation() {
  for (const Density density : {Density::normal, Density::laplace}) {
    for (const int degrees : {1, 10, 30}) add_antennas(density, degrees);
  }
}

}  // namespace bench
