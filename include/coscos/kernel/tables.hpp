// Written by scripts/generate_tables.py; change that, not this.
// clang-format off
#pragma once

#include <cstdint>

#include "coscos/kernel/polynomial.hpp"

namespace coscos::kernel {

// For each method, Q in F(r) = J0 r + r Q(r^2), on |r| <= pi/2 + 0.26.
template <class T>
struct Tables;

template <>
struct Tables<float> {
  static constexpr float j0 = 0x1.87c7fep-1F;
  static constexpr float pi_high = 0x1.921fb6p+1F;
  static constexpr float pi_low = -0x1.777a5cp-24F;
  static constexpr float inverse_pi = 0x1.45f306p-2F;

  COSCOS_INLINE static constexpr Polynomial<float, 10> exact() {
    return {{
        -0x1.cc95f2p-3F, 0x1.1f38dp-3F, -0x1.50309ep-6F,
        -0x1.7ef0c8p-11F, 0x1.1fa546p-11F, -0x1.190f18p-14F,
        0x1.53bc54p-20F, 0x1.5dcd04p-21F, -0x1.732398p-24F,
        0x1.0f6ce6p-28F,
    }};
  }

  COSCOS_INLINE static constexpr Polynomial<float, 10> c1() {
    return {{
        -0x1.caae5p-3F, 0x1.1a2adp-3F, -0x1.30ddcap-6F,
        -0x1.6f8f9ep-10F, 0x1.5f7b76p-11F, -0x1.4021a8p-14F,
        0x1.2682c2p-21F, 0x1.eb6464p-21F, -0x1.ee3838p-24F,
        0x1.6561c8p-28F,
    }};
  }

  COSCOS_INLINE static constexpr Polynomial<float, 10> c2() {
    return {{
        -0x1.cc95f2p-3F, 0x1.1f260ep-3F, -0x1.4f0a42p-6F,
        -0x1.9dcaeep-11F, 0x1.2e39p-11F, -0x1.3b81eep-14F,
        0x1.7dd116p-19F, 0x1.e9ab5cp-22F, -0x1.357fd8p-24F,
        0x1.dd138p-29F,
    }};
  }
};

template <>
struct Tables<double> {
  static constexpr double j0 = 0x1.87c7fdbd7b8fp-1;
  static constexpr double pi_high = 0x1.921fb54442d18p+1;
  static constexpr double pi_low = 0x1.1a62633145c07p-53;
  static constexpr double inverse_pi = 0x1.45f306dc9c883p-2;

  COSCOS_INLINE static constexpr Polynomial<double, 17> exact() {
    return {{
        -0x1.cc95f308ac98ep-3, 0x1.1f38db4b0b2e8p-3, -0x1.50325880a7f13p-6,
        -0x1.7e674ce6869cdp-11, 0x1.1ee10e0745ae7p-11, -0x1.13ad2ddb2f0c2p-14,
        0x1.28594f7c7ea04p-21, 0x1.e3bfde0a025f1p-21, -0x1.274b68d46d163p-23,
        0x1.1f0cff927eef1p-27, 0x1.c75e46dcf8db4p-32, -0x1.47f8c4200e3d2p-33,
        0x1.2c6bc11acc9f3p-36, -0x1.3aead81ea4aa5p-40, 0x1.46dcfe5891274p-45,
        0x1.dd20593de1777p-53, -0x1.8ed2fe27fa705p-55,
    }};
  }

  COSCOS_INLINE static constexpr Polynomial<double, 17> c1() {
    return {{
        -0x1.caae50b3fe207p-3, 0x1.1a2ad975876b1p-3, -0x1.30df7069ef2cp-6,
        -0x1.6f48883794e66p-10, 0x1.5ea5a9a9895e4p-11, -0x1.3a0e2a93a7db2p-14,
        -0x1.288c3e305e191p-22, 0x1.441367e07cc24p-20, -0x1.76e726d92ee7ap-23,
        0x1.5438aa2cb16fbp-27, 0x1.63afea26caa72p-31, -0x1.bc01285755961p-33,
        0x1.8b2d2bddd9d7p-36, -0x1.92742f055f9acp-40, 0x1.80420e900b504p-45,
        0x1.52b23fb0177adp-51, -0x1.2ef1e3ba0e7f1p-54,
    }};
  }

  COSCOS_INLINE static constexpr Polynomial<double, 17> c2() {
    return {{
        -0x1.cc95f308ac99p-3, 0x1.1f2618a14ba46p-3, -0x1.4f0bedaac83c2p-6,
        -0x1.9d41c5cfb3782p-11, 0x1.2d6f08cabec45p-11, -0x1.35c7902414208p-14,
        0x1.1397999924f67p-19, 0x1.92d7e45f91bcep-21, -0x1.2c96d723405cfp-23,
        0x1.9e885763a509dp-27, -0x1.2695f97344efp-32, -0x1.68a7dfd95af74p-34,
        0x1.ff9f79e6b4cefp-37, -0x1.8ee096f1455ecp-40, 0x1.a0f0d2a7c2f0ep-44,
        -0x1.17501e699c834p-48, 0x1.70ec4bda4df8cp-54,
    }};
  }
};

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
