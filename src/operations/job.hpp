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
//   evaluate_block() evaluate() for a Block of vectors, so that a CPU can work in several passes
//   takes_indices    whether the first input may be an array of integers
//   shared_address() the member of the Constants that points to the job's shared data. A GPU
//                    replaces it
//
// evaluate(), group() and admitted() take (const Inputs<V>&, const Constants&) for any lane type V.
#pragma once

#include <cstddef>
#include <cstdint>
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
struct SharedData {
  const void* data = nullptr;
  std::size_t bytes = 0;
};

struct Job {
  static constexpr int max_inputs = 8;

  std::size_t count;
  std::size_t number_size;  // in bytes
  int inputs, outputs;
  std::size_t index_size = 0;  // If it is not 0, the first input holds integers of that many bytes.
  const void* constants;
  SharedData shared;
  Cost cost;
  void* out;
  Operand in[max_inputs];  // in the order of Inputs
};

// The place of the inputs and results of several vectors. `out` may be an input.
template <class V>
struct Block {
  // 64 elements hide the latency of a pass, and their work still fits in the first-level cache.
  static constexpr int capacity = V::size < 4 ? 16 : 64 / V::size;
  static constexpr int max_inputs = 3;

  struct Input {
    const double* first;
    std::size_t step;  // from one vector to the next. It is 0 for an input that is given once.
  };

  Input in[max_inputs];
  double* out;
  int count;
  bool streaming;

  [[nodiscard]] COSCOS_INLINE V input(int place, int k) const {
    return V::load(in[place].first + k * in[place].step);
  }
  COSCOS_INLINE void put(int k, const V& result) const {
    double* to = out + std::ptrdiff_t{k} * V::size;
    if constexpr (V::size > 1) {
      if (COSCOS_RARELY(streaming)) return result.stream(to);
    }
    result.store(to);
  }

  // Returns vector k as a block of its own, with another place for its results.
  [[nodiscard]] COSCOS_INLINE Block only(int k, double* results) const {
    Block one{{}, results, 1, false};
    for (int place = 0; place < max_inputs; ++place)
      one.in[place] = {in[place].first + k * in[place].step, 0};
    return one;
  }
};

template <class Op, class = void>
inline constexpr bool takes_indices = false;
template <class Op>
inline constexpr bool takes_indices<Op, decltype(void(Op::takes_indices))> = true;

// Element i of an array of integers of that size. V is a kernel::Scalar.
template <class V>
COSCOS_INLINE V index_at(const Operand& in, std::size_t size, std::size_t i) {
  const char* at =
      static_cast<const char*>(in.data) + static_cast<std::ptrdiff_t>(i * size) * in.stride;
  // An array of `long long` must not be read as `long`, so we copy its bytes.
  std::int32_t narrow = 0;
  std::int64_t wide = 0;
  if (size == sizeof narrow) {
    memcpy(&narrow, __builtin_assume_aligned(at, sizeof narrow), sizeof narrow);
    return narrow;
  }
  memcpy(&wide, __builtin_assume_aligned(at, sizeof wide), sizeof wide);
  return static_cast<typename V::Real>(wide);
}

// Element i of input k. V is a kernel::Scalar.
template <class Op, class V>
COSCOS_INLINE V input_at(const Job& job, std::size_t k, std::size_t i) {
  if constexpr (takes_indices<Op>) {
    if (k == 0 && job.index_size != 0) return index_at<V>(job.in[0], job.index_size, i);
  }
  return value_at<V>(job.in[k], i);
}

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
  return {input_at<Op, V>(job, K, i)...};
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

// The size of one element of input k, in bytes.
std::size_t element_size(const Job& job, int k);

// How many inputs are given per element.
int input_arrays(const Job& job);

// Elements [begin, begin + count) as a job of their own.
Job slice(Job job, std::size_t begin, std::size_t count);

}  // namespace coscos
