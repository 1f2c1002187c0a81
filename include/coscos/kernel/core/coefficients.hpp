// scripts/generate_coefficients.py writes this file. Do not edit it by hand.
// clang-format off
#pragma once

#include "coscos/kernel/common/polynomial.hpp"
#include "coscos/method.hpp"

namespace coscos::kernel {

// For each method, Q in F(r) = J0 r + r Q(r^2), on |r| <= pi/2 + 0.275.
template <class T>
struct Coefficients;

template <>
struct Coefficients<float> {
  static constexpr float j0 = 0x1.87c7fep-1F;
  static constexpr float pi_high = 0x1.921fb6p+1F;
  static constexpr float pi_low = -0x1.777a5cp-24F;
  static constexpr float inverse_pi = 0x1.45f306p-2F;

  COSCOS_INLINE static constexpr Polynomial<float, 10> exact() {
    return {{
        -0x1.cc95f2p-3F, 0x1.1f38dp-3F, -0x1.503094p-6F,
        -0x1.7ef59ep-11F, 0x1.1fad0ep-11F, -0x1.19449ep-14F,
        0x1.5a614ep-20F, 0x1.59fa54p-21F, -0x1.6e66fcp-24F,
        0x1.0a88bap-28F,
    }};
  }

  COSCOS_INLINE static constexpr Polynomial<float, 10> c1() {
    return {{
        -0x1.caae5p-3F, 0x1.1a2acep-3F, -0x1.30dd76p-6F,
        -0x1.6f9b82p-10F, 0x1.5f98a8p-11F, -0x1.40cb2ep-14F,
        0x1.4becdp-21F, 0x1.e1870ap-21F, -0x1.e2cb58p-24F,
        0x1.5a33d4p-28F,
    }};
  }

  COSCOS_INLINE static constexpr Polynomial<float, 10> c2() {
    return {{
        -0x1.cc95f2p-3F, 0x1.1f260cp-3F, -0x1.4f09f2p-6F,
        -0x1.9de0ccp-11F, 0x1.2e5322p-11F, -0x1.3c1674p-14F,
        0x1.85de84p-19F, 0x1.d8ee5ep-22F, -0x1.2becf6p-24F,
        0x1.ca89eap-29F,
    }};
  }
};

template <>
struct Coefficients<double> {
  static constexpr double j0 = 0x1.87c7fdbd7b8fp-1;
  static constexpr double pi_high = 0x1.921fb54442d18p+1;
  static constexpr double pi_low = 0x1.1a62633145c07p-53;
  static constexpr double inverse_pi = 0x1.45f306dc9c883p-2;

  COSCOS_INLINE static constexpr Polynomial<double, 18> exact() {
    return {{
        -0x1.cc95f308ac99p-3, 0x1.1f38db4b0b346p-3, -0x1.50325880aaf47p-6,
        -0x1.7e674ce38a367p-11, 0x1.1ee10df996141p-11, -0x1.13ad2c99a45c4p-14,
        0x1.28580cd57f8dap-21, 0x1.e3c1aba19076ep-21, -0x1.2752f911b0bc4p-23,
        0x1.1f6bad76977bfp-27, 0x1.c06527df875b9p-32, -0x1.41c5ae48580f4p-33,
        0x1.1be3b5d2a3bdep-36, -0x1.f3bbce7b8be6ap-41, -0x1.3bd61a7f978bbp-48,
        0x1.6bf80c96f40b2p-48, -0x1.c50a02c06b9b2p-52, 0x1.aa38f4942ea3bp-57,
    }};
  }

  COSCOS_INLINE static constexpr Polynomial<double, 18> c1() {
    return {{
        -0x1.caae50b3fe209p-3, 0x1.1a2ad97587725p-3, -0x1.30df7069f310fp-6,
        -0x1.6f4888359cbabp-10, 0x1.5ea5a99746c27p-11, -0x1.3a0e28e381ba2p-14,
        -0x1.288fa5e218527p-22, 0x1.4414a0cf6121bp-20, -0x1.76f16fb9b0093p-23,
        0x1.54b9b3dd1585ep-27, 0x1.5eed300668756p-31, -0x1.b386c298c9956p-33,
        0x1.748a24427308cp-36, -0x1.39476ed7e053fp-40, -0x1.d9ba8e3e297bcp-47,
        0x1.04dbf18689829p-47, -0x1.3aef7c4355d4dp-51, 0x1.25184d8d62035p-56,
    }};
  }

  COSCOS_INLINE static constexpr Polynomial<double, 18> c2() {
    return {{
        -0x1.cc95f308ac99p-3, 0x1.1f2618a14ba44p-3, -0x1.4f0bedaac825bp-6,
        -0x1.9d41c5cfcd0dap-11, 0x1.2d6f08cb3e4f7p-11, -0x1.35c790307c742p-14,
        0x1.13979cd9ec7c4p-19, 0x1.92d7d115f745fp-21, -0x1.2c9683cad1f22p-23,
        0x1.9e8428f190778p-27, -0x1.264553c552f1p-32, -0x1.693a3b3442605p-34,
        0x1.0096896021211p-36, -0x1.91fc62e82302p-40, 0x1.a9d5ac2ccc611p-44,
        -0x1.28843fed79de7p-48, 0x1.c188bda78014p-54, -0x1.596f3229ef955p-61,
    }};
  }
};

template <class T>
using MethodPolynomials = decltype(Coefficients<T>::exact());

// Method::fast uses those of `exact` wherever it has no cheaper path. A value that names no method
// gets polynomials that give NaN.
template <class T>
COSCOS_INLINE constexpr MethodPolynomials<T> polynomials_of(Method method) {
  switch (method) {
    case Method::fast:
    case Method::exact: return Coefficients<T>::exact();
    case Method::c1: return Coefficients<T>::c1();
    case Method::c2: return Coefficients<T>::c2();
  }
  return {{Limits<T>::nan}};
}

}  // namespace coscos::kernel
