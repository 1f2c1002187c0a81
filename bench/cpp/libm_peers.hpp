// Chooses the peers of a back end. One without SLEEF peers gets plain loops that call libm.
#pragma once

#include <array>

#include "formulas.hpp"
#include "peers.hpp"
#include "workload.hpp"

namespace bench {

template <class Number>
struct Libm {
  using T = Number;
  using V = Number;
  static V sin(V x) { return std::sin(x); }
  static V cos(V x) { return std::cos(x); }
  static std::pair<V, V> sincos(V x) { return {std::sin(x), std::cos(x)}; }
};

template <class T, T (*F)(T)>
T libm_difference(T lower, T upper) {
  return F(upper) - F(lower);
}

template <class T, auto F>
void one_by_one(const T* first, const T* second, T* out, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    if constexpr (std::invocable<decltype(F), T>) {
      out[i] = F(first[i]);
    } else {
      out[i] = F(first[i], second[i]);
    }
  }
}

template <class T>
PairPeers<T> peers_of([[maybe_unused]] coscos::Backend backend) {
#if defined(__x86_64__)
  if (backend == coscos::Backend::avx2) return avx2_peers.of<T>();
  if (backend == coscos::Backend::avx512) return avx512_peers.of<T>();
#endif
  using F = Formulas<Libm<T>>;
  return {one_by_one<T, libm_difference<T, F::exact>>,
          one_by_one<T, libm_difference<T, F::c1>>,
          one_by_one<T, libm_difference<T, F::c2>>,
          one_by_one<T, libm_difference<T, F::fast>>,
          one_by_one<T, F::upper_limit>,
          one_by_one<T, F::exact>,
          one_by_one<T, F::integrand>,
          nullptr,
          nullptr,
          nullptr};
}

template <class T>
PairFunction<T> peer_of(coscos::Backend backend, coscos::Method method) {
  const PairPeers<T> peers = peers_of<T>(backend);
  return std::array{peers.exact, peers.c1, peers.c2, peers.fast}.at(static_cast<int>(method));
}

}  // namespace bench
