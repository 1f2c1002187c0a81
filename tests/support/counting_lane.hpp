// A lane type that counts the arithmetic operations of a kernel. A count is the same on every
// machine, so a test can check a cost without a clock.
#pragma once

#include "coscos/kernel/common/lane.hpp"

namespace support {

struct Counting {
  using Real = double;
  using One = coscos::kernel::Scalar<double, Counting>;
  using Mask = One::Mask;
  static constexpr int size = 1;
  static inline long operations = 0;

  One number;

  Counting() = default;
  Counting(double x) : number(x) {}
  static Counting load(const double* from) { return *from; }
  static void load_two(const double* const* rows, int place, Counting& first, Counting& second) {
    One::load_two(rows, place, first.number, second.number);
  }
  static void load_four(const double* const* rows, int place, Counting* to) {
    load_two(rows, place, to[0], to[1]);
    load_two(rows, place + 2, to[2], to[3]);
  }
  void store(double* to) const { *to = number.value; }
  static Counting counted(One result) { return ++operations, result.value; }

  using V = Counting;
  friend V operator+(V a, V b) { return counted(a.number + b.number); }
  friend V operator-(V a, V b) { return counted(a.number - b.number); }
  friend V operator*(V a, V b) { return counted(a.number * b.number); }
  friend V operator/(V a, V b) { return counted(a.number / b.number); }
  friend V fma(V a, V b, V c) { return counted(fma(a.number, b.number, c.number)); }
  friend V fnma(V a, V b, V c) { return counted(fnma(a.number, b.number, c.number)); }
  friend V round(V a) { return counted(round(a.number)); }
  friend V sqrt(V a) { return counted(sqrt(a.number)); }
  friend V min(V a, V b) { return counted(min(a.number, b.number)); }
  friend V max(V a, V b) { return counted(max(a.number, b.number)); }
  friend Mask operator<(V a, V b) { return ++operations, a.number < b.number; }
  friend Mask operator==(V a, V b) { return ++operations, a.number == b.number; }

  // These take no floating-point unit.
  friend V operator-(V a) { return -a.number.value; }
  friend V abs(V a) { return abs(a.number).value; }
  friend V bit_field(V a, std::uint64_t mask, int shift) {
    return bit_field(a.number, mask, shift).value;
  }
  friend V held(V a) { return a; }
  friend V select(Mask mask, V a, V b) { return mask.set ? a : b; }
  friend V mantissa_to_exponent(V a) { return mantissa_to_exponent(a.number).value; }
  friend V exponent_to_mantissa(V a) { return exponent_to_mantissa(a.number).value; }
};

// Returns the number of operations that one element of an operation takes.
template <class Op>
double count_operations(const typename Op::template Inputs<Counting>& inputs,
                        const typename Op::Constants& constants) {
  Counting::operations = 0;
  Op::evaluate(inputs, constants);
  return static_cast<double>(Counting::operations);
}

}  // namespace support
