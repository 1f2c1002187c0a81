// scripts/generate_coefficients.py writes this file. Do not edit it by hand.
// clang-format off
#pragma once

#include <cstdint>
#include "coscos/kernel/common/polynomial.hpp"

namespace coscos::kernel {

struct TurnCoefficients {
  static constexpr double inverse_high = 0x1.45f306dc9c883p-3;
  static constexpr double inverse_low = -0x1.6b01ec5417056p-57;

  // sin(2 pi t) / t and cos(2 pi t) in powers of t^2, for |t| <= 1/8.
  COSCOS_INLINE static constexpr Polynomial<double, 7> sine() {
    return {{
        0x1.921fb54442d18p+2, -0x1.4abbce625be09p+5, 0x1.466bc67754fe4p+6,
        -0x1.32d2ccdfe644ap+6, 0x1.50782d5b6b2d1p+5, -0x1.e2fe733e88a92p+3,
        0x1.e356905f06f74p+1,
    }};
  }
  COSCOS_INLINE static constexpr Polynomial<double, 8> cosine() {
    return {{
        0x1p+0, -0x1.3bd3cc9be45dep+4, 0x1.03c1f081b5a65p+6,
        -0x1.55d3c7e3c2d7bp+6, 0x1.e1f5067b057f8p+5, -0x1.a6d1e6b52f412p+4,
        0x1.f9c840cb5747p+2, -0x1.b14b5b3de0d19p+0,
    }};
  }
  // sin(2 pi t) / t in powers of t^2, for |t| <= 1/4.
  COSCOS_INLINE static constexpr Polynomial<double, 9> wide_sine() {
    return {{
        0x1.921fb54442d18p+2, -0x1.4abbce625be38p+5, 0x1.466bc67759f01p+6,
        -0x1.32d2cce5dfa3fp+6, 0x1.50783467448f2p+5, -0x1.e3073fc6ff41fp+3,
        0x1.e8ef9496bdecp+1, -0x1.6eeefdf0cfe6dp-1, 0x1.8cd3a98800ccdp-4,
    }};
  }

  // The bits of 1 / (2 pi); word 0 is its integer part. Tag keeps one copy per instruction set.
  template <class Tag>
  COSCOS_INLINE static std::uint64_t inverse_word(int index) {
    static constexpr std::uint64_t words[] = {
        0x0000000000000000, 0x28be60db9391054a, 0x7f09d5f47d4d3770,
        0x36d8a5664f10e410, 0x7f9458eaf7aef158, 0x6dc91b8e909374b8,
        0x01924bba82746487, 0x3f877ac72c4a69cf, 0xba208d7d4baed121,
        0x3a671c09ad17df90, 0x4e64758e60d4ce7d, 0x272117e2ef7e4a0e,
        0xc7fe25fff7816603, 0xfbcbc462d6829b47, 0xdb4d9fb3c9f2c26d,
        0xd3d18fd9a797fa8b, 0x5d49eeb1faf97c5e, 0xcf41ce7de294a4ba,
        0x9afed7ec47e35742, 0x1580cc11bf1edaea,
    };
    return words[index];
  }
};

struct ExponentialCoefficients {
  static constexpr double ln2_high = 0x1.62e42fefa39efp-1;
  static constexpr double ln2_low = 0x1.abc9e3b39803fp-56;
  static constexpr double inverse_ln2 = 0x1.71547652b82fep+0;

  // e^r, for |r| <= ln 2 / 2.
  COSCOS_INLINE static constexpr Polynomial<double, 12> exp() {
    return {{
        0x1p+0, 0x1p+0, 0x1.0000000000001p-1,
        0x1.5555555555556p-3, 0x1.5555555553d37p-5, 0x1.11111111109a6p-7,
        0x1.6c16c1789d1d7p-10, 0x1.a01a01a7cebcdp-13, 0x1.a019b8ca26fcfp-16,
        0x1.71de0d85293b8p-19, 0x1.2891d4ffbb0f9p-22, 0x1.af390ba7e6f47p-26,
    }};
  }
  // (2 atanh s - 2 s) / s^3 in powers of s^2, for |s| <= 3 - sqrt 8.
  COSCOS_INLINE static constexpr Polynomial<double, 7> log() {
    return {{
        0x1.5555555555558p-1, 0x1.9999999995273p-2, 0x1.2492492dfd86cp-2,
        0x1.c71c62d5e53ep-3, 0x1.7462b91b8df65p-3, 0x1.39fdcceb4bb45p-3,
        0x1.2b5f68a50d903p-3,
    }};
  }
};

}  // namespace coscos::kernel
