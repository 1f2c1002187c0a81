// cos(cos x): in cache, from memory, one call at a time, and at every size.
#include <omp.h>

#include "peers.hpp"
#include "qag.hpp"
#include "workload.hpp"

namespace bench {
namespace {

using benchmark::State;
using coscos::Backend;
using coscos::Method;

constexpr std::size_t from_memory = std::size_t{1} << 25;

template <class T>
void add_batch(const std::string& name, std::size_t count, Widths widths, coscos::Options options) {
  add(name, [=](State& state) {
    const Pairs<T> p(count, widths);
    time(state, count, [&] { coscos::integrate(p.lower, p.upper, p.out, options); });
  });
}

// Reads the limits from the first two columns of a table, as in an array of structs.
template <class T>
void add_columns(const std::string& name, std::size_t count, std::size_t columns,
                 coscos::Options options) {
  add(name, [=](State& state) {
    const Pairs<T> p(count);
    std::vector<T> table(count * columns);
    for (std::size_t i = 0; i < count; ++i) {
      table[i * columns] = p.lower[i];
      table[i * columns + 1] = p.upper[i];
    }
    const auto column = [&](int k) {
      return coscos::Strided{&table[k], count, static_cast<std::ptrdiff_t>(columns)};
    };
    time(state, count, [&] { coscos::integrate(column(0), column(1), p.out, options); });
  });
}

template <class T>
void add_strided(const std::string& precision) {
  constexpr std::size_t count = 4'000'000;
  for (const Backend backend : {Backend::avx512, Backend::avx2, Backend::neon}) {
    if (!unavailable_reason(backend).empty()) continue;
    for (const int threads : {1, 2}) {
      const std::string group = "strided/" + std::string(name(backend)) + '/' + precision + '/' +
                                std::to_string(threads) + '/';
      const coscos::Options options{Method::c2, backend, threads};
      add_batch<T>(group + "plain", count, Widths::uniform, options);
      add_columns<T>(group + "pairs", count, 2, options);
      add_columns<T>(group + "table", count, 5, options);
    }
  }
}

template <class Integrate>
void add_one_by_one(const std::string& name, std::size_t count, Method method, Integrate f) {
  add(name, [=](State& state) {
    const Pairs<double> p(count);
    time(state, count, [&] {
      for (std::size_t i = 0; i < count; ++i) p.out[i] = f(p.lower[i], p.upper[i]);
    });
    require_close(state, p.out[0], coscos::integrate(p.lower[0], p.upper[0], method), 1e-10);
  });
}

double c2_with_libm(double x) {
  const double k = (ka - kb) / 2 * std::cos(2 * x) + (ka + kb) / 2;
  return k * (sin1 * std::cos(x) - std::sin(std::cos(x))) / std::sin(x) + j0 * x;
}

#if defined(__x86_64__)
void add_peer(const std::string& name, Widths widths, Method method, PairFunction<double> peer) {
  add(name, [=](State& state) {
    const Pairs<double> p(in_cache, widths);
    time(state, in_cache, [&] { peer(p.lower.data(), p.upper.data(), p.out.data(), in_cache); });
    require_close(state, p.out[0], coscos::integrate(p.lower[0], p.upper[0], method), 1e-12);
  });
}

void add_in_cache(Backend backend, const Peers& peers) {
  if (!unavailable_reason(backend).empty()) return;
  for (const Widths widths : {Widths::uniform, Widths::log_uniform}) {
    const std::string group =
        std::string(name(backend)) + (widths == Widths::uniform ? "/uniform/" : "/log_uniform/");
    add_batch<double>(group + "coscos", in_cache, widths, {.backend = backend, .threads = 1});
    add_peer(group + "c2_sleef", widths, Method::c2, peers.c2);
    if (widths == Widths::uniform) add_peer(group + "series", widths, Method::exact, peers.series);
  }
}

template <class T>
void add_subtract(const std::string& name, PairFunction<T> peer) {
  add(name, [=](State& state) {
    const Pairs<T> p(from_memory);
    time(state, from_memory, [&] {
#pragma omp parallel
      {
        const std::size_t threads = omp_get_num_threads();
        const std::size_t thread = omp_get_thread_num();
        const std::size_t begin = from_memory / 64 * thread / threads * 64;
        const std::size_t end = from_memory / 64 * (thread + 1) / threads * 64;
        peer(&p.lower[begin], &p.upper[begin], &p.out[begin], end - begin);
      }
    });
  });
}

template <class T>
void add_from_memory(const std::string& group, Subtract<T> subtract) {
  add_batch<T>(group + "coscos", from_memory, Widths::uniform, {});
  add_subtract<T>(group + "subtract/plain", subtract.plain);
  add_subtract<T>(group + "subtract/streaming", subtract.streaming);
}
#endif

}  // namespace

void add_core() {
#if defined(__x86_64__)
  add_in_cache(Backend::avx512, avx512_peers);
  add_in_cache(Backend::avx2, avx2_peers);
  if (const Peers* peers = widest_peers()) {
    add_from_memory("memory/double/", peers->subtract_double);
    add_from_memory("memory/float/", peers->subtract_float);
  }
#endif
  add_strided<double>("double");
  add_strided<float>("float");
  add_one_by_one("call/coscos", in_cache, Method::exact,
                 [](double l, double u) { return coscos::integrate(l, u); });
  add_one_by_one("call/c2_libm", in_cache, Method::c2,
                 [](double l, double u) { return c2_with_libm(u) - c2_with_libm(l); });
  add_one_by_one("call/qag", 256, Method::exact, [](double l, double u) {
    static const Qag qag(1e-13, GSL_INTEG_GAUSS61);
    return qag([](double x) { return std::cos(std::cos(x)); }, l, u);
  });
  for (const std::size_t size : {1, 8}) {
    add("batch/" + std::to_string(size), [=](State& state) {
      const Pairs<double> p(in_cache);
      time(state, in_cache / size, [&] {
        for (std::size_t i = 0; i < in_cache; i += size) {
          coscos::integrate(p.lower.subspan(i, size), p.upper.subspan(i, size),
                            p.out.subspan(i, size));
        }
      });
    });
  }
  for (int power = 0; power <= 28; power += 2) {
    add_batch<double>("size/" + std::to_string(power), std::size_t{1} << power, Widths::uniform,
                      {});
  }
}

}  // namespace bench
