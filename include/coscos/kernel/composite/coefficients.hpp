// scripts/generate_coefficients.py writes this file. Do not edit it by hand.
// clang-format off
#pragma once

#include "coscos/kernel/common/polynomial.hpp"

namespace coscos::kernel {

// Gauss-Legendre rules on [-1, 1]. Only the positive nodes are listed. Each weight is that of the
// pair of nodes +-x, and the weights add up to 1.
struct ShortRule {
  static constexpr int pairs = 5;

  template <class Tag>
  COSCOS_INLINE static double node(int index) {
    static constexpr double values[] = {
        0x1.f2a3e062af2d8p-1, 0x1.bae995e9cb2f3p-1, 0x1.5bdb9228de198p-1,
        0x1.bbcc009016adcp-2, 0x1.30e507891e27ap-3,
    };
    return values[index];
  }
  template <class Tag>
  COSCOS_INLINE static double weight(int index) {
    static constexpr double values[] = {
        0x1.1115f8b62dc1fp-4, 0x1.32138c878efe5p-3, 0x1.c0b059d00bc31p-3,
        0x1.13baa7a559bfep-2, 0x1.2e9de7014d6efp-2,
    };
    return values[index];
  }
};

struct PanelRule {
  static constexpr int pairs = 16;

  template <class Tag>
  COSCOS_INLINE static double node(int index) {
    static constexpr double values[] = {
        0x1.fe995e70409b6p-1, 0x1.f8a212714bcdcp-1, 0x1.edf5518053baap-1,
        0x1.deac0259f7f42p-1, 0x1.caea9b4574cb9p-1, 0x1.b2e04fd686a13p-1,
        0x1.96c69481c4bc5p-1, 0x1.76e0931d693bap-1, 0x1.537a89c487f8ap-1,
        0x1.2ce9146962ca4p-1, 0x1.038862866b29dp-1, 0x1.af76b57c6f8f1p-2,
        0x1.53d55ce57bdf6p-2, 0x1.ea0f7e19c094bp-3, 0x1.27e0ea717f237p-3,
        0x1.8bbc8488cc499p-5,
    };
    return values[index];
  }
  template <class Tag>
  COSCOS_INLINE static double weight(int index) {
    static constexpr double values[] = {
        0x1.cbf8bc743cc5cp-8, 0x1.0aa3c248696c9p-6, 0x1.a0060a8531ffap-6,
        0x1.18c5800a355d9p-5, 0x1.5ee963a335495p-5, 0x1.a1c6ae961fbfap-5,
        0x1.e0bd76c924981p-5, 0x1.0d9b9a62cac1p-4, 0x1.2854103b35e0cp-4,
        0x1.40483e126fd14p-4, 0x1.553ee25ebebc6p-4, 0x1.6705e18e13ed1p-4,
        0x1.7572bdb3f6e51p-4, 0x1.8062fc0f6fef9p-4, 0x1.87bc776f8c6d7p-4,
        0x1.8b6d9eaec77adp-4,
    };
    return values[index];
  }
};

// J_n(z) = sqrt(2 / (pi z)) Re((p + i q / z) e^(i (z - n pi/2 - pi/4))), in powers of 1 / z^2.
struct HankelCoefficients {
  static constexpr double least_depth = 16;

  COSCOS_INLINE static constexpr Polynomial<double, 7> p0() {
    return {{
        0x1.fffffffffffffp-1, -0x1.1fffffffcfaafp-4, 0x1.cb5ffcf398cb9p-4,
        -0x1.251c93ea1dd8p-1, 0x1.83e12ea5443ccp+2, -0x1.a2aa8d2b8afedp+6,
        0x1.dcee4f9d98028p+10,
    }};
  }
  COSCOS_INLINE static constexpr Polynomial<double, 7> q0() {
    return {{
        -0x1.fffffffffffcdp-4, 0x1.2bfffffec6b85p-4, -0x1.d11df61bb0577p-3,
        0x1.ba44c6859a935p+0, -0x1.84af6248a48f7p+4, 0x1.020b0105cf88fp+9,
        -0x1.4dcf2b44e777fp+13,
    }};
  }
  COSCOS_INLINE static constexpr Polynomial<double, 7> p1() {
    return {{
        0x1.0000000000001p+0, 0x1.dfffffffcbd1fp-4, -0x1.274ffe5ac508ap-3,
        0x1.5a67d49eaa8e6p-1, -0x1.b7a4c007bb511p+2, 0x1.cf4f77a714bb6p+6,
        -0x1.0493afad6a054p+11,
    }};
  }
  COSCOS_INLINE static constexpr Polynomial<double, 7> q1() {
    return {{
        0x1.7fffffffffff2p-2, -0x1.a3fffffeaf6ap-4, 0x1.1c3cfaafc3112p-2,
        -0x1.fe4ff5c99dcacp+0, 0x1.b2796997aecefp+4, -0x1.1b01a32e90cefp+9,
        0x1.6a672fe2d5247p+13,
    }};
  }
};

struct EndCoefficients {
  // 1 / sqrt(1 - w), for 0 <= w <= 1/2.
  COSCOS_INLINE static constexpr Polynomial<double, 19> stretch() {
    return {{
        0x1.0000000000003p+0, 0x1.fffffffffc0eep-2, 0x1.80000003aed99p-2,
        0x1.3ffffea38dd4ep-2, 0x1.180043d19d7a6p-2, 0x1.f7eff3a44ca5dp-3,
        0x1.cf41a3a3a3465p-3, 0x1.9b67d3f9b870bp-3, 0x1.225cd68d3d64bp-2,
        -0x1.e2a6cc3d73072p-2, 0x1.f42d9e918269ap+1, -0x1.fe4f48ec71985p+3,
        0x1.a917d9c9b2015p+5, -0x1.072975cc3092ap+7, 0x1.e84e2ef072cd4p+7,
        -0x1.46c5a3a2d6f44p+8, 0x1.2c850867ddfebp+8, -0x1.545de62d0014cp+7,
        0x1.6d0891ee7c396p+5,
    }};
  }

  // (tau + 3) W(tau) in powers of (tau - 3) / (tau + 3), for tau >= 0. ends.hpp defines W.
  COSCOS_INLINE static constexpr Polynomial<double, 38> fresnel_real() {
    return {{
        0x1.aada890c5da98p-1, -0x1.e23414fa96e59p-1, 0x1.060917ad3e5dbp+0,
        -0x1.b9ba33ecc141fp-1, 0x1.4db44f8599494p-2, 0x1.9f935884b80d2p-2,
        -0x1.9e7c299b929d9p-1, 0x1.d74b8ac8a222dp-2, 0x1.6a483a423cabcp-2,
        -0x1.6b442c74c75d9p-1, 0x1.0c697f8b11b9bp-3, 0x1.3324e7dc4e329p-1,
        -0x1.9801cfcd27cafp-2, -0x1.b0a6c587f31cdp-2, 0x1.00fb189141bd8p-1,
        0x1.2c84b5b649757p-2, -0x1.0bc5db68db251p-1, -0x1.ddcaf0603db68p-3,
        0x1.0382a5ba49b42p-1, 0x1.d485d83eecc2ep-3, -0x1.de63c2d422bcfp-2,
        -0x1.04365b1af54a4p-2, 0x1.9c4a40e2e615ap-2, 0x1.1b17a0f96a4p-2,
        -0x1.4076ce88a0243p-2, -0x1.10187ab432edap-2, 0x1.adc27bdeca676p-3,
        0x1.b1fd60085063dp-3, -0x1.d954bc9c6b5c8p-4, -0x1.11daaad82e6c5p-3,
        0x1.9489b68c97b15p-5, 0x1.0430a5cca1f6cp-4, -0x1.f1926b1a5602ap-7,
        -0x1.5b97e0902c66ap-6, 0x1.84bb626dec525p-9, 0x1.21d5a4d42f109p-8,
        -0x1.2030263cb329cp-12, -0x1.c4aa3234c2a73p-12,
    }};
  }
  COSCOS_INLINE static constexpr Polynomial<double, 38> fresnel_imaginary() {
    return {{
        -0x1.7f43eb4b4ad0dp-1, 0x1.14dba5d466baap-1, -0x1.da84fe5f9d4e7p-4,
        -0x1.c259e105849c8p-2, 0x1.b3369019a0a41p-1, -0x1.83bffc851f21fp-1,
        0x1.81cdd78d19cc9p-4, 0x1.406db2a1e86ddp-1, -0x1.4ef75a2e9d8f4p-1,
        -0x1.656071ac4e807p-4, 0x1.5a84d2d7fecfep-1, -0x1.29fac00145f7fp-2,
        -0x1.04a3299858668p-1, 0x1.dc14f6e9e15b3p-2, 0x1.65805b39fc02bp-2,
        -0x1.09d96791829f4p-1, -0x1.03e74069ac27fp-2, 0x1.09cb6168593adp-1,
        0x1.c343fae43817cp-3, -0x1.f8dc8e461be19p-2, -0x1.cd7a04957d171p-3,
        0x1.c8beee1319e2bp-2, 0x1.e5c4082945087p-3, -0x1.8076cd8c38625p-2,
        -0x1.cfb72088d608cp-3, 0x1.226737ffb29f9p-2, 0x1.72d092f2e1dbbp-3,
        -0x1.7975e8b6362f3p-3, -0x1.d674c13602df5p-4, 0x1.92e6235c446edp-4,
        0x1.c16814b1973f3p-5, -0x1.4e462951e48e5p-5, -0x1.2da28ba440688p-6,
        0x1.902960958d05bp-7, 0x1.f916a49145663p-9, -0x1.312802832c981p-9,
        -0x1.8bc70692aefdep-12, 0x1.bae63bb11cf2cp-13,
    }};
  }
};

}  // namespace coscos::kernel
