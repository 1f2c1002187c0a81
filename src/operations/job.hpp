// A checked batch call, in the form that every back end takes, and what they may ask of an
// operation. It names no family. C++17, since device code includes it.
//
// An operation is a struct, in src/operations, with:
//
//   Real          float or double
//   Inputs<V>     a struct with one V for each input
//   names         an Inputs<const char*>, for messages
//   Constants     plain data, made once per call
//   outputs       1 if evaluate() gives a V, or 2 if it gives a complex number
//   light         whether its state is so small that more lanes fit in the registers, and its cost
//                 the same for all inputs
//   chains        optional: how many polynomials a light kernel evaluates side by side
//   cost()        the arithmetic operations of an element, which decide threads and the GPU
//   evaluate()    the kernel
//
// An operation whose elements take different paths also has:
//
//   group()       an integer from 0 to 255, equal for elements that should share a vector
//
// These functions take (const Inputs<V>&, const Constants&), for any lane type V. It may also have
// is_one_group(inputs), which gets NaN for each input that is not given once.
//
// The host cannot read an array on a GPU. So an operation whose cost varies, or whose inputs have
// limits, also has:
//
//   unseen        an Inputs<double> that stands for such arrays in cost()
//   admitted()    the inputs, made to give NaN where the host would have refused them
#pragma once

#include <cstddef>
#include <utility>

#include "coscos/kernel/common/lane.hpp"

namespace coscos {

// One input of a job. It is a strided array or, if `data` is null, one value for all elements.
struct Operand {
  const void* data;
  std::ptrdiff_t stride;  // in elements
  double value;
  float value_as_float;  // The host rounds it, so that a float kernel on a GPU needs no double.
};

// Element i of an input. V is a kernel::Scalar.
template <class V, class T = typename V::Real>
COSCOS_INLINE V value_at(const Operand& in, std::size_t i) {
  if (in.data != nullptr) {
    return static_cast<const T*>(in.data)[static_cast<std::ptrdiff_t>(i) * in.stride];
  }
  if constexpr (sizeof(T) == sizeof(float)) {
    return in.value_as_float;
  } else {
    return in.value;
  }
}

struct Job {
  static constexpr int max_inputs = 8;

  std::size_t count;
  std::size_t number_size;  // in bytes
  int inputs, outputs;
  const void* constants;
  void* out;
  Operand in[max_inputs];  // in the order of Inputs
};

// In arithmetic operations, roughly.
struct Cost {
  double total;
  double most;  // of one element
};

template <class Op>
constexpr int input_count = sizeof(typename Op::template Inputs<char>);

template <class Op>
using EachInput = std::make_index_sequence<input_count<Op>>;

// The Inputs whose k-th member is get(k).
template <class Op, class V, class Get, std::size_t... K>
COSCOS_INLINE typename Op::template Inputs<V> gather(const Get& get, std::index_sequence<K...>) {
  return {get(K)...};
}

// The inputs of one element. V is a kernel::Scalar.
template <class Op, class V, std::size_t... K>
COSCOS_INLINE typename Op::template Inputs<V> element(const Job& job, std::size_t i,
                                                      std::index_sequence<K...>) {
  return {value_at<V>(job.in[K], i)...};
}

// Writes the result of one element.
template <class Op, class Result>
COSCOS_INLINE void store_element(const Result& result, typename Op::Real* out) {
  if constexpr (Op::outputs == 1) {
    out[0] = result.value;
  } else {
    out[0] = result.re.value;
    out[1] = result.im.value;
  }
}

// How many inputs are given per element.
int input_arrays(const Job& job);

// With each array replaced by the value that stands for it. Only for estimates.
Job unseen(Job job);

// Elements [begin, begin + count) as a job of their own.
Job slice(Job job, std::size_t begin, std::size_t count);

}  // namespace coscos
