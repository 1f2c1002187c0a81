// The reference quadrature at its default tolerance.
#include <vector>

#include "qag.hpp"
#include "workload.hpp"

namespace bench {

void add_reference() {
  static constexpr std::size_t count = 4096;
  for (const int threads : {1, 2}) {
    add_by_wall_clock("reference/threads/" + std::to_string(threads), [=](benchmark::State& state) {
      const Pairs<double> p(count);
      std::vector<coscos::reference::Estimate> out(count);
      time(state, count, [&] { coscos::reference::gauss(p.lower, p.upper, out, 1e-10, threads); });
    });
  }
  add("reference/gauss", [](benchmark::State& state) {
    const Pairs<double> p(count);
    std::vector<coscos::reference::Estimate> out(count);
    time(state, count, [&] { coscos::reference::gauss(p.lower, p.upper, out, 1e-10, 1); });
  });
  // It takes the first few of the same intervals.
  static constexpr std::size_t few = 256;
  add("reference/simpson", [](benchmark::State& state) {
    const Pairs<double> p(few);
    std::vector<coscos::reference::Estimate> out(few);
    time(state, few, [&] { coscos::reference::simpson(p.lower, p.upper, out, 1e-10, 1); });
  });
  for (int rule = GSL_INTEG_GAUSS15; rule <= GSL_INTEG_GAUSS61; ++rule) {
    add("reference/qag/" + std::to_string(rule), [=](benchmark::State& state) {
      const Pairs<double> p(count);
      const Qag qag(1e-10, rule);
      time(state, count, [&] {
        for (std::size_t i = 0; i < count; ++i) {
          p.out[i] = qag([](double x) { return std::cos(std::cos(x)); }, p.lower[i], p.upper[i]);
        }
      });
    });
  }
}

}  // namespace bench
