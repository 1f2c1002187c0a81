// MinGW's fma and sqrt round twice, which would change our bits. So on that platform the build
// includes this header first in every source file, and these functions replace them. Each source
// file gets its own copy, compiled for its own instruction set.
#pragma once

#include <cstdint>
#include <cstring>

namespace coscos::platform {

// Wide is a type that holds the product exactly, and Bits is an integer of the same size. An
// inexact sum is first rounded to odd. The second rounding then gives the same result as a single
// one would (Boldo and Melquiond, IEEE Trans. Comput. 57, 2008).
template <class Wide, class Bits, class T>
static T fused(T a, T b, T c) {
  const Wide product = Wide(a) * b;
  Wide sum = product + c;
  const Wide c_part = sum - product;
  const Wide lost = (product - (sum - c_part)) + (c - c_part);
  Bits bits = 0;
  std::memcpy(&bits, &sum, sizeof sum);
  if ((lost < 0 || lost > 0) && bits % 2 == 0) (lost < 0) == (sum < 0) ? ++bits : --bits;
  std::memcpy(&sum, &bits, sizeof sum);
  return static_cast<T>(sum);
}

}  // namespace coscos::platform

#if defined(__MINGW32__) && defined(__x86_64__)
extern "C" {

double fma(double, double, double) __asm__("coscos_fma");
float fmaf(float, float, float) __asm__("coscos_fmaf");
double sqrt(double) __asm__("coscos_sqrt");

[[gnu::used]] static double coscos_fma(double a, double b, double c) {
  if (!__builtin_cpu_supports("fma"))
    return coscos::platform::fused<__float128, __uint128_t>(a, b, c);
  __asm__("vfmadd231sd %2, %1, %0" : "+x"(c) : "x"(a), "x"(b));
  return c;
}

[[gnu::used]] static float coscos_fmaf(float a, float b, float c) {
  return coscos::platform::fused<double, std::uint64_t>(a, b, c);
}

[[gnu::used]] static double coscos_sqrt(double x) {
  __asm__("sqrtsd %0, %0" : "+x"(x));
  return x;
}
}
#endif
