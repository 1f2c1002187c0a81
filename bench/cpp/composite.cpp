// The composite family on one thread vs. quadrature.
#include <array>
#include <complex>
#include <numbers>
#include <sstream>
#include <vector>

#include "peers.hpp"
#include "qag.hpp"
#include "workload.hpp"

namespace bench {
namespace {

using benchmark::State;
using coscos::Composite;
using coscos::Inner;
using coscos::Outer;
using std::numbers::pi;

constexpr coscos::Options one_thread{.threads = 1};

// 100 antennas half a wavelength apart, for each of 100 angles within +-60 degrees.
struct Antenna {
  static constexpr std::size_t antennas = 100;
  static constexpr std::size_t count = antennas * 100;
  static constexpr double spread = 15 * pi / 180;
  std::vector<double> depth, lower, upper;
  std::vector<std::complex<double>> ours, theirs;

  Antenna() {
    for (int step = 0; step < 100; ++step) {
      const double angle = (step / 99.0 * 2 - 1) * pi / 3;
      for (std::size_t k = 0; k < antennas; ++k) {
        depth.push_back(pi * static_cast<double>(k));
        lower.push_back(angle - spread);
        upper.push_back(angle + spread);
      }
    }
    ours.resize(count);
    theirs.resize(count);
    run();
  }

  void run() {
    mean({.outer = Outer::expi, .inner = Inner::sin, .depth = depth}, lower, upper, ours,
         one_thread);
  }
};

// For each antenna, the fewest nodes that meet the bound that coscos promises.
class GaussRules {
 public:
  GaussRules(Antenna& a, const Peers& peers) : peers_(peers) {
    for (std::size_t k = 0; k < Antenna::antennas; ++k) {
      const auto is_enough = [&] {
        for (std::size_t i = k; i < Antenna::count; i += Antenna::antennas) {
          run(a, i);
          if (std::abs(a.theirs[i] - a.ours[i]) > 16 * 0x1p-52 * (1 + a.depth[i])) return false;
        }
        return true;
      };
      do grow(k);
      while (!is_enough());
    }
  }

  void run(Antenna& a, std::size_t i) const {
    const std::size_t k = i % Antenna::antennas;
    peers_.gauss_mean({nodes_[k].data(), weights_[k].data(), nodes_[k].size()}, a.depth[i],
                      (a.lower[i] + a.upper[i]) / 2, Antenna::spread,
                      reinterpret_cast<double*>(&a.theirs[i]));
  }

 private:
  // Newton's method in long double, since GSL's larger rules are good only to 1e-10.
  void grow(std::size_t k) {
    const auto size = static_cast<unsigned>(nodes_[k].size() + peers_.lanes);
    nodes_[k].clear();
    weights_[k].clear();
    for (unsigned i = 0; i < size; ++i) {
      long double x = std::cos(pi * (i + 0.75) / (size + 0.5));
      long double slope = 0;
      for (int step = 0; step < 6; ++step) {
        const long double value = std::legendre(size, x);
        slope = size * (x * value - std::legendre(size - 1, x)) / (x * x - 1);
        x -= value / slope;
      }
      nodes_[k].push_back(static_cast<double>(x));
      weights_[k].push_back(static_cast<double>(1 / ((1 - x * x) * slope * slope)));
    }
  }

  const Peers& peers_;
  std::vector<double> nodes_[Antenna::antennas], weights_[Antenna::antennas];
};

void add_antenna() {
  add("antenna/coscos", [](State& state) {
    Antenna a;
    time(state, Antenna::count, [&] { a.run(); });
  });
  add_qag("antenna/", [](State& state, const Qag& qag) {
    Antenna a;
    time(state, Antenna::count, [&] {
      for (std::size_t i = 0; i < Antenna::count; ++i) {
        const double z = a.depth[i];
        a.theirs[i] = {
            qag([z](double x) { return std::cos(z * std::sin(x)); }, a.lower[i], a.upper[i]),
            qag([z](double x) { return std::sin(z * std::sin(x)); }, a.lower[i], a.upper[i])};
      }
    });
    require_close(state, std::abs(a.theirs.back() / (2 * Antenna::spread) - a.ours.back()), 0,
                  1e-11);
  });
  if (widest_peers() == nullptr) return;
  add("antenna/gauss", [](State& state) {
    Antenna a;
    static const GaussRules rules(a, *widest_peers());
    time(state, Antenna::count, [&] {
      for (std::size_t i = 0; i < Antenna::count; ++i) rules.run(a, i);
    });
  });
}

void add_sin_sin(const std::string& group, Widths widths) {
  const Composite f{.outer = Outer::sin, .inner = Inner::sin, .depth = 2};
  add(group + "coscos", [=](State& state) {
    const Pairs<double> p(in_cache, widths);
    time(state, in_cache, [&] { integrate(f, p.lower, p.upper, p.out, one_thread); });
  });
  add_qag(group, [=](State& state, const Qag& qag) {
    const Pairs<double> p(in_cache / 8, widths);
    time(state, p.out.size(), [&] {
      for (std::size_t i = 0; i < p.out.size(); ++i) {
        p.out[i] = qag([](double x) { return std::sin(2 * std::sin(x)); }, p.lower[i], p.upper[i]);
      }
    });
    require_close(state, p.out[0], integrate(f, p.lower[0], p.upper[0]), 1e-11);
  });
}

void add_width(const std::string& name, double width) {
  add(name, [=](State& state) {
    constexpr std::size_t count = 256;
    const Pairs<double> p(count);
    for (std::size_t i = 0; i < count; ++i) p.upper[i] = p.lower[i] + width;
    const std::vector<double> depths(count, 10);
    const Composite f{.depth = depths};
    time(state, count, [&] { integrate(f, p.lower, p.upper, p.out, one_thread); });
  });
}

// expi with a depth per element, from lower limits spread evenly over a period.
struct Cells {
  double carrier;
  std::vector<double> depth = {}, lower = {}, upper = {};
  std::vector<std::complex<double>> out = {};

  void add(double z, double width) {
    lower.push_back(2 * pi *
                    std::fmod(static_cast<double>(depth.size() + 1) * std::numbers::phi, 1));
    upper.push_back(lower.back() + width);
    depth.push_back(z);
    out.emplace_back();
  }
  void run() {
    integrate({.outer = Outer::expi, .depth = depth, .carrier = carrier}, lower, upper, out,
              one_thread);
  }
};

constexpr std::array cell_depths{2.0, 20.0, 100.0, 3e3, 1e5};
constexpr std::array cell_widths{1e-6, 1e-4, 1e-2, 0.5};

void add_cell(double carrier, double depth, double width) {
  std::ostringstream group;
  group << "cell/" << carrier << '/' << depth << '/' << width << '/';
  const auto make = [=](std::size_t count) {
    Cells cells{carrier};
    while (cells.out.size() < count) cells.add(depth, width);
    cells.run();
    return cells;
  };
  add(group.str() + "coscos", [=](State& state) {
    Cells cells = make(256);
    time(state, cells.out.size(), [&] { cells.run(); });
  });
  add_qag(group.str(), [=](State& state, const Qag& qag) {
    const Cells cells = make(depth * width > 1e4 ? 8 : 64);
    const auto phase = [=](double x) { return depth * std::cos(x) + carrier * x; };
    std::complex<double> theirs;
    time(state, cells.out.size(), [&] {
      for (std::size_t i = 0; i < cells.out.size(); ++i) {
        theirs = {
            qag([=](double x) { return std::cos(phase(x)); }, cells.lower[i], cells.upper[i]),
            qag([=](double x) { return std::sin(phase(x)); }, cells.lower[i], cells.upper[i])};
      }
    });
    require_close(state, std::abs(theirs - cells.out.back()), 0, 1e-10);
  });
}

// Every depth and width of the cells, 200 times each.
void add_mixed(const std::string& group, double carrier) {
  for (const bool shuffled : {false, true}) {
    add(group + (shuffled ? "shuffled" : "sorted"), [=](State& state) {
      std::vector<std::pair<double, double>> kinds;
      for (const double depth : cell_depths) {
        for (const double width : cell_widths) kinds.insert(kinds.end(), 200, {depth, width});
      }
      if (shuffled) std::ranges::shuffle(kinds, std::mt19937_64(1));
      Cells cells{carrier};
      for (const auto& [depth, width] : kinds) cells.add(depth, width);
      time(state, kinds.size(), [&] { cells.run(); });
    });
  }
}

}  // namespace

void add_composite() {
  for (const double carrier : {0.0, 0.3}) {
    add_mixed(carrier == 0 ? "mixed/periodic/" : "mixed/carrier/", carrier);
    for (const double depth : cell_depths) {
      for (const double width : cell_widths) add_cell(carrier, depth, width);
    }
  }
  add_antenna();
  add_sin_sin("sinsin/wide/", Widths::uniform);
  add_sin_sin("sinsin/narrow/", Widths::narrow);
  for (int power = -9; power <= 12; power += 3) {
    add_width("width/" + std::to_string(power), std::pow(10, power));
  }
}

}  // namespace bench
