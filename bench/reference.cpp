// The reference quadrature at its default tolerance.
#include <vector>

#include "qag.hpp"
#include "workload.hpp"

namespace bench {

void add_reference() {
  static constexpr std::size_t count = 256;
  for (const int threads : {1, 2}) {
    add("reference/threads/" + std::to_string(threads), [=](benchmark::State& state) {
      const Pairs<double> p(count);
      std::vector<coscos::reference::Estimate> out(count);
      time(state, count,
           [&] { coscos::reference::simpson(p.lower, p.upper, out, 1e-10, threads); });
    });
  }
  add("reference/qag", [](benchmark::State& state) {
    const Pairs<double> p(count);
    const Qag qag(1e-10, GSL_INTEG_GAUSS61);
    time(state, count, [&] {
      for (std::size_t i = 0; i < count; ++i) {
        p.out[i] = qag([](double x) { return std::cos(std::cos(x)); }, p.lower[i], p.upper[i]);
      }
    });
  });
}

}  // namespace bench
