// cos(cos x) on one thread, with its data in the cache: every method, back end and precision.
#include "by_hand.hpp"
#include "libm_peers.hpp"
#include "qag.hpp"
#include "workload.hpp"

namespace bench {
namespace {

using benchmark::State;
using coscos::Backend;
using coscos::Method;

template <class T>
void add_with_peer(const std::string& name, Backend backend, Method method, Widths widths) {
  add(name + "/coscos", [=](State& state) {
    const Pairs<T> p(in_cache, widths);
    time(state, in_cache, [&] {
      coscos::integrate(p.lower, p.upper, p.out, {method, backend, 1});
    });
  });
  add(name + "/peer", [=](State& state) {
    const Pairs<T> p(in_cache, widths);
    const PairFunction<T> peer = peer_of<T>(backend, method);
    time(state, in_cache, [&] { peer(p.lower.data(), p.upper.data(), p.out.data(), in_cache); });
    const double tolerance = sizeof(T) == sizeof(float) ? 1e-4
                             : method == Method::fast   ? 8e-9
                                                        : 1e-12;
    require_close(state, p.out[0], coscos::integrate(p.lower[0], p.upper[0], method), tolerance);
  });
}

// `ours` takes the two inputs, the results and the options.
template <class T, class Ours>
void add_function(const std::string& function, Backend backend, PairFunction<T> peer, Ours ours) {
  const std::string group = function + '/' + std::string(name(backend)) +
                            (sizeof(T) == sizeof(float) ? "/float" : "/double");
  const coscos::Options options{.backend = backend, .threads = 1};
  add(group + "/coscos", [=](State& state) {
    const Pairs<T> p(in_cache);
    time(state, in_cache, [&] { ours(p.lower, p.upper, p.out, options); });
  });
  add(group + "/peer", [=](State& state) {
    const Pairs<T> p(in_cache);
    time(state, in_cache, [&] { peer(p.lower.data(), p.upper.data(), p.out.data(), in_cache); });
    ours(p.lower, p.upper, p.lower, options);
    double largest = 0;
    for (std::size_t i = 0; i < in_cache; ++i)
      largest = std::max<double>(largest, std::abs(p.out[i] - p.lower[i]));
    require_close(state, largest, 0, sizeof(T) == sizeof(float) ? 2e-4 : 1e-12);
  });
}

template <class T>
void add_other_functions(Backend backend) {
  const PairPeers<T> peers = peers_of<T>(backend);
  add_function<T>("upper_limit", backend, peers.upper_limit,
                  [](auto... arguments) { coscos::upper_limit(arguments...); });
  add_function<T>("antiderivative", backend, peers.antiderivative,
                  [](auto x, auto, auto... rest) { coscos::antiderivative(x, rest...); });
  add_function<T>("derivative", backend, peers.derivative,
                  [](auto x, auto, auto... rest) { coscos::derivative(x, rest...); });
}

template <int Terms>
void add_polynomial(const std::string& name, double tolerance) {
  add(name, [=](State& state) {
    const Pairs<double> p(in_cache);
    static const by_hand::Polynomial<Terms> peer;
    time(state, in_cache, [&] { peer.integrate(p.lower, p.upper, p.out); });
    require_close(state, p.out[0], coscos::integrate(p.lower[0], p.upper[0]), tolerance);
  });
}

template <class Integrate>
void add_calls(const std::string& name, std::size_t count, Method method, Integrate f) {
  add(name, [=](State& state) {
    const Pairs<double> p(count);
    time(state, count, [&] {
      for (std::size_t i = 0; i < count; ++i) p.out[i] = f(p.lower[i], p.upper[i]);
    });
    require_close(state, p.out[0], coscos::integrate(p.lower[0], p.upper[0], method), 1e-10);
  });
}

// The time is that of a whole call.
void add_small_batch(Method method, std::size_t size) {
  add("batch/" + std::to_string(size) + '/' + std::string(name(method)), [=](State& state) {
    const Pairs<double> p(in_cache);
    time(state, in_cache / size, [&] {
      for (std::size_t i = 0; i < in_cache; i += size) {
        coscos::integrate(p.lower.subspan(i, size), p.upper.subspan(i, size),
                          p.out.subspan(i, size), {method});
      }
    });
  });
}

// Each thread makes its own small calls, so any lock that they share shows as a longer time.
void add_concurrent_callers(int threads) {
  add_by_wall_clock("callers/" + std::to_string(threads), [=](State& state) {
    constexpr std::size_t calls = 50'000;
    time(state, calls, [&] {
#pragma omp parallel num_threads(threads)
      {
        const Pairs<double> p(8);
        for (std::size_t i = 0; i < calls; ++i) coscos::integrate(p.lower, p.upper, p.out);
      }
    });
  });
}

}  // namespace

void add_core() {
  for (const Backend backend : cpu_backends()) {
    const std::string set(name(backend));
    for (const Method method : coscos::all_methods()) {
      const auto in = [&](const char* precision) {
        return "integrate/" + set + '/' + precision + '/' + std::string(name(method));
      };
      add_with_peer<double>(in("double"), backend, method, Widths::uniform);
      add_with_peer<float>(in("float"), backend, method, Widths::uniform);
    }
    add_with_peer<double>("log_uniform/" + set + "/double/exact", backend, Method::exact,
                          Widths::log_uniform);
    add_other_functions<double>(backend);
    add_other_functions<float>(backend);
  }
  for (const Method method : coscos::all_methods()) {
    const std::string group = "call/" + std::string(name(method));
    add_calls(group + "/coscos", in_cache, method,
              [=](double l, double u) { return coscos::integrate(l, u, method); });
    add_small_batch(method, 1);
    add_small_batch(method, 8);
  }
  add_polynomial<14>("by_hand/cached/exact", 1e-13);
  add_polynomial<7>("by_hand/cached/fast", 2e-7);
  add_concurrent_callers(1);
  add_concurrent_callers(2);
  add_calls("call/exact/qag", 256, Method::exact, [](double l, double u) {
    static const Qag qag(1e-13, GSL_INTEG_GAUSS61);
    return qag([](double x) { return std::cos(std::cos(x)); }, l, u);
  });
}

}  // namespace bench
