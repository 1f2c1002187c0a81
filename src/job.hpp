// A checked batch call, in the form that every back end takes. Plain data and C++17, so that it
// can be a CUDA kernel's argument.
#pragma once

#include <cstddef>

#include "coscos/kernel/composite.hpp"
#include "coscos/kernel/core.hpp"

namespace coscos {

enum class Operation {
  integrate,
  antiderivative,
  derivative,
  // In double only. The inputs are the fields of kernel::Parameters, in order.
  plain_composite,
  real_composite,
  complex_composite,
};

// One value per element or, where `data` is null, `value` for all.
template <class T>
struct Operand {
  const T* data;
  T value;
};

template <class T>
struct Job {
  static constexpr int max_inputs = 8;

  Operation operation;
  kernel::MethodTable<T> table;
  std::size_t count;
  Operand<T> in[max_inputs];
  int outputs;  // numbers per element in `out`
  T* out;
  kernel::Shape shape;
  kernel::BesselTable bessel;
};

// Arithmetic operations per element of a core job, for estimates of time.
constexpr double core_operations = 55;

// `second` is null for an operation on points.
template <class T>
Job<T> core_job(Operation operation, Method method, const T* first, const T* second, T* out,
                std::size_t count) {
  Job<T> job{};
  job.operation = operation;
  job.table = kernel::table_of<T>(method);
  job.count = count;
  job.in[0].data = first;
  job.in[1].data = second;
  job.outputs = 1;
  job.out = out;
  return job;
}

// How many inputs are given per element.
template <class T>
int input_arrays(const Job<T>& job) {
  int count = 0;
  for (const Operand<T>& operand : job.in) count += operand.data != nullptr ? 1 : 0;
  return count;
}

// Elements [begin, begin + count) as a job of their own.
template <class T>
Job<T> slice(Job<T> job, std::size_t begin, std::size_t count) {
  for (Operand<T>& operand : job.in) {
    if (operand.data != nullptr) operand.data += begin;
  }
  job.out += begin * job.outputs;
  job.count = count;
  return job;
}

}  // namespace coscos
