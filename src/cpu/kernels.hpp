// What one instruction set provides, and which sets this processor has.
#pragma once

#include <string_view>

#include "coscos/options.hpp"
#include "job.hpp"

namespace coscos::cpu {

enum class Stores { cached, streaming };

template <class T>
struct Entries {
  void (*run)(const Job<T>&, Stores);
  T (*integrate)(T lower, T upper, const kernel::MethodTable<T>&);
  T (*antiderivative)(T x, const kernel::MethodTable<T>&);
  T (*derivative)(T x, const kernel::MethodTable<T>&);
};

struct Kernels : Entries<float>, Entries<double> {
  // Runs a job of one element, without the cost of a whole vector.
  void (*run_one)(const Job<double>&);
  // Null `values` only asks for the table's size.
  kernel::BesselTable (*tabulate_bessel)(double depth, double* values);
};

// Each is defined by the one file that is compiled for that instruction set.
extern const Kernels scalar_kernels;
extern const Kernels avx2_kernels;
extern const Kernels avx512_kernels;
extern const Kernels neon_kernels;

struct InstructionSet {
  Backend backend;
  const Kernels* kernels;
  bool (*supported)();
  std::string_view if_unsupported;
  double doubles_at_once;  // for estimates of time
};

// Null if the library was not built with it.
const InstructionSet* find(Backend backend) noexcept;

// The fastest that this processor supports. Takes no lock.
const InstructionSet& best() noexcept;

}  // namespace coscos::cpu
