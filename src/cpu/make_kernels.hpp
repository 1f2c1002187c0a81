// Instantiates every entry point for one instruction set.
//
// Isa is declared in an unnamed namespace, so each instantiation stays private to its file.
#pragma once

#include "cpu/kernels.hpp"
#include "cpu/loop.hpp"

namespace coscos::cpu {

// An instruction set, used one element at a time.
template <class Isa>
struct OneLane {
  template <class T, bool Light>
  using Lanes = kernel::Scalar<T, Isa>;

  static void finish_streaming() {}
};

template <class Isa, class T>
constexpr Entries<T> make_entries() {
  using One = kernel::Scalar<T, Isa>;
  using Table = kernel::MethodTable<T>;
  return {
      [](const Job<T>& job, Stores stores) {
        with_op(job, [&](auto op) { Loop<Isa, decltype(op), T>(job).run(stores); });
      },
      [](T lower, T upper, const Table& q) {
        return kernel::integrate(One(lower), One(upper), q).value;
      },
      [](T x, const Table& q) { return kernel::antiderivative(One(x), q).value; },
      [](T x, const Table& q) { return kernel::derivative(One(x), q).value; },
  };
}

// Evaluated at compile time: a static constructor would run on processors without the set.
template <class Isa>
constexpr Kernels make_kernels() {
  return {make_entries<Isa, float>(), make_entries<Isa, double>(),
          [](const Job<double>& job) {
            with_op(job, [&](auto op) {
              Loop<OneLane<Isa>, decltype(op), double>(job).run(Stores::cached);
            });
          },
          kernel::tabulate_bessel<kernel::Scalar<double, Isa>>};
}

}  // namespace coscos::cpu
