// Chooses the back end of a checked call, and runs it there.
#pragma once

#include <array>
#include <bit>
#include <tuple>
#include <utility>

#include "coscos/options.hpp"
#include "cpu/compiled.hpp"
#include "dispatch/backends.hpp"
#include "operations/job.hpp"

namespace coscos {

// One operation, as compiled for every back end.
struct Kernels {
  std::array<cpu::Kernel, std::size(backends)> cpu;  // It is indexed by Backend.
  cuda::Launch launch;
};

// Returns an array, indexed by Backend, that holds get<Set>() for each compiled instruction set. Its
// other entries are empty.
template <class Get>
constexpr auto for_each_set(Get get) {
  std::array<decltype(get.template operator()<Backend::scalar>()), std::size(backends)> all{};
  [&]<Backend... Set>() { ((all[index_of(Set)] = get.template operator()<Set>()), ...); }
  .template operator()<COSCOS_INSTRUCTION_SETS>();
  return all;
}

template <class Op>
inline constexpr Kernels kernels_of{
    for_each_set([]<Backend Set>() { return &cpu::Compiled<Op, Set>::run; }),
    cuda::Compiled<Op>::launch};

// Chooses the instruction set for work that only the CPU can do. If the options ask for CUDA
// without `fallback`, or give a stream, it throws BackendError with the reason `why_no_gpu`.
Backend instruction_set(const Options& options, std::string_view why_no_gpu);

// Runs the job, and returns the back end that ran.
Backend dispatch(const Kernels& kernels, const Job& job, const Options& options);

template <class Op>
void set_constants(Job& job, const typename Op::Constants& constants) {
  job.constants = &constants;
  job.cost = Op::cost(constants);
}

template <class Op>
Backend dispatch(Job& job, const typename Op::Constants& constants, const Options& options) {
  set_constants<Op>(job, constants);
  return dispatch(kernels_of<Op>, job, options);
}

// Makes a scalar call. It allocates nothing and takes no lock.
template <class Op>
COSCOS_INLINE typename Op::Real evaluate_one(typename Op::template Inputs<typename Op::Real> inputs,
                                             const typename Op::Constants& constants) noexcept {
  static constexpr auto functions =
      for_each_set([]<Backend Set>() { return &cpu::Compiled<Op, Set>::one; });
  const auto values = std::bit_cast<std::array<typename Op::Real, input_count<Op>>>(inputs);
  return std::apply(
      [&](auto... each) { return functions[index_of(best_cpu())](constants, each...); }, values);
}

}  // namespace coscos
