// Written by scripts/generate_tables.py; change that, not this.
// clang-format off
#pragma once

#include <cstdint>
#include "coscos/kernel/common/polynomial.hpp"

namespace coscos::kernel {

struct TurnTables {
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

}  // namespace coscos::kernel
