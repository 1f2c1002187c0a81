// A batch call whose arguments have been checked, in the form that every back end takes. This file
// names no family. It is C++17, because device code includes it.
//
// An operation is a struct in src/operations with these members:
//
//   Real             float or double
//   Inputs<V>        a struct with one V for each input
//   names            an Inputs<const char*>, for messages
//   Constants        plain data that is made once per call
//   outputs          1 if evaluate() returns a V, or 2 if it returns a complex number
//   light            whether the kernel needs so few registers that a step can take more vectors
//   cost(constants)  the Cost of one element
//   evaluate()       the kernel
//
// These members are optional:
//
//   chains           how many polynomials a light kernel evaluates side by side
//   group()          an integer from 0 to 255, which is equal for elements that take the same path.
//                    The CPU sorts a batch by it
//   is_one_group()   whether that sort is needless. It gets only the inputs, with NaN in place of
//                    each array
//   admitted()       the inputs, changed so that a value which the host would refuse gives NaN.
//                    A GPU needs it, because a call on a stream cannot check its arrays
//   table_address()  the member of the Constants that points to the job's table. A GPU replaces it
//
// evaluate(), group() and admitted() take (const Inputs<V>&, const Constants&) for any lane type V.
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

// The rough number of arithmetic operations that one element takes.
struct Cost {
  // This decides how many threads a batch gets, and whether it is sent to a GPU.
  double typical;
  // This limits the size of a GPU launch. A warp runs every path that any of its threads takes, so
  // it is the sum of the worst cases of all the paths.
  double worst;
};

// Memory that all the elements of a job read. A back end must make it reachable.
struct SharedTable {
  const void* data = nullptr;
  std::size_t bytes = 0;
};

struct Job {
  static constexpr int max_inputs = 8;

  std::size_t count;
  std::size_t number_size;  // in bytes
  int inputs, outputs;
  const void* constants;
  SharedTable table;
  Cost cost;
  void* out;
  Operand in[max_inputs];  // in the order of Inputs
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

// Elements [begin, begin + count) as a job of their own.
Job slice(Job job, std::size_t begin, std::size_t count);

}  // namespace coscos
