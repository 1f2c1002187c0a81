// Right values in quad precision, straight from the definitions. Shares nothing with the library.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "coscos/method.hpp"

#if defined(__x86_64__)
// libquadmath's, declared here because Clang does not search GCC's headers.
extern "C" __float128 sinq(__float128) noexcept;
extern "C" __float128 cosq(__float128) noexcept;
extern "C" __float128 expq(__float128) noexcept;
extern "C" __float128 logq(__float128) noexcept;
extern "C" __float128 sqrtq(__float128) noexcept;
#endif

namespace oracle {

#if defined(__x86_64__)
using Quad = __float128;
inline Quad sin(Quad x) { return sinq(x); }
inline Quad cos(Quad x) { return cosq(x); }
inline Quad exp(Quad x) { return expq(x); }
inline Quad log(Quad x) { return logq(x); }
inline Quad sqrt(Quad x) { return sqrtq(x); }
#else
using Quad = long double;
static_assert(std::numeric_limits<Quad>::digits >= 113, "the oracle needs quad precision");
inline Quad sin(Quad x) { return std::sin(x); }
inline Quad cos(Quad x) { return std::cos(x); }
inline Quad exp(Quad x) { return std::exp(x); }
inline Quad log(Quad x) { return std::log(x); }
inline Quad sqrt(Quad x) { return std::sqrt(x); }
#endif

inline Quad abs(Quad x) { return x < 0 ? -x : x; }

// J_n(1), by its power series.
inline Quad bessel_at_one(int order) {
  Quad term = 1;
  for (int i = 1; i <= order; ++i) term /= 2 * i;
  Quad sum = 0;
  for (int i = 1; i < 30; ++i) {
    sum += term;
    term /= -4 * i * (i + order);
  }
  return sum;
}

struct Constants {
  static constexpr int harmonics = 16;
  Quad j0 = bessel_at_one(0);
  Quad sin1 = sin(1);
  Quad cos1 = cos(1);
  Quad ka = 2 * (cos1 - j0) / (cos1 - sin1);
  Quad kb = (1 - j0) / (1 - sin1);
  std::array<Quad, harmonics> series{};  // of sin 2x, sin 4x, ...

  Constants() {
    for (int n = 1; n <= harmonics; ++n) {
      series[n - 1] = (n % 2 == 0 ? 1 : -1) * bessel_at_one(2 * n) / n;
    }
  }
};

inline const Constants& constants() {
  static const Constants values;
  return values;
}

// F(x) - J0 x, given the sine and cosine of x.
inline Quad periodic_part(Quad s, Quad c, coscos::Method method) {
  const Constants& k = constants();
  const Quad cos_2x = 1 - 2 * s * s;
  if (method == coscos::Method::exact) {
    Quad sum = 0;
    Quad previous = 0;
    Quad sine = 2 * s * c;
    for (const Quad coefficient : k.series) {
      sum += coefficient * sine;
      const Quad next = 2 * cos_2x * sine - previous;
      previous = sine;
      sine = next;
    }
    return sum;
  }
  if (s == 0) return 0;
  // The paper's sin 1 cos x - sin(cos x), expanded in gap = 1 - |cos x| so that it cannot cancel.
  const Quad gap = s * s / (1 + abs(c));
  const Quad half_sine = sin(gap / 2);
  const Quad numerator = k.sin1 * (2 * half_sine * half_sine - gap) + k.cos1 * sin(gap);
  const Quad ripple = method == coscos::Method::c2 ? (k.ka - k.kb) / 2 * cos_2x : 0;
  return ((k.ka + k.kb) / 2 + ripple) * (c < 0 ? -numerator : numerator) / s;
}

inline Quad periodic_part(Quad x, coscos::Method method) {
  return periodic_part(sin(x), cos(x), method);
}

inline Quad integral(Quad lower, Quad upper, coscos::Method method) {
  return constants().j0 * (upper - lower) +
         (periodic_part(upper, method) - periodic_part(lower, method));
}

// A central difference, stepped by angle addition so that x may be huge. Good to 1e-22.
inline Quad derivative(Quad x, coscos::Method method) {
  const Quad step = 0x1p-38;
  const Quad s = sin(x);
  const Quad c = cos(x);
  const auto at = [&](Quad t) {
    return periodic_part(s * cos(t) + c * sin(t), c * cos(t) - s * sin(t), method);
  };
  return constants().j0 + (at(step) - at(-step)) / (2 * step);
}

// The error of `value` in units of the last place of the right answer. Infinite for NaN.
template <class T, class Wide>
double ulps(T value, Wide right) {
  using Limits = std::numeric_limits<T>;
  const auto rounded = static_cast<T>(right);
  if (std::isnan(value)) return HUGE_VAL;
  if (std::isinf(rounded) && value == rounded) return 0;
  // Overflow is rounding up to the next power of two.
  const Wide got = std::isinf(value) ? Wide(std::copysign(Limits::max(), value)) *
                                           (1 + Wide(Limits::epsilon()) / 2)
                                     : Wide(value);
  const T size = std::clamp(std::abs(rounded), Limits::min(), Limits::max());
  T unit = std::scalbn(Limits::epsilon(), std::ilogb(size));
  const bool rounded_up_a_binade = Wide(unit) / Limits::epsilon() > (right < 0 ? -right : right);
  if (rounded_up_a_binade && size > Limits::min()) unit /= 2;
  return std::abs(static_cast<double>((got - right) / unit));
}

}  // namespace oracle
