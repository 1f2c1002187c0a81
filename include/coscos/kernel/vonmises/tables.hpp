// Written by scripts/generate_tables.py; change that, not this.
// clang-format off
#pragma once

#include "coscos/kernel/common/polynomial.hpp"

namespace coscos::kernel {

struct VonMisesTables {
  static constexpr double pi_high = 0x1.921fb54442d18p+1;
  static constexpr double pi_middle = 0x1.1a62633145c07p-53;
  static constexpr double pi_low = -0x1.f1976b7ed8fbcp-109;

  // (sin h - h) / h^3 in powers of h^2, for |h| <= 0.8.
  COSCOS_INLINE static constexpr Polynomial<double, 7> sine() {
    return {{
        -0x1.5555555555555p-3, 0x1.111111111111p-7, -0x1.a01a01a0197d4p-13,
        0x1.71de3a54361f8p-19, -0x1.ae6453ca65b3dp-26, 0x1.612146c012422p-33,
        -0x1.aaf7413aa6338p-41,
    }};
  }

  // 2 pi e^-kappa I0(kappa) sqrt(kappa + 2), in powers of (kappa - 8) / (kappa + 8).
  COSCOS_INLINE static constexpr Polynomial<double, 42> normaliser() {
    return {{
        0x1.6cc895f96ba16p+1, -0x1.58b1bfa41d1fep-1, 0x1.50a9bebacce64p-1,
        -0x1.54d942eab9015p-1, 0x1.696df70369065p-1, -0x1.9562a46d74f1bp-1,
        0x1.d9784893e781ep-1, -0x1.0b27a93ea57c8p+0, 0x1.f2e597034314fp-1,
        -0x1.0818586d929e9p-1, -0x1.0292b2f9284a9p-2, 0x1.832833c115165p-1,
        -0x1.ae9d3d660d8f9p-2, -0x1.84dea0bc83707p-2, 0x1.037f5498aa4e7p-1,
        0x1.a9ad28d1858fp-3, -0x1.e04e1d2befa19p-2, -0x1.83421ee57d8a2p-3,
        0x1.9558b9594e946p-2, 0x1.0b26dff7eebeap-2, -0x1.250b7b024d4acp-2,
        -0x1.7239ce47c3986p-2, 0x1.f729da36765c3p-4, 0x1.bb08c4e0a250cp-2,
        0x1.34034ccbc1805p-4, -0x1.b494f32868a75p-2, -0x1.f94e0ade8c1adp-3,
        0x1.56a1955ac62b3p-2, 0x1.4bed73173fa81p-2, -0x1.97c32ec5f5663p-3,
        -0x1.2775e2e679a9bp-2, 0x1.4c39fb3cfe6d8p-4, 0x1.7da5f18437e78p-3,
        -0x1.fd58bd99eded2p-7, -0x1.63657e4752307p-4, -0x1.1e41aabc56ed1p-8,
        0x1.c6c11a48ebbcp-6, 0x1.0cd3a87d5198p-8, -0x1.66c1203970acp-8,
        -0x1.3edbe6126531fp-10, 0x1.0767233fc0052p-11, 0x1.27f6f9dbd3343p-13,
    }};
  }

  // 2^x, for |x| <= 1/2.
  COSCOS_INLINE static constexpr Polynomial<double, 11> exp2() {
    return {{
        0x1p+0, 0x1.62e42fefa3a19p-1, 0x1.ebfbdff82c598p-3,
        0x1.c6b08d703ce49p-5, 0x1.3b2ab6fba1ddap-7, 0x1.5d87fe9d7a584p-10,
        0x1.430913096fd9fp-13, 0x1.ffcb54062e698p-17, 0x1.62bfd47773353p-20,
        0x1.b675bca4eeebbp-24, 0x1.e6063f7217bc6p-28,
    }};
  }

  // Gauss-Legendre on [0, 1], from the last node down.
  static constexpr int nodes = 32;
  template <class Tag>
  COSCOS_INLINE static double node(int index) {
    static constexpr double values[] = {
        0x1.ff4caf38204dbp-1, 0x1.fc510938a5e6ep-1, 0x1.f6faa8c029dd5p-1,
        0x1.ef56012cfbfa1p-1, 0x1.e5754da2ba65dp-1, 0x1.d97027eb43509p-1,
        0x1.cb634a40e25e3p-1, 0x1.bb70498eb49ddp-1, 0x1.a9bd44e243fc5p-1,
        0x1.96748a34b1652p-1, 0x1.81c431433594fp-1, 0x1.6bddad5f1be3cp-1,
        0x1.54f557395ef7dp-1, 0x1.3d41efc338129p-1, 0x1.24fc1d4e2fe47p-1,
        0x1.0c5de42446625p-1, 0x1.e74437b7733b6p-2, 0x1.b607c563a0372p-2,
        0x1.857c20798fdadp-2, 0x1.5615518d42105p-2, 0x1.2844a541c8387p-2,
        0x1.f8ef3af329ac5p-3, 0x1.a62dd72d3a6b8p-3, 0x1.590aec76f00edp-3,
        0x1.123ed9c52d88dp-3, 0x1.a4e5adf8ed0ebp-4, 0x1.347ec0a5e57b4p-4,
        0x1.a8ab25d459a36p-5, 0x1.0a9fed30405eep-5, 0x1.20aae7fac455ap-6,
        0x1.d77b63ad0c91bp-8, 0x1.66a18fbf64a0fp-10,
    };
    return values[index];
  }
  template <class Tag>
  COSCOS_INLINE static double weight(int index) {
    static constexpr double values[] = {
        0x1.cbf8bc743cc5cp-9, 0x1.0aa3c248696c9p-7, 0x1.a0060a8531ffap-7,
        0x1.18c5800a355d9p-6, 0x1.5ee963a335495p-6, 0x1.a1c6ae961fbfap-6,
        0x1.e0bd76c924981p-6, 0x1.0d9b9a62cac1p-5, 0x1.2854103b35e0cp-5,
        0x1.40483e126fd14p-5, 0x1.553ee25ebebc6p-5, 0x1.6705e18e13ed1p-5,
        0x1.7572bdb3f6e51p-5, 0x1.8062fc0f6fef9p-5, 0x1.87bc776f8c6d7p-5,
        0x1.8b6d9eaec77adp-5, 0x1.8b6d9eaec77adp-5, 0x1.87bc776f8c6d7p-5,
        0x1.8062fc0f6fef9p-5, 0x1.7572bdb3f6e51p-5, 0x1.6705e18e13ed1p-5,
        0x1.553ee25ebebc6p-5, 0x1.40483e126fd14p-5, 0x1.2854103b35e0cp-5,
        0x1.0d9b9a62cac1p-5, 0x1.e0bd76c924981p-6, 0x1.a1c6ae961fbfap-6,
        0x1.5ee963a335495p-6, 0x1.18c5800a355d9p-6, 0x1.a0060a8531ffap-7,
        0x1.0aa3c248696c9p-7, 0x1.cbf8bc743cc5cp-9,
    };
    return values[index];
  }
};

}  // namespace coscos::kernel
