// The argument checks that all families share, and make_job(), which turns checked arguments into a
// job. Every check throws std::invalid_argument.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "coscos/composite.hpp"
#include "coscos/options.hpp"
#include "operations/job.hpp"
#include "platform/digits.hpp"

namespace coscos {

void check_exists(Backend backend);
void check_exists(Method method);
void check_exists(Outer outer);
void check_exists(Inner inner);
void check_exists(Density density);
void check_threads(int threads);

inline void check_options(const Options& options) {
  if (options.method != Method::exact) check_exists(options.method);
  if (options.backend != Backend::automatic) check_exists(options.backend);
  if (options.threads < 0) check_threads(options.threads);
}

// Refuses c1 and c2, because Costa has no closed form for `subject`.
void check_exact(Method method, std::string_view subject);

// Checks that the pointer is not null, unless `count` is 0.
void check_pointer(std::string_view name, const void* pointer, std::size_t count);

// Checks that the outer and inner functions of `f` exist, and that the result is complex if and
// only if the outer one is Outer::expi.
void check_shape(const Composite& f, bool complex_result);

// Checks that a strided view has a pointer, and that its elements can fit in the address space.
void check_view(std::string_view name, const void* data, std::size_t size, std::ptrdiff_t stride,
                std::size_t element_bytes);

// Whether any element of a view shares a byte with [begin, begin + bytes). The view has passed
// check_view().
bool overlaps(const Operand& view, std::size_t size, std::size_t element_bytes, const void* begin,
              std::size_t bytes);

// An input of a call: a view, or one value for all elements.
struct Argument {
  template <class T>
  Argument(std::span<const T> array) : operand{array.data(), 1, 0, 0}, size(array.size()) {}

  template <class T>
  Argument(const BasicValues<T>& values)
      : operand{values.strided().data, values.strided().size > 1 ? values.strided().stride : 1, 0,
                0},
        size(values.strided().size),
        per_element(values.per_element()) {
    if (per_element) return;
    operand.value = values[0];
    if constexpr (std::is_same_v<T, float>) operand.value_as_float = values[0];
  }

  Operand operand;
  std::size_t size;
  bool per_element = true;
};

template <class Op>
using Arguments = typename Op::template Inputs<Argument>;

[[noreturn]] void refuse_size(std::string_view input, std::size_t size, std::string_view other,
                              std::size_t other_size);
[[noreturn]] void refuse_overlap(std::string_view input, std::ptrdiff_t stride);

// Returns the address of each member of an Inputs<T>, in order.
template <int Count, class Inputs>
constexpr auto members_of(const Inputs& inputs) {
  if constexpr (Count == 1) {
    const auto& [a] = inputs;
    return std::array{&a};
  } else if constexpr (Count == 2) {
    const auto& [a, b] = inputs;
    return std::array{&a, &b};
  } else if constexpr (Count == 3) {
    const auto& [a, b, c] = inputs;
    return std::array{&a, &b, &c};
  } else if constexpr (Count == 4) {
    const auto& [a, b, c, d] = inputs;
    return std::array{&a, &b, &c, &d};
  } else {
    const auto& [a, b, c, d, e, f, g, h] = inputs;
    return std::array{&a, &b, &c, &d, &e, &f, &g, &h};
  }
}

// Calls visit(k, name, argument) for each input.
template <class Op, class Visit>
COSCOS_INLINE void for_each_input(const Arguments<Op>& arguments, Visit visit) {
  const auto names = members_of<input_count<Op>>(Op::names);
  const auto given = members_of<input_count<Op>>(arguments);
  COSCOS_UNROLL
  for (int k = 0; k < input_count<Op>; ++k) visit(k, *names[k], *given[k]);
}

// Checks that each array has `count` elements, as the array named `other` has.
template <class Op>
COSCOS_INLINE void check_sizes(const Arguments<Op>& arguments, std::string_view other,
                               std::size_t count) {
  for_each_input<Op>(arguments, [&](int /*k*/, const char* name, const Argument& in) {
    if (!in.per_element) return;
    if (in.size != count) refuse_size(name, in.size, other, count);
    if (in.operand.stride != 1 || in.operand.data == nullptr) [[unlikely]] {
      check_view(name, in.operand.data, count, in.operand.stride, sizeof(typename Op::Real));
    }
  });
}

// Whether `out` overlaps an input in any other way than by being exactly the same array.
inline bool overlaps_partly(const Operand& input, const Job& job) {
  const std::size_t bytes = job.count * job.number_size;
  if (input.stride != 1) [[unlikely]] {
    return overlaps(input, job.count, job.number_size, job.out, bytes * job.outputs);
  }
  const auto in = reinterpret_cast<std::uintptr_t>(input.data);
  const auto out = reinterpret_cast<std::uintptr_t>(job.out);
  return in < out + bytes * job.outputs && out < in + bytes && (in != out || job.outputs != 1);
}

// Checks the options, the sizes and the overlap, and returns the job. A std::complex result counts
// as two numbers.
template <class Op, class Out>
Job make_job(const Arguments<Op>& arguments, std::span<Out> out, const Options& options) {
  static_assert(sizeof(Out) == Op::outputs * sizeof(typename Op::Real));
  static_assert(input_count<Op> <= Job::max_inputs);
  check_sizes<Op>(arguments, "out", out.size());
  check_options(options);

  Job job;  // It is not zeroed, because that would slow a small batch.
  job.count = out.size();
  job.number_size = sizeof(typename Op::Real);
  job.inputs = input_count<Op>;
  job.outputs = Op::outputs;
  job.out = out.data();
  for_each_input<Op>(arguments, [&](int k, const char* name, const Argument& in) {
    if (in.per_element && overlaps_partly(in.operand, job)) refuse_overlap(name, in.operand.stride);
    job.in[k] = in.operand;
  });
  return job;
}

// Returns the inputs of a scalar call. A view among them must have exactly one element.
template <class Op>
typename Op::template Inputs<double> given_once(const Arguments<Op>& arguments) {
  check_sizes<Op>(arguments, "a scalar call", 1);
  double values[input_count<Op>];
  for_each_input<Op>(arguments, [&](int k, const char* /*name*/, const Argument& in) {
    values[k] = in.per_element ? *static_cast<const double*>(in.operand.data) : in.operand.value;
  });
  return gather<Op, double>([&](std::size_t k) { return values[k]; }, EachInput<Op>{});
}

}  // namespace coscos
