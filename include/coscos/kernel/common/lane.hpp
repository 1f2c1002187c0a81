// The kernels are templates over a lane type V, which holds one value or a SIMD vector of them.
// Scalar, below, is the lane type of a scalar call and of a CUDA thread. It also shows the
// operations that every lane type must provide.
//
// Each operation is one correctly rounded IEEE operation, and the compiler must not fuse it with
// another. That is why all back ends give the same bits. Host code is compiled with
// -ffp-contract=off, and device code uses intrinsics that are never fused.
//
// The kernels call no inline function except those that depend on V, and so none from std. Such a
// function would be compiled once for each instruction set under one name, and the linker could
// keep the AVX-512 copy for all of them.
#pragma once

#include <cstdint>
#include <cstring>

#if defined(__has_feature)
#define COSCOS_HAS_FEATURE __has_feature
#else
#define COSCOS_HAS_FEATURE(feature) 0
#endif

#if defined(__CUDACC__)
#define COSCOS_INLINE __host__ __device__ __forceinline__
// On a GPU everything is inlined, because a call would give the kernel a stack frame.
#define COSCOS_OUT_OF_LINE COSCOS_INLINE
#else
// Forced inlining takes minutes to compile under AddressSanitizer.
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) && \
    !COSCOS_HAS_FEATURE(address_sanitizer)
#define COSCOS_INLINE __attribute__((always_inline)) inline
#else
#define COSCOS_INLINE inline
#endif
#define COSCOS_OUT_OF_LINE __attribute__((noinline))
#endif

#if defined(__CUDA_ARCH__)
#define COSCOS_UNROLL _Pragma("unroll")
#define COSCOS_KEEP_LOOP _Pragma("unroll 1")
#elif defined(__CUDACC__)
#define COSCOS_UNROLL
#define COSCOS_KEEP_LOOP
#else
#define COSCOS_UNROLL _Pragma("GCC unroll 64")
#define COSCOS_KEEP_LOOP _Pragma("GCC unroll 1")
#endif

#define COSCOS_RARELY(condition) __builtin_expect(static_cast<long>(condition), 0)

namespace coscos::kernel {

constexpr std::uint64_t bits_of_2_to_52 = 0x4330000000000000;

#if defined(__CUDA_ARCH__)
#define COSCOS_LIBM(name) ::name
#else
#define COSCOS_LIBM(name) __builtin_##name
#endif

// The FMA of a Scalar. An instruction set that has none specialises this template.
template <class Tag>
struct Fused {
  COSCOS_INLINE static float of(float a, float b, float c) { return COSCOS_LIBM(fmaf)(a, b, c); }
  COSCOS_INLINE static double of(double a, double b, double c) { return COSCOS_LIBM(fma)(a, b, c); }
};

// Tag is any type that belongs to one instruction set. It keeps the instantiations for different
// instruction sets apart.
template <class T, class Tag>
struct Scalar {
  using Real = T;
  static constexpr int size = 1;
  static constexpr bool is_float = sizeof(T) == sizeof(float);

  struct Mask {
    bool set;
    friend COSCOS_INLINE Mask operator&(Mask a, Mask b) { return {a.set && b.set}; }
    friend COSCOS_INLINE Mask operator|(Mask a, Mask b) { return {a.set || b.set}; }
    friend COSCOS_INLINE Mask operator!(Mask a) { return {!a.set}; }
    friend COSCOS_INLINE bool any(Mask a) { return a.set; }
    friend COSCOS_INLINE bool all(Mask a) { return a.set; }
  };

  T value;

  Scalar() = default;
  COSCOS_INLINE Scalar(T x) : value(x) {}
  COSCOS_INLINE static Scalar load(const T* from) { return *from; }
  COSCOS_INLINE void store(T* to) const { *to = value; }
  // Each lane loads rows[lane][place], and the number after it.
  COSCOS_INLINE static void load_two(const T* const* rows, int place, Scalar& first,
                                     Scalar& second) {
    first = rows[0][place];
    second = rows[0][place + 1];
  }
  COSCOS_INLINE static void load_four(const T* const* rows, int place, Scalar* to) {
    load_two(rows, place, to[0], to[1]);
    load_two(rows, place + 2, to[2], to[3]);
  }

#if defined(__CUDA_ARCH__)
#define COSCOS_ROUNDED(name, symbol)         \
  if constexpr (is_float)                    \
    return __f##name##_rn(a.value, b.value); \
  else                                       \
    return __d##name##_rn(a.value, b.value)
#else
#define COSCOS_ROUNDED(name, symbol) return a.value symbol b.value
#endif
  friend COSCOS_INLINE Scalar operator+(Scalar a, Scalar b) { COSCOS_ROUNDED(add, +); }
  friend COSCOS_INLINE Scalar operator-(Scalar a, Scalar b) { COSCOS_ROUNDED(sub, -); }
  friend COSCOS_INLINE Scalar operator*(Scalar a, Scalar b) { COSCOS_ROUNDED(mul, *); }
  friend COSCOS_INLINE Scalar operator/(Scalar a, Scalar b) { COSCOS_ROUNDED(div, /); }
  friend COSCOS_INLINE Scalar operator-(Scalar a) { return -a.value; }

  // fma returns a b + c, and fnma returns c - a b. Each rounds only once.
  friend COSCOS_INLINE Scalar fma(Scalar a, Scalar b, Scalar c) {
    return Fused<Tag>::of(a.value, b.value, c.value);
  }
  friend COSCOS_INLINE Scalar fnma(Scalar a, Scalar b, Scalar c) { return fma(-a, b, c); }

  // Returns its argument. A vector type uses it to keep a value that is used many times in a
  // register.
  friend COSCOS_INLINE Scalar held(Scalar a) { return a; }

  // A float is never converted to double, because most GPUs compute in double 32 or 64 times more
  // slowly.
#define COSCOS_OWN_PRECISION(name)        \
  if constexpr (is_float)                 \
    return COSCOS_LIBM(name##f)(a.value); \
  else                                    \
    return COSCOS_LIBM(name)(a.value)
  friend COSCOS_INLINE Scalar abs(Scalar a) { COSCOS_OWN_PRECISION(fabs); }
  friend COSCOS_INLINE Scalar round(Scalar a) { COSCOS_OWN_PRECISION(rint); }
  friend COSCOS_INLINE Scalar sqrt(Scalar a) { COSCOS_OWN_PRECISION(sqrt); }
#undef COSCOS_OWN_PRECISION
#undef COSCOS_ROUNDED
#undef COSCOS_LIBM

  // These shift the bits of a double left or right by 52 places, the length of the mantissa.
  friend COSCOS_INLINE Scalar mantissa_to_exponent(Scalar a) { return from_bits(a.bits() << 52); }
  friend COSCOS_INLINE Scalar exponent_to_mantissa(Scalar a) {
    return from_bits(a.bits() >> 52 | bits_of_2_to_52);
  }

  // Keeps the bits of a double that are set in the mask, and shifts them left.
  friend COSCOS_INLINE Scalar bit_field(Scalar a, std::uint64_t mask, int shift) {
    return from_bits((a.bits() & mask) << shift);
  }

  // The lane types treat NaN differently in min and max, so no result may depend on that case.
  friend COSCOS_INLINE Scalar min(Scalar a, Scalar b) { return a.value < b.value ? a : b; }
  friend COSCOS_INLINE Scalar max(Scalar a, Scalar b) { return a.value > b.value ? a : b; }

  friend COSCOS_INLINE Mask operator<(Scalar a, Scalar b) { return {a.value < b.value}; }
  friend COSCOS_INLINE Mask operator==(Scalar a, Scalar b) { return {a.value == b.value}; }
  friend COSCOS_INLINE Scalar select(Mask mask, Scalar a, Scalar b) {
    return mask.set ? a.value : b.value;
  }

  [[nodiscard]] COSCOS_INLINE std::uint64_t bits() const {
    std::uint64_t result = 0;
    memcpy(&result, &value, sizeof value);
    return result;
  }
  COSCOS_INLINE static Scalar from_bits(std::uint64_t pattern) {
    T result;
    memcpy(&result, &pattern, sizeof result);
    return result;
  }
};

template <class T>
struct Limits;

template <>
struct Limits<float> {
  static constexpr float infinity = __builtin_huge_valf();
  static constexpr float nan = __builtin_nanf("");
  static constexpr float all_integers = 0x1p23F;  // Every float from here up is an integer.
};

template <>
struct Limits<double> {
  static constexpr double infinity = __builtin_huge_val();
  static constexpr double nan = __builtin_nan("");
  static constexpr double all_integers = 0x1p52;
};

template <class V>
COSCOS_INLINE typename V::Mask is_finite(const V& x) {
  return abs(x) < V(Limits<typename V::Real>::infinity);
}

// Replaces any NaN by one fixed NaN, because processors differ in the sign and payload that they
// produce.
template <class V>
COSCOS_INLINE V with_one_nan(const V& x) {
  // NOLINTNEXTLINE(misc-redundant-expression): false for NaN
  return select(x == x, x, V(Limits<typename V::Real>::nan));
}

template <class V, class... More>
COSCOS_INLINE typename V::Mask all_finite(const V& first, const More&... more) {
  V zero = first * V(0);  // This is NaN if a value is not finite.
  ((zero = fma(more, V(0), zero)), ...);
  return zero == V(0);
}

template <class V>
COSCOS_INLINE V nan_unless(const typename V::Mask& valid, const V& x) {
  // NOLINTNEXTLINE(misc-redundant-expression): false for NaN
  return select(valid & (x == x), x, V(Limits<typename V::Real>::nan));
}

// Returns the integer nearest to a b, for |a b| < all_integers / 2. It is cheaper than
// round(a * b).
template <class V>
COSCOS_INLINE V round_product(const V& a, const V& b) {
  const V shift = 3 * Limits<typename V::Real>::all_integers / 2;
  return fma(a, b, shift) - shift;
}

// Returns 2^k, for an integer k from -1022 to 1023.
template <class V>
COSCOS_INLINE V power_of_two(const V& k) {
  return mantissa_to_exponent(k + V(0x1p52 + 1023));
}

// Returns log2(x) rounded down, for a positive normal x.
template <class V>
COSCOS_INLINE V exponent_of(const V& x) {
  return exponent_to_mantissa(x) - V(0x1p52 + 1023);
}

// Returns the largest lane, but at least 0. Every lane must hold an integer that fits in an int.
template <class V>
COSCOS_INLINE int largest(const V& counts) {
  double lanes[V::size];
  counts.store(lanes);
  double most = 0;
  for (const double lane : lanes) most = lane > most ? lane : most;
  return static_cast<int>(most);
}

}  // namespace coscos::kernel
