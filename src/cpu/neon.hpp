// The instruction set of 64-bit Arm.
#pragma once

#include <arm_neon.h>

#include "cpu/vector.hpp"

namespace coscos::cpu {
namespace {

struct Isa {
  static constexpr Backend backend = Backend::neon;
  static constexpr int registers = 32;
  using Arch = xsimd::neon64;
  template <class T, int Batches>
  using Lanes = Vector<T, Isa, Batches>;

  static float32x4_t fma(float32x4_t a, float32x4_t b, float32x4_t c) { return vfmaq_f32(c, a, b); }
  static float64x2_t fma(float64x2_t a, float64x2_t b, float64x2_t c) { return vfmaq_f64(c, a, b); }
  static float32x4_t fnma(float32x4_t a, float32x4_t b, float32x4_t c) {
    return vfmsq_f32(c, a, b);
  }
  static float64x2_t fnma(float64x2_t a, float64x2_t b, float64x2_t c) {
    return vfmsq_f64(c, a, b);
  }

  static float64x2_t pairs(const double* const* rows, int place) {
    return vld1q_f64(rows[0] + place);
  }
  static void unzip(float64x2_t even, float64x2_t odd, float64x2_t& first, float64x2_t& second) {
    first = vzip1q_f64(even, odd);
    second = vzip2q_f64(even, odd);
  }

  // Arm cores detect a stream of whole-line stores by themselves.
  static void stream(float* to, float32x4_t x) { vst1q_f32(to, x); }
  static void stream(double* to, float64x2_t x) { vst1q_f64(to, x); }
  static void stream_two(double* to, const double* from) { vst1q_f64(to, vld1q_f64(from)); }
  static void finish_streaming() {}
};

}  // namespace
}  // namespace coscos::cpu
