// Composites and expectations over the whole range of depths, widths and deviations, on one thread.
// Each benchmark is named map/<kind>/<depth>/<width or deviation>.
#include <numbers>
#include <optional>
#include <sstream>

#include "release.hpp"

namespace bench {
namespace {

struct Kind {
  const char* name;
  std::optional<coscos::Density> density;  // Without one, the result is an integral.
  double carrier, carrier_per_depth;
};

// Every element has its own depth, within 0.1% of the nominal one, and its own place in the period.
class Cell {
 public:
  static constexpr std::size_t count = 256;

  Cell(const Kind& kind, double depth, double extent) : kind_(kind), extent_(extent) {
    for (std::size_t i = 0; i < count; ++i) {
      const double share = std::fmod(static_cast<double>(i + 1) * std::numbers::phi, 1);
      lower_.push_back(2 * std::numbers::pi * share);
      upper_.push_back(lower_.back() + extent);
      depth_.push_back(depth * (1 - 1e-3 * share));
      carrier_.push_back(kind.carrier + kind.carrier_per_depth * depth_.back());
    }
  }

  std::complex<double> run(const Library& library) {
    const coscos_composite f{COSCOS_OUTER_EXPI,
                             COSCOS_INNER_COS,
                             {},
                             {depth_.data(), count},
                             {},
                             {},
                             {carrier_.data(), count},
                             {}};
    auto* out = reinterpret_cast<double*>(out_.data());
    const coscos_spread spread{static_cast<int>(kind_.density.value_or(coscos::Density::normal)),
                               {lower_.data(), count},
                               {&extent_, 1}};
    const coscos_status status =
        kind_.density
            ? library.expectation(&f, &spread, out, count, &library.options)
            : library.integrate(&f, lower_.data(), upper_.data(), out, count, &library.options);
    return status == COSCOS_OK ? out_.back() : NAN;
  }

 private:
  Kind kind_;
  double extent_;
  std::vector<double> lower_, upper_, depth_, carrier_;
  std::vector<std::complex<double>> out_ = std::vector<std::complex<double>>(count);
};

void add_map_cell(const Kind& kind, double depth, double extent) {
  static constexpr Library ours{coscos_composite_integrate_c128, coscos_expectation_c128};
  for (const Library* library : {&ours, earlier_release()}) {
    if (library == nullptr) continue;
    std::ostringstream name;
    name << "map/" << kind.name << '/' << depth << '/' << extent
         << (library == &ours ? "/coscos" : "/release");
    add(name.str(), [=](benchmark::State& state) {
      Cell cell(kind, depth, extent);
      std::complex<double> last;
      time(state, Cell::count, [&] { last = cell.run(*library); });
      require_close(state, std::abs(last - cell.run(ours)), 0, 1e-8);
    });
  }
}

}  // namespace

void add_depth_maps() {
  using coscos::Density;
  for (const Kind& kind : {Kind{"no carrier", {}, 0, 0},
                           {"carrier 0.3", {}, 0.3, 0},
                           {"carrier near the depth", {}, -0.7, 1},
                           {"Laplace", Density::laplace, 0, 0},
                           {"Laplace with a carrier", Density::laplace, 0.3, 0},
                           {"normal", Density::normal, 0, 0},
                           {"normal with a large carrier", Density::normal, 0, 0.5}}) {
    for (const double depth : {10.0, 180.0, 400.0, 1e3, 1e5}) {
      for (const double extent :
           kind.density ? std::array{1e-5, 3e-3, 0.03, 0.2} : std::array{1e-4, 4e-3, 0.5, 10.0}) {
        add_map_cell(kind, depth, extent);
      }
    }
  }
}

}  // namespace bench
