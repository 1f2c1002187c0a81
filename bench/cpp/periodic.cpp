// Any periodic function: a smooth and a kinked fit, and even and uneven tables, on intervals of up
// to one period.
#include <numbers>
#include <vector>

#include "by_hand.hpp"
#include "peers.hpp"
#include "qag.hpp"
#include "workload.hpp"

namespace bench {
namespace {

using benchmark::State;
using coscos::Periodic;

constexpr double period = 2 * std::numbers::pi;

double smooth(double x) { return std::exp(std::sin(x) + std::cos(3 * x)); }
double kinked(double x) { return std::max(0.0, 0.2 + std::sin(x)); }

// Steps of uneven widths, and what a user would write for them: a cumulative table and a binary
// search.
struct Steps {
  std::vector<double> x{0}, values, before{0};

  explicit Steps(std::size_t count) {
    std::mt19937_64 engine(1);
    std::uniform_real_distribution<double> uniform(0, 1);
    for (std::size_t i = 1; i <= count; ++i) {
      x.push_back(i < count ? period * (static_cast<double>(i) + 0.9 * uniform(engine)) /
                                  static_cast<double>(count)
                            : period);
      values.push_back(uniform(engine));
      before.push_back(before.back() + values.back() * (x[i] - x[i - 1]));
    }
  }

  [[nodiscard]] double antiderivative(double at) const {
    const double turns = std::floor(at / period);
    const double rest = at - turns * period;
    const auto i = std::upper_bound(x.begin() + 1, x.end() - 1, rest) - x.begin() - 1;
    return turns * before.back() + before[i] + values[i] * (rest - x[i]);
  }

  [[nodiscard]] Periodic periodic() const { return Periodic::steps(x, values, period); }
};

struct EvenLines {
  std::vector<double> x, values;

  explicit EvenLines(int count = 96) {
    for (int i = 0; i < count; ++i) {
      x.push_back(period * i / count);
      values.push_back(smooth(x.back()));
    }
  }
  [[nodiscard]] Periodic periodic() const { return Periodic::linear(x, values, period); }
};

// More intervals than a branch predictor can learn. The lower limits are within `reach` of 0.
struct Intervals : Pairs<double> {
  explicit Intervals(std::size_t count, double reach = 100) : Pairs(count) {
    for (std::size_t i = 0; i < count; ++i) {
      lower[i] *= reach / 100;
      upper[i] = lower[i] + period * std::abs(upper[i]) / 100;
    }
  }
};
constexpr std::size_t batch = 16384;

// Each interval is a thousandth wide, and follows the one before it.
struct Bins : Pairs<double> {
  Bins() : Pairs(batch) {
    for (std::size_t i = 0; i < batch; ++i) {
      lower[i] = 1e-3 * static_cast<double>(i);
      upper[i] = 1e-3 * static_cast<double>(i + 1);
    }
  }
};

template <class Make>
void add_ours(const std::string& kind, Make make, double reach = 100) {
  using In = const Intervals&;
  using With = const coscos::Options&;
  using Work = void (*)(const Periodic&, In, With);
  const auto add_work = [=](const std::string& label, const coscos::Options& options, Work work) {
    add("periodic/" + kind + '/' + label, [=](State& state) {
      static const Periodic f = make();
      static const Intervals p(batch, reach);
      time(state, batch, [&] { work(f, p, options); });
    });
  };
  const std::pair<const char*, Work> works[] = {
      {"integral",
       [](const Periodic& f, In p, With o) { integrate(f, p.lower, p.upper, p.out, o); }},
      {"inverse",
       [](const Periodic& f, In p, With o) { upper_limit(f, p.lower, p.upper, p.out, o); }},
      {"inverse from 0",
       [](const Periodic& f, In p, With o) { upper_limit(f, 0, p.upper, p.out, o); }},
      {"mean", [](const Periodic& f, In p, With o) { mean(f, p.lower, p.upper, p.out, o); }},
      {"antiderivative",
       [](const Periodic& f, In p, With o) { antiderivative(f, p.upper, p.out, o); }},
      {"value", [](const Periodic& f, In p, With o) { f(p.upper, p.out, o); }},
      {"narrow bins",
       [](const Periodic& f, In p, With o) {
         static const Bins bins;
         integrate(f, bins.lower, bins.upper, p.out, o);
       }},
      {"batches of 64", [](const Periodic& f, In p, With o) {
         for (std::size_t i = 0; i < batch; i += 64)
           integrate(f, p.lower.subspan(i, 64), p.upper.subspan(i, 64), p.out.subspan(i, 64), o);
       }}};
  for (const coscos::Backend backend : cpu_backends()) {
    for (const auto& [label, work] : works)
      add_work(std::string(name(backend)) + '/' + label, {.backend = backend, .threads = 1}, work);
  }
  add_work("call", {}, [](const Periodic& f, In p, With /*options*/) {
    for (std::size_t i = 0; i < batch; ++i) p.out[i] = integrate(f, p.lower[i], p.upper[i]);
  });
}

// `peer` sets p.out to the integrals of f.
template <class Peer>
void time_peer(State& state, std::size_t count, const Periodic& f, double tolerance, Peer peer) {
  static const Intervals p(batch);
  time(state, count, [&] { peer(p); });
  require_close(state, p.out[0], integrate(f, p.lower[0], p.upper[0]), tolerance);
}

template <double (&F)(double)>
void add_fitted(const std::string& kind) {
  add_ours(kind, [] { return Periodic(F, period); });
  for (int rule = GSL_INTEG_GAUSS15; rule <= GSL_INTEG_GAUSS61; ++rule) {
    add("periodic/" + kind + "/qag/" + std::to_string(rule), [=](State& state) {
      static const Periodic f(F, period);
      const Qag qag(1e-10, rule);
      constexpr std::size_t count = 128;
      time_peer(state, count, f, 1e-6, [&](const Intervals& p) {
        for (std::size_t i = 0; i < count; ++i) p.out[i] = qag(F, p.lower[i], p.upper[i]);
      });
    });
  }
  add("fit/" + kind + "/coscos", [](State& state) {
    time(state, 1, [] { benchmark::DoNotOptimize(Periodic(F, period).pieces()); });
  });
  add("fit/" + kind + "/calls", [](State& state) {
    time(state, 1, [] {
      for (int i = 0; i < 20'000; ++i) benchmark::DoNotOptimize(F(period * i / 20'000));
    });
  });
}

// Returns the Fourier series of the smooth function's antiderivative, cut at the accuracy of our
// fit.
FourierSeries smooth_series(double error) {
  constexpr int samples = 256;
  FourierSeries series{};
  for (int j = 0; j < samples; ++j) series.average += smooth(period * j / samples) / samples;
  for (int n = 1; n <= FourierSeries::most_terms; ++n) {
    std::complex<double> sum;
    for (int j = 0; j < samples; ++j)
      sum += std::polar(2 * smooth(period * j / samples) / samples,
                        period * (n * j % samples) / samples);
    series.of_sine[n - 1] = sum.real() / n;
    series.of_cosine[n - 1] = -sum.imag() / n;
    if (std::abs(sum) > error / 2) series.terms = n;
  }
  return series;
}

// `table` makes the peer, and `make` our function.
template <class Table, class Make>
void add_table_by_hand(const std::string& kind, Table table, Make make) {
  add("periodic/" + kind + "/by_hand", [=](State& state) {
    static const auto peer = table();
    time_peer(state, batch, make(), 1e-7,
              [&](const Intervals& p) { peer.integrate(p.lower, p.upper, p.out); });
  });
  add("periodic/" + kind + "/call_by_hand", [=](State& state) {
    static const auto peer = table();
    time_peer(state, batch, make(), 1e-7, [&](const Intervals& p) {
      for (std::size_t i = 0; i < batch; ++i) p.out[i] = peer.integrate(p.lower[i], p.upper[i]);
    });
  });
}

void add_by_hand() {
  const auto fit = []() -> const Periodic& {
    static const Periodic f(smooth, period);
    return f;
  };
  const auto cubic_table = [=] {
    EvenLines edges(by_hand::Hermite::cells);
    edges.x.push_back(period);
    edges.values.push_back(smooth(0));
    antiderivative(fit(), edges.x, edges.x);
    return by_hand::Hermite(edges.values, edges.x, period);
  };
  add_table_by_hand("smooth", cubic_table, fit);
  add_table_by_hand(
      "even lines", [] { return by_hand::Lines(EvenLines().values, 1, period); },
      [] { return EvenLines().periodic(); });

  add("small_table/coscos", [](State& state) {
    const EvenLines lines(100);
    time(state, 1, [&] { benchmark::DoNotOptimize(lines.periodic()); });
  });
  add("small_table/by_hand", [](State& state) {
    const EvenLines lines(100);
    time(state, 1, [&] { benchmark::DoNotOptimize(by_hand::Lines(lines.values, 1, period)); });
  });
}

}  // namespace

void add_periodic() {
  add_fitted<smooth>("smooth");
  add_fitted<kinked>("kinked");
  add_ours("steps", [] { return Steps(100).periodic(); });
  add_ours("even lines", [] { return EvenLines().periodic(); });
  add_ours("even spline",
           [] { return Periodic::spline(EvenLines().x, EvenLines().values, period); });
  add_by_hand();
  add_ours("2^22 steps", [] { return Steps(1 << 22).periodic(); });
  add_ours(
      "smooth, at 1e300", [] { return Periodic(smooth, period); }, 1e300);
  add_ours(
      "steps, at 1e300",
      [] {
        return Periodic::steps({0, 1}, {1, 2}, 24);
      },
      1e300);

  add("periodic/steps/search", [](State& state) {
    static const Steps steps(100);
    time_peer(state, batch, steps.periodic(), 1e-12, [&](const Intervals& p) {
      for (std::size_t i = 0; i < batch; ++i)
        p.out[i] = steps.antiderivative(p.upper[i]) - steps.antiderivative(p.lower[i]);
    });
  });
  for (const int power : {16, 22}) {
    add("table/" + std::to_string(power), [=](State& state) {
      const Steps steps(std::size_t{1} << power);
      time(state, steps.values.size(),
           [&] { benchmark::DoNotOptimize(steps.periodic().pieces()); });
    });
  }
  if (widest_peers() == nullptr) return;
  add("periodic/smooth/fourier", [](State& state) {
    static const Periodic f(smooth, period);
    static const FourierSeries series = smooth_series(f.error());
    time_peer(state, batch, f, 1e-11, [&](const Intervals& p) {
      widest_peers()->fourier(series, p.lower.data(), p.upper.data(), p.out.data(), batch);
    });
  });
}

}  // namespace bench
