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

  // Gauss-Legendre on [0, 1], from the last node down: w, x^2, and x, x^2 and x^3 over w^2.
  static constexpr int nodes = 32;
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
  template <class Tag>
  COSCOS_INLINE static double square(int index) {
    static constexpr double values[] = {
        0x1.fe999d3d491b9p-1, 0x1.f8a8db1fd44d2p-1, 0x1.ee1e019fd55f4p-1,
        0x1.df36dab86055ep-1, 0x1.cc4ad6f55247bp-1, 0x1.b5c7d253296a2p-1,
        0x1.9c2e996397bb3p-1, 0x1.800ee7ea2b8d7p-1, 0x1.6202fd53072e9p-1,
        0x1.42aaedb656853p-1, 0x1.22a7d943cfc76p-1, 0x1.029734d0425bep-1,
        0x1.c61c9ad075ca2p-2, 0x1.892c5cc51a8eap-2, 0x1.4f501b24128a3p-2,
        0x1.1954b81b81099p-2, 0x1.cfba4f14cf00dp-3, 0x1.76bf4bd6a5f0fp-3,
        0x1.28493b7074888p-3, 0x1.c91cf7abe7ab2p-4, 0x1.56ded09054a2dp-4,
        0x1.f1f76bd649d8cp-5, 0x1.5c1d94cf3baefp-5, 0x1.d10e71cfe6be2p-6,
        0x1.25ca99984a3acp-6, 0x1.5a013874bfb56p-7, 0x1.73c13e516477cp-8,
        0x1.603bafdd7c19fp-9, 0x1.15b0bcd0c3779p-10, 0x1.4580fc0d2503fp-12,
        0x1.b22ba21fd9acbp-15, 0x1.f66844016ce6p-20,
    };
    return values[index];
  }
  template <class Tag>
  COSCOS_INLINE static double linear(int index) {
    static constexpr double values[] = {
        0x1.3cc13ccf075f2p+16, 0x1.d48f318c4e9fap+13, 0x1.7ce95148f0c92p+12,
        0x1.9bc9c091b421dp+11, 0x1.025dd0cb1811bp+11, 0x1.6389b68a919a8p+10,
        0x1.04895ec2cbe09p+10, 0x1.8fce23117d1a2p+9, 0x1.3dbe70c8376d4p+9,
        0x1.03ac53cf3dce4p+9, 0x1.b235d2f84fde4p+8, 0x1.72011d83a1c2ap+8,
        0x1.40715b31ea8a2p+8, 0x1.19708db7749bbp+8, 0x1.f47e1951db1ebp+7,
        0x1.c1eb01fc51db2p+7, 0x1.9873bf87cdb48p+7, 0x1.76223475e98a3p+7,
        0x1.59833aaa95b7dp+7, 0x1.418001a0eebbfp+7, 0x1.2d4425ab9bd73p+7,
        0x1.1c2bf1041ca1ap+7, 0x1.0db7fb6ac74a6p+7, 0x1.01846822ca268p+7,
        0x1.ee854c1c32767p+6, 0x1.dd6a0388a9f02p+6, 0x1.cf5761a70c2dfp+6,
        0x1.c406e9ded084p+6, 0x1.bb4e862cbce3dp+6, 0x1.b538d6e47ae95p+6,
        0x1.b29b127bc2d58p+6, 0x1.bc59c1ea4ce68p+6,
    };
    return values[index];
  }
  template <class Tag>
  COSCOS_INLINE static double quadratic(int index) {
    static constexpr double values[] = {
        0x1.3c524d466bfe2p+16, 0x1.d1303c40e890ap+13, 0x1.76333e2aba028p+12,
        0x1.8e62b98248ff5p+11, 0x1.e9f21fcba4b59p+10, 0x1.48c29afb4dae7p+10,
        0x1.d3875998a6fdap+9, 0x1.5a4489dfa0c6ep+9, 0x1.08360a2a8a26p+9,
        0x1.9c498330fe0c9p+8, 0x1.4727db85a149fp+8, 0x1.06f3fd322c567p+8,
        0x1.aac9a6c8e86p+7, 0x1.5cc8dca6d9a8ap+7, 0x1.1e665d26b7b74p+7,
        0x1.d7a70968ecdf2p+6, 0x1.84b8847fe491fp+6, 0x1.4014f0958c456p+6,
        0x1.06d5f7c50c524p+6, 0x1.ad9bc818081fp+5, 0x1.5ca79422c3fb1p+5,
        0x1.1840087afde4p+5, 0x1.bccd947e61548p+4, 0x1.5b166d60a84cep+4,
        0x1.08e20a353f721p+4, 0x1.887721091e9dap+3, 0x1.172d45966b636p+3,
        0x1.76ecd3619a7edp+2, 0x1.cdb487eb12769p+1, 0x1.ed03d5b250bbep+0,
        0x1.9036645daa9abp-1, 0x1.373ef9917a6c5p-3,
    };
    return values[index];
  }
  template <class Tag>
  COSCOS_INLINE static double cubic(int index) {
    static constexpr double values[] = {
        0x1.3be384980f9b5p+16, 0x1.cdd77c4ac015dp+13, 0x1.6f9b704e81738p+12,
        0x1.816b5dd8d05dcp+11, 0x1.d08c1b3d4d51bp+10, 0x1.2fffcc60f3962p+10,
        0x1.a37c814bfc4bap+9, 0x1.2be63e086f58bp+9, 0x1.b7650dde0153ep+8,
        0x1.474c22f9d139fp+8, 0x1.ecfdaa9c8ecc4p+7, 0x1.75bfaabc4c7a6p+7,
        0x1.1c366af4cfe6cp+7, 0x1.b03e8ee421483p+6, 0x1.47c6cfccecfbfp+6,
        0x1.ee6fd9dbdca33p+5, 0x1.71f14cd65890dp+5, 0x1.11d6c57f8fd1ep+5,
        0x1.8fe29279fcf7fp+4, 0x1.1f08f1f96e664p+4, 0x1.937f40dd258d2p+3,
        0x1.1461fa81617f6p+3, 0x1.6ec5446556017p+2, 0x1.d3d008e1773adp+1,
        0x1.1bc2f6ff1683bp+1, 0x1.42a1c7bcd1c58p+0, 0x1.506cb21817dcfp-1,
        0x1.36f972d90a04p-2, 0x1.e0de0421d3f61p-4, 0x1.15f6b9daf475cp-5,
        0x1.708a7c4f0f8dfp-8, 0x1.b4067e61456e3p-13,
    };
    return values[index];
  }
};

}  // namespace coscos::kernel
