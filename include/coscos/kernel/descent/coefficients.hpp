// scripts/generate_coefficients.py writes this file. Do not edit it by hand.
// clang-format off
#pragma once

#include "coscos/kernel/common/polynomial.hpp"

namespace coscos::kernel {

// A Gauss rule along a ray, whose nodes and weights start at index `first` of the arrays below.
struct RayRule {
  int first, nodes;
  double fall;  // The ray ends where the integrand has fallen by e^-fall.
};

struct DescentCoefficients {
  COSCOS_INLINE static constexpr RayRule usual_rule() {
    return {0, 20, 35};
  }
  COSCOS_INLINE static constexpr RayRule fine_rule() {
    return {20, 26, 37};
  }

  template <class Tag>
  COSCOS_INLINE static double node(int index) {
    static constexpr double values[] = {
        0x1.d8d952ce2cc3ep-1, 0x1.b315d989702acp-1, 0x1.89d0c01b313ebp-1,
        0x1.61fbe52224825p-1, 0x1.3c4f142f1adfep-1, 0x1.18c7e6b1b838ep-1,
        0x1.ee90a85783149p-2, 0x1.af6d599703df4p-2, 0x1.7407cf8c72578p-2,
        0x1.3c5835b6f3bd7p-2, 0x1.086b4dffe2b36p-2, 0x1.b0c0b30bcb9fbp-3,
        0x1.58cdd12b38e87p-3, 0x1.0978d00660dap-3, 0x1.86a482a726d02p-4,
        0x1.0df188017cf8p-4, 0x1.543d77ca56316p-5, 0x1.718fb55cddf1bp-6,
        0x1.2e8985fb391ep-7, 0x1.cce7023ebd169p-10, 0x1.ddfff2c430d19p-1,
        0x1.d0fad3b0a46c4p-1, 0x1.bc9df522e1e7bp-1, 0x1.a3e27afa676ebp-1,
        0x1.88e616a319ae1p-1, 0x1.6cf413a83b16bp-1, 0x1.50ce60a348701p-1,
        0x1.34e76603a41d5p-1, 0x1.1985298580761p-1, 0x1.fdaa5dd8d9884p-2,
        0x1.c9ef3ab5afad8p-2, 0x1.980b2d395e14dp-2, 0x1.6829cdf575effp-2,
        0x1.3a7469164b39bp-2, 0x1.0f1497f9cbb08p-2, 0x1.cc6b7e3a7aca3p-3,
        0x1.800b940b6629ap-3, 0x1.396aa5727292bp-3, 0x1.f1dd294f1466p-4,
        0x1.7e00b21fbd2d7p-4, 0x1.1813130251a2ap-4, 0x1.81c479cb49a91p-5,
        0x1.e4bc938d168c9p-6, 0x1.0694f222659cep-6, 0x1.ad1b7c12f76f1p-8,
        0x1.46817be117d6p-10,
    };
    return values[index];
  }
  template <class Tag>
  COSCOS_INLINE static double weight(int index) {
    static constexpr double values[] = {
        0x1.ecf46ae9ffacbp-5, 0x1.4915422d1e83fp-4, 0x1.46717bbe4782dp-4,
        0x1.363372881d3e5p-4, 0x1.24ab41dff8c21p-4, 0x1.13f2b26bfbd6fp-4,
        0x1.04294aaf5c6b8p-4, 0x1.ea0a6de42d2e7p-5, 0x1.cc586385b0092p-5,
        0x1.ae8fef02d0efap-5, 0x1.901496a12cfd7p-5, 0x1.705af3e85615bp-5,
        0x1.4ee9cfa31ae8p-5, 0x1.2b5d56605c62fp-5, 0x1.056cbb090b22cp-5,
        0x1.b9e37560271e1p-6, 0x1.63e153dcd2d34p-6, 0x1.093dfcd9579e9p-6,
        0x1.55999954e338bp-7, 0x1.27788c8d7a631p-8, 0x1.0968ea13e57a7p-6,
        0x1.13bfa07bfe8e6p-5, 0x1.6fb122644b47bp-5, 0x1.a224f860ebd34p-5,
        0x1.ba09dcda3457ap-5, 0x1.c240bd3fa27fcp-5, 0x1.c14d929641628p-5,
        0x1.badc148bdc956p-5, 0x1.b0f4f037faa4ap-5, 0x1.a4b6426602095p-5,
        0x1.96b9dc2bf30ebp-5, 0x1.874d6a58ed4b3p-5, 0x1.7691cf619a155p-5,
        0x1.648d38bb7329cp-5, 0x1.513615f9a4947p-5, 0x1.3c7a42ac40d65p-5,
        0x1.2644359e08528p-5, 0x1.0e7f37a4da97ap-5, 0x1.ea36548abf05fp-6,
        0x1.b4202c7935ecfp-6, 0x1.7ac2fbc52e9a8p-6, 0x1.3e427e8fc8b65p-6,
        0x1.fdc6bfb6313a6p-7, 0x1.7a1a5b8b0447dp-7, 0x1.e528fec86ae08p-8,
        0x1.a2bc433eaf272p-9,
    };
    return values[index];
  }

  // acos(r) / (2 pi sqrt(1 - r)) for 0 <= r <= 1, which gives the angle to 5e-5 radians.
  COSCOS_INLINE static constexpr Polynomial<double, 4> arc_cosine() {
    return {{
        0x1.fffcd49a40674p-3, -0x1.158bcd4602176p-5, 0x1.9108e265f6f34p-7,
        -0x1.b3d33efb332d2p-9,
    }};
  }

  // Debye's polynomials U_k, without their signs. The k + 1 coefficients of U_k(p) / p^k, in powers
  // of p^2, start at index k (k + 1) / 2.
  static constexpr int debye_terms = 8;
  COSCOS_INLINE static constexpr Polynomial<double, 36> debye() {
    return {{
        0x1p+0, 0x1p-3, 0x1.aaaaaaaaaaaabp-3,
        0x1.2p-4, 0x1.9aaaaaaaaaaabp-2, 0x1.5638e38e38e39p-2,
        0x1.2cp-4, 0x1.c84cccccccccdp-1, 0x1.d8b1c71c71c72p+0,
        0x1.069ba781948b1p+0, 0x1.cb6p-4, 0x1.2e9a666666666p+1,
        0x1.19408p+3, 0x1.669fc3f35ba78p+3, 0x1.2ada78a021b64p+2,
        0x1.d11ep-3, 0x1.d79a53a83a83bp+2, 0x1.5447ad6c16c17p+5,
        0x1.6f45e11c71c72p+6, 0x1.528b7ca566307p+6, 0x1.c364a631dd95fp+4,
        0x1.251ee8p-1, 0x1.a7dce636db6dbp+4, 0x1.b4618ac15dc91p+7,
        0x1.5dca313ad82d8p+9, 0x1.08ff6393p+10, 0x1.7ea050e044d42p+9,
        0x1.a923e815a1cf4p+7, 0x1.ba4c598p+0, 0x1.b05d1a13b6db7p+6,
        0x1.2c39c95483d71p+10, 0x1.4b9a5a063f1c7p+12, 0x1.6c3b258dcc4bep+13,
        0x1.a8946669c5f9bp+13, 0x1.f7db8e0e6ff83p+12, 0x1.dfdd4a56e48aep+10,
    }};
  }
};

}  // namespace coscos::kernel
