// cos(cos x) on batches that do not fit the cache: against the speed of memory, with strides, and
// at every size.
#include <omp.h>

#include <optional>
#include <vector>

#include "by_hand.hpp"
#include "libm_peers.hpp"
#include "workload.hpp"

namespace bench {
namespace {

using benchmark::State;
using coscos::Backend;
using coscos::Method;

constexpr std::size_t from_memory = std::size_t{1} << 25;
constexpr int two_threads = 2;

template <class Body>
void add_for(const coscos::Options& options, const std::string& name, Body body) {
  options.threads == 1 ? add(name, body) : add_by_wall_clock(name, body);
}

// Making a large batch takes far longer than a round, so the rounds of a process share one.
template <class T>
const Pairs<T>& shared_pairs(std::size_t count) {
  static std::optional<Pairs<T>> pairs;
  if (!pairs || pairs->out.size() != count) pairs.emplace(count);
  return *pairs;
}

template <class T>
void add_arrays(const std::string& name, std::size_t count, coscos::Options options) {
  add_for(options, name, [=](State& state) {
    const Pairs<T>& p = shared_pairs<T>(count);
    time(state, count, [&] { coscos::integrate(p.lower, p.upper, p.out, options); });
  });
}

// Reads the limits from the first two columns of a table. With two columns it is an array of pairs.
template <class T>
void add_table(const std::string& name, std::size_t count, int columns, coscos::Options options) {
  add_for(options, name, [=](State& state) {
    const Pairs<T>& p = shared_pairs<T>(count);
    static std::vector<T> table;
    if (table.size() != count * columns) {
      table.resize(count * columns);
      for (std::size_t i = 0; i < count; ++i) {
        table[i * columns] = p.lower[i];
        table[i * columns + 1] = p.upper[i];
      }
    }
    const auto column = [&](int k) { return coscos::Strided{&table[k], count, columns}; };
    time(state, count, [&] { coscos::integrate(column(0), column(1), p.out, options); });
  });
}

template <class T>
void add_subtract(const std::string& name, PairFunction<T> peer) {
  add_by_wall_clock(name, [=](State& state) {
    const Pairs<T>& p = shared_pairs<T>(from_memory);
    time(state, from_memory, [&] {
#pragma omp parallel num_threads(coscos::max_threads({.threads = two_threads}))
      {
        const std::size_t share = from_memory / omp_get_num_threads();
        const std::size_t begin = share * omp_get_thread_num();
        peer(&p.lower[begin], &p.upper[begin], &p.out[begin], share);
      }
    });
  });
}

// A large batch with the default options. Its peer has the widest vectors and all the processors,
// whatever the environment says. So the ratio falls if coscos loses either.
template <class T>
void add_bulk(const std::string& precision, Method method) {
  static constexpr std::size_t count = 1 << 20;
  static constexpr std::size_t block = 1 << 13;
  const std::string group = "bulk/" + precision + '/' + std::string(name(method));
  add_arrays<T>(group + "/coscos", count, {method});
  add_by_wall_clock(group + "/peer", [=](State& state) {
    const Pairs<T>& p = shared_pairs<T>(count);
    const PairFunction<T> peer = peer_of<T>(cpu_backends().front(), method);
    time(state, count, [&] {
#pragma omp parallel for schedule(dynamic) num_threads(omp_get_num_procs())
      for (std::size_t i = 0; i < count; i += block)
        peer(&p.lower[i], &p.upper[i], &p.out[i], block);
    });
  });
}

template <class T>
void add_precision(const std::string& precision) {
  add_bulk<T>(precision, Method::exact);
  add_bulk<T>(precision, Method::c2);
  if (sizeof(T) == sizeof(double)) add_bulk<T>(precision, Method::fast);
  for (const Backend backend : cpu_backends()) {
    if (backend == Backend::scalar) continue;
    const std::string where = std::string(name(backend)) + '/' + precision + '/';
    for (const Method method : coscos::all_methods()) {
      add_arrays<T>("memory/" + where + std::string(name(method)), from_memory,
                    {method, backend, two_threads});
    }
    // The same threads, on a batch that stays in their caches.
    add_arrays<T>("cached/" + where + "fast", 1 << 16, {Method::fast, backend, two_threads});
    for (const Method method : {Method::c2, Method::fast}) {
      if (method == Method::fast && sizeof(T) == sizeof(float)) continue;
      constexpr std::size_t count = 4'000'000;
      const std::string group = "strided/" + where + std::string(name(method));
      add_arrays<T>(group + "/arrays", count, {method, backend, 1});
      add(group + "/peer", [=](State& state) {
        const Pairs<T>& p = shared_pairs<T>(count);
        const PairFunction<T> peer = peer_of<T>(backend, method);
        time(state, count, [&] { peer(p.lower.data(), p.upper.data(), p.out.data(), count); });
      });
      add_table<T>(group + "/pairs", count, 2, {method, backend, 1});
      add_table<T>(group + "/table", count, 5, {method, backend, 1});
    }
  }
  if (widest_peers() == nullptr) return;
  const PairPeers<T>& peers = widest_peers()->of<T>();
  add_subtract<T>("subtract/" + precision + "/plain", peers.subtract);
  add_subtract<T>("subtract/" + precision + "/streaming", peers.subtract_streaming);
  add_subtract<T>("subtract/" + precision + "/prefetching", peers.subtract_prefetching);
}

template <int Terms>
void add_streamed(Method method) {
  const std::string label(name(method));
  for (const Backend backend : cpu_backends()) {
    if (backend == Backend::scalar) continue;
    add_arrays<double>("streamed/" + std::string(name(backend)) + '/' + label, from_memory,
                       {method, backend, 1});
  }
  add("by_hand/streamed/" + label, [](State& state) {
    const Pairs<double>& p = shared_pairs<double>(from_memory);
    static const by_hand::Polynomial<Terms> peer;
    time(state, from_memory, [&] { peer.integrate(p.lower, p.upper, p.out); });
  });
}

}  // namespace

void add_large_batches() {
  add_streamed<14>(Method::exact);
  add_streamed<7>(Method::fast);
  add_precision<double>("double");
  add_precision<float>("float");
  for (int power = 0; power <= 28; power += 2) {
    add_arrays<double>("size/" + std::to_string(power), std::size_t{1} << power, {});
  }
}

}  // namespace bench
