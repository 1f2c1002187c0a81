// Thousands of periodic tables: random access, a route search, and the rebinning of channels.
#include <gsl/gsl_spline.h>

#include <numbers>

#include "by_hand.hpp"
#include "workload.hpp"

namespace bench {
namespace {

using benchmark::State;
using coscos::PeriodicArray;

std::vector<double> even_knots(std::size_t count, double length) {
  std::vector<double> x(count);
  for (std::size_t i = 0; i < count; ++i)
    x[i] = length * static_cast<double>(i) / static_cast<double>(count);
  return x;
}

std::vector<double> random_values(std::size_t count) {
  std::mt19937_64 engine(1);
  std::vector<double> values(count);
  for (double& value : values) value = std::uniform_real_distribution<double>(0, 1)(engine);
  return values;
}

// The elements touch more rows than a cache holds.
struct ManyTables {
  static constexpr std::size_t count = 10'000, rows = 96, elements = 1 << 19;
  static constexpr double day = 24;
  std::vector<double> x = even_knots(rows, day), values = random_values(count * rows);
  std::vector<std::int32_t> which;
  Pairs<double> p{elements};

  ManyTables() {
    for (const double share : random_values(elements))
      which.push_back(static_cast<std::int32_t>(share * count));
  }
  [[nodiscard]] PeriodicArray ours() const { return PeriodicArray::linear(x, values, count, day); }
  [[nodiscard]] by_hand::Lines theirs() const { return {values, count, day}; }

  static const ManyTables& shared() {
    static const ManyTables tables;
    return tables;
  }
};

void add_random_access() {
  for (const coscos::Backend backend : cpu_backends()) {
    add("tables/" + std::string(name(backend)) + "/coscos", [=](State& state) {
      const ManyTables& t = ManyTables::shared();
      static const PeriodicArray all = t.ours();
      time(state, t.elements, [&] {
        integrate(all, t.which, t.p.lower, t.p.upper, t.p.out, {.backend = backend, .threads = 1});
      });
    });
  }
  add("tables/by_hand", [](State& state) {
    const ManyTables& t = ManyTables::shared();
    static const by_hand::Lines peer = t.theirs();
    static const double right = integrate(t.ours(), t.which[0], t.p.lower[0], t.p.upper[0]);
    time(state, t.elements, [&] { peer.integrate(t.which, t.p.lower, t.p.upper, t.p.out); });
    require_close(state, t.p.out[0], right, 1e-11);
  });
  add("making_tables/coscos", [](State& state) {
    const ManyTables& t = ManyTables::shared();
    time(state, t.values.size(), [&] { benchmark::DoNotOptimize(t.ours()); });
  });
  add("making_tables/by_hand", [](State& state) {
    const ManyTables& t = ManyTables::shared();
    time(state, t.values.size(), [&] { benchmark::DoNotOptimize(t.theirs()); });
  });
}

// The time is for one road, and includes the search itself.
void add_routes() {
  const auto add_search = [](const std::string& label, auto search) {
    add("route/" + label, [=](State& state) {
      static const Roads roads;
      double latest = search(roads);
      time(state, Roads::count, [&] { latest = search(roads); });
      require_close(state, latest, by_hand::latest_arrival(roads), 1e-10);
    });
  };
  add_search("by_hand", by_hand::latest_arrival);
  add_search("PeriodicArray", [](const Roads& roads) {
    static const auto all =
        PeriodicArray::steps(even_knots(24, 24), roads.speeds, Roads::count, 24);
    return roads.latest_arrival([](std::size_t road, double time, double length) {
      return upper_limit(all, road, time, length);
    });
  });
  add_search("Periodic", [](const Roads& roads) {
    static const auto each = [&] {
      const std::vector<double> hours = even_knots(24, 24);
      std::vector<coscos::Periodic> made;
      made.reserve(Roads::count);
      for (std::size_t road = 0; road < Roads::count; ++road)
        made.push_back(
            coscos::Periodic::steps(hours, std::span(roads.speeds).subspan(24 * road, 24), 24));
      return made;
    }();
    return roads.latest_arrival([](std::size_t road, double time, double length) {
      return upper_limit(each[road], time, length);
    });
  });
}

// Splines through 270 channels of 100 phases, integrated over 32 bins. The time is for them all.
struct Channels {
  static constexpr std::size_t count = 270, phases = 100, bins = 32;
  std::vector<double> x = even_knots(phases, 1), signal = random_values(count * phases);
  std::vector<double> edges = even_knots(bins, 1), out = std::vector<double>(count * bins);

  Channels() { edges.push_back(1); }

  void by_coscos() {
    const auto all = PeriodicArray::spline(x, signal, count, 1);
    for (std::size_t i = 0; i < count; ++i)
      integrate(all, i, std::span(edges).first(bins), std::span(edges).last(bins),
                std::span(out).subspan(i * bins, bins));
  }

  void by_gsl() {
    std::vector<double> knots = x;
    knots.push_back(1);
    std::vector<double> y(phases + 1);
    gsl_interp* spline = gsl_interp_alloc(gsl_interp_cspline_periodic, y.size());
    gsl_interp_accel hint{};
    for (std::size_t i = 0; i < count; ++i) {
      std::copy_n(&signal[i * phases], phases, y.begin());
      y.back() = y.front();
      gsl_interp_init(spline, knots.data(), y.data(), y.size());
      for (std::size_t k = 0; k < bins; ++k)
        out[i * bins + k] =
            gsl_interp_eval_integ(spline, knots.data(), y.data(), edges[k], edges[k + 1], &hint);
    }
    gsl_interp_free(spline);
  }
};

void add_channels() {
  add("channels/coscos", [](State& state) {
    Channels channels;
    time(state, 1, [&] { channels.by_coscos(); });
  });
  add("channels/gsl", [](State& state) {
    Channels channels;
    channels.by_coscos();
    const double ours = channels.out.back();
    time(state, 1, [&] { channels.by_gsl(); });
    require_close(state, channels.out.back(), ours, 1e-13);
  });
}

}  // namespace

void add_periodic_arrays() {
  add_random_access();
  add_routes();
  add_channels();
}

}  // namespace bench
