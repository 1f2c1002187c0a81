// scripts/generate_coefficients.py writes this file. Do not edit it by hand.
// clang-format off
#pragma once

#include "coscos/kernel/common/polynomial.hpp"

namespace coscos::kernel {

struct VonMisesCoefficients {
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

  // The means of (1 - cos X) (kappa + 1) and of its square. With s = (kappa - 8) / (kappa + 8),
  // they are in powers of 2s + 1 below kappa = 8, and of 2s - 1 above. A single polynomial for
  // both ranges would have coefficients that cancel.
  COSCOS_INLINE static constexpr Polynomial<double, 39> first_moment_below() {
    return {{
        0x1.994f8ae0f602cp-1, -0x1.de29b780f4c0dp-2, 0x1.7de26b19ae027p-2,
        0x1.b2418e4b47f83p-6, -0x1.c743ccfeadea9p-2, 0x1.cbb9f19be5ed2p-2,
        -0x1.11ba33ea1bf74p-4, -0x1.00deb268dc2cap-2, 0x1.de537016c30ebp-3,
        -0x1.b1cdcc722634ap-6, -0x1.d8d64e6841f76p-4, 0x1.b1f4a2d25191ep-4,
        -0x1.1c328dc6a89f5p-6, -0x1.92e6b20116b51p-5, 0x1.9e1a996758472p-5,
        -0x1.6cb24782e1385p-7, -0x1.62656b2ba8189p-6, 0x1.8a3aaf9400803p-6,
        -0x1.9b3d115f53641p-8, -0x1.3397a43608c3bp-7, 0x1.70b6abcef5164p-7,
        -0x1.c78682224a174p-9, -0x1.f3ab26ba64217p-9, 0x1.5b7b317bdb4ap-8,
        -0x1.2e77f019e228ep-9, -0x1.9cb25e590312p-10, 0x1.a4c96c197c939p-9,
        -0x1.5bd9205451196p-10, -0x1.9cbfd69d1cadep-10, 0x1.ce6e756845a0fp-10,
        0x1.d16804493c8f4p-13, -0x1.0b6472eb5ec44p-10, 0x1.78bb33bf442cp-13,
        0x1.71da68483f12dp-12, -0x1.0168e71de32cbp-13, -0x1.2abf09265cf1cp-14,
        0x1.18c52f24bd42ap-15, 0x1.b73fa48bac2b2p-18, -0x1.f087948ff7662p-19,
    }};
  }
  COSCOS_INLINE static constexpr Polynomial<double, 30> first_moment_above() {
    return {{
        0x1.0d91863741b2bp-1, -0x1.26c6b15024a1ep-5, 0x1.a722046e6a561p-7,
        -0x1.3341c4ac22381p-8, 0x1.c4b67d4cea3cp-10, -0x1.5390069318782p-11,
        0x1.0480ea36bc554p-12, -0x1.9b434b3f4269cp-14, 0x1.50a16859eda1p-15,
        -0x1.20abd39dd52ddp-16, 0x1.06f436fd3666dp-17, -0x1.039e87e5bb87ap-18,
        0x1.1eb479a776f0cp-19, -0x1.6ac713a0ee076p-20, 0x1.fc054bbc6aa6ap-21,
        -0x1.7aa505242e1d1p-21, 0x1.114579d77c99cp-21, -0x1.300ef19516113p-24,
        -0x1.52dcda455be9ap-21, 0x1.bcf815e9445b3p-21, -0x1.8d75967a93f28p-24,
        -0x1.2f3165eebb2eap-21, 0x1.3c498a60c3845p-22, 0x1.9b4e6c72beaacp-23,
        -0x1.646b226fe7b52p-23, -0x1.1396a3d6e1924p-25, 0x1.8eeb38f10fc2dp-25,
        0x1.5585fb5408a67p-32, -0x1.8230009398c16p-28, 0x1.3102ea76eadf5p-31,
    }};
  }
  COSCOS_INLINE static constexpr Polynomial<double, 39> second_moment_below() {
    return {{
        0x1.eb8a575e2f2c1p+0, -0x1.d63938e03cfb2p+0, 0x1.8a40ba1685df5p-1,
        0x1.b15f264a5398fp+0, -0x1.64359c871d189p+1, 0x1.d97764b78afc6p-1,
        0x1.80d828ef334fcp+0, -0x1.be7a29976b914p+0, 0x1.2995cd9a7f9fbp-2,
        0x1.9800235252759p-1, -0x1.7e4300fd685f7p-1, 0x1.181d2d2ba2784p-3,
        0x1.47032e9e1fb05p-2, -0x1.63cf6d8838334p-2, 0x1.77b8cffc66552p-4,
        0x1.1bde97b489521p-3, -0x1.5673398e9c19ep-3, 0x1.98724c5bc7d25p-5,
        0x1.eedf0592e3367p-5, -0x1.3e6ab7095ae61p-4, 0x1.af217ed1edd27p-6,
        0x1.8aac313ad354cp-6, -0x1.224c2d4c7a158p-5, 0x1.17c7f91c2d668p-6,
        0x1.07ff2563a423ep-7, -0x1.6535f745c5f05p-6, 0x1.863cda4704299p-7,
        0x1.473e4ee9de4a8p-7, -0x1.d171e526f591dp-7, -0x1.cbdcc5dfbae86p-11,
        0x1.0f7f0671ae9d1p-7, -0x1.91f98081c24fp-10, -0x1.8f5733b92009dp-9,
        0x1.e89b760a54d87p-11, 0x1.745983d3a2d1dp-11, -0x1.01ac0d5d2da1p-12,
        -0x1.8b3b796289f5ep-14, 0x1.c030d41555a96p-16, 0x1.580f96c530a59p-18,
    }};
  }
  COSCOS_INLINE static constexpr Polynomial<double, 33> second_moment_above() {
    return {{
        0x1.a9e3cd4464008p-1, -0x1.d4230c17d07d2p-4, 0x1.745219ac50946p-5,
        -0x1.2a68e0b81ea0dp-6, 0x1.e435fc5f281e6p-8, -0x1.8fc5ebe948a31p-9,
        0x1.520bca5696b24p-10, -0x1.2721f3f9bf53bp-11, 0x1.0cc8db0b490d6p-12,
        -0x1.02d5a138f4896p-13, 0x1.0c8a965d59fb8p-14, -0x1.344c06fd0119ap-15,
        0x1.9458ba58f4659p-16, -0x1.30bdf8280b18dp-16, 0x1.e7332084c23b6p-17,
        -0x1.51fc404c7d926p-17, 0x1.819ee5ef73559p-19, 0x1.f23c9fd8959cfp-18,
        -0x1.1613529d8b3f4p-16, 0x1.ca92a7709284p-17, 0x1.4b60bff150b63p-18,
        -0x1.35e7a774b1b9p-16, 0x1.b7f38bae05cbfp-18, 0x1.93faa8673a932p-17,
        -0x1.2191a27dfcd8ep-17, -0x1.5ccddd99784d1p-18, 0x1.6eae246b8838ep-18,
        0x1.9cf5737164474p-20, -0x1.2135ce0e0b6efp-19, -0x1.348d7f0ad9b34p-22,
        0x1.10c56b884b48ap-21, 0x1.b96675c603e66p-26, -0x1.d99e0ee4a7707p-25,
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

  // A Gauss-Legendre rule on [0, 1], from the last node down. For each node x with the weight w,
  // the arrays hold w, x^2, x / w^2, x^2 / w^2 and x^3 / w^2.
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

// The positive half of a Gauss-Legendre rule. For each node t with the weight w, the arrays hold w,
// t^2, (1 - t^2) / w^2 and t^2 (1 - t^2) / w^2.
struct ExtremumCoefficients {
  static constexpr int nodes = 20;
  template <class Tag>
  COSCOS_INLINE static double weight(int index) {
    static constexpr double values[] = {
        0x1.3d76e07d0147p-4, 0x1.3b8e1ab8156dfp-4, 0x1.37bf7fb3ffa5fp-4,
        0x1.3210ebf5b8207p-4, 0x1.2a8b1efb50a42p-4, 0x1.2139adc43238p-4,
        0x1.162af0fc7e7f7p-4, 0x1.096feee7215d1p-4, 0x1.f638825187601p-5,
        0x1.d68bed38b1964p-5, 0x1.b40ae2c10a3f5p-5, 0x1.8eea82a7d6915p-5,
        0x1.6763f67ce7b6cp-5, 0x1.3db419e3c9685p-5, 0x1.121b1d8e9a25p-5,
        0x1.c9b84cd4f2e15p-6, 0x1.6c79dab0af3a4p-6, 0x1.0d0ae92dd2f62p-6,
        0x1.5801fe5cda0ap-7, 0x1.284e71463c0d6p-8,
    };
    return values[index];
  }
  template <class Tag>
  COSCOS_INLINE static double square(int index) {
    static constexpr double values[] = {
        0x1.8a14c7843346bp-10, 0x1.b990c884be74cp-7, 0x1.303032b19d1fap-5,
        0x1.26867b005900ep-4, 0x1.df1167b3cd34fp-4, 0x1.5ea50abaec50cp-3,
        0x1.dded0455c6f71p-3, 0x1.3528f9b935546p-2, 0x1.803a4422d2dc6p-2,
        0x1.ce5cc690a4967p-2, 0x1.0ed804de848ep-1, 0x1.3626223a2a44bp-1,
        0x1.5c27098edecp-1, 0x1.7ff10a2334683p-1, 0x1.a0a8116c5a569p-1,
        0x1.bd82f49407d32p-1, 0x1.d5d0463ec5959p-1, 0x1.e8fa9c677c09bp-1,
        0x1.f68c362f23c6ep-1, 0x1.fe326ee8d7122p-1,
    };
    return values[index];
  }
  template <class Tag>
  COSCOS_INLINE static double plain(int index) {
    static constexpr double values[] = {
        0x1.4c6f534419b7p+7, 0x1.4c6f7b91a0fffp+7, 0x1.4c6fce26887fbp+7,
        0x1.4c704f2c0f4abp+7, 0x1.4c71056fe5d99p+7, 0x1.4c71fb2f7e826p+7,
        0x1.4c733f6449103p+7, 0x1.4c74e7ddc069fp+7, 0x1.4c7714b5772aep+7,
        0x1.4c79f624dffdbp+7, 0x1.4c7dd6c381375p+7, 0x1.4c832e634d9dbp+7,
        0x1.4c8ac6e4cdda7p+7, 0x1.4c96098a0ca62p+7, 0x1.4ca7b0d6035a9p+7,
        0x1.4cc5953cc0d44p+7, 0x1.4cfe269f51fe3p+7, 0x1.4d7d7468a212p+7,
        0x1.4f03270ce6809p+7, 0x1.5888c1aac5e43p+7,
    };
    return values[index];
  }
  template <class Tag>
  COSCOS_INLINE static double bent(int index) {
    static constexpr double values[] = {
        0x1.ffbe51ef869c8p-3, 0x1.1eb4077b6ccdap+1, 0x1.8b035b98e4ebep+2,
        0x1.7e779d70743e2p+3, 0x1.370f09ac59193p+4, 0x1.c75a28d106152p+4,
        0x1.365344b85ecf3p+5, 0x1.917e52711f29fp+5, 0x1.f2fe4a87bf062p+5,
        0x1.2c3e4bf6981c6p+6, 0x1.5fc549025fe2p+6, 0x1.92d8621a1b82ep+6,
        0x1.c43f5bedcc027p+6, 0x1.f2cd9eb01cdafp+6, 0x1.0eb57205e062dp+7,
        0x1.218ed75691577p+7, 0x1.318e435033e43p+7, 0x1.3e7ecf15328fcp+7,
        0x1.48d3d59a80d85p+7, 0x1.575228e61518ap+7,
    };
    return values[index];
  }
};

// Let p(n) be the coefficients of a polynomial for 2 / sqrt(1 - x) on [0, 1/2]. The arrays hold
// p(n) / (2n + 1), twice that divided by p(n + 1), and p(n) / p(n + 1). After the last coefficient,
// p is 1 and a fitted polynomial gives g, which series.hpp defines.
struct GentleCoefficients {
  static constexpr int terms = 21;
  template <class Tag>
  COSCOS_INLINE static double constant(int index) {
    static constexpr double values[] = {
        0x1p+1, 0x1.55555555553e5p-2, 0x1.3333333352c0ap-3,
        0x1.6db6db594cc76p-4, 0x1.f1c7240af3c7p-5, 0x1.6e8aba64f29c7p-5,
        0x1.1c61e630b0c0fp-5, 0x1.c75497378f3d7p-6, 0x1.94320c2daf3c2p-6,
        0x1.8af7fedfff66ep-8, 0x1.b55626673bdfdp-4, -0x1.d164b54790f46p-2,
        0x1.ef4e3ead6c90dp+0, -0x1.8b84a5beb44b7p+2, 0x1.f3f26aa655ff5p+3,
        -0x1.e7af087673382p+4, 0x1.69eb158d6ef01p+5, -0x1.8abb29847d61cp+5,
        0x1.2b8b324102f65p+5, -0x1.1b57062ea1159p+4, 0x1.fd82f33b6c4f8p+1,
    };
    return values[index];
  }
  template <class Tag>
  COSCOS_INLINE static double factor(int index) {
    static constexpr double values[] = {
        0x1.0000000000114p+2, 0x1.c71c71c6ed948p-1, 0x1.eb851ed3f440ep-2,
        0x1.4e5e0545a964ap-2, 0x1.f9af1c3f821a2p-3, 0x1.961aad3239b77p-3,
        0x1.551832e40f36ap-3, 0x1.0f6c38c15605cp-3, 0x1.b93ae59dbf853p-2,
        0x1.604dd53cc5994p-8, -0x1.4eb394c5581dcp-6, -0x1.33e412ce8725dp-6,
        -0x1.7bf4acc390b12p-6, -0x1.bef4a6a9614e5p-6, -0x1.0ee72ea682597p-5,
        -0x1.4e817fb8cf71bp-5, -0x1.ad338c3ce859bp-5, -0x1.23c32cc30f7e3p-4,
        -0x1.bc20ab7a49761p-4, -0x1.bc7266b927b34p-3, 0x1.fd82f33b6c4f8p+2,
    };
    return values[index];
  }
  template <class Tag>
  COSCOS_INLINE static double ratio(int index) {
    static constexpr double values[] = {
        0x1.0000000000114p+1, 0x1.55555555322f6p+0, 0x1.3333334478a89p+0,
        0x1.2492449cf4381p+0, 0x1.1c727fe3b92ebp+0, 0x1.1732571287ae2p+0,
        0x1.1523a9594c5c6p+0, 0x1.fceaea6a814acp-1, 0x1.d4ce93f79b7d8p+1,
        0x1.a25c6d382aa5fp-5, -0x1.b74bb34303a7p-3, -0x1.ba97db08e2466p-3,
        -0x1.28d726f8c90a6p-2, -0x1.791e6c9eea1a1p-2, -0x1.eb03048dcc422p-2,
        -0x1.440d73bb08f63p-1, -0x1.ba9d289ecf9c7p-1, -0x1.3f1d78f558f2p+0,
        -0x1.00c2e322b2784p+1, -0x1.0ed5b698d4314p+2, 0x1.4667e3d21162fp+7,
    };
    return values[index];
  }
  COSCOS_INLINE static constexpr Polynomial<double, 9> beyond() {
    return {{
        0x1.7d05f417d05e8p-6, 0x1.0ef32abb9d628p-10, 0x1.70f3f8d411634p-15,
        0x1.e1e5d6eca4582p-20, 0x1.2e5e017a777a9p-24, 0x1.6d20945b85612p-29,
        0x1.a8fa9e678928p-34, 0x1.db568cdeee29ap-39, 0x1.c12b6b702df8ep-44,
    }};
  }
};

struct SteepCoefficients {
  // sqrt(pi) e^(z^2) erfc(z) (z + 3), in powers of 2 - 12 / (z + 3), for 1 <= z <= 6.6.
  COSCOS_INLINE static constexpr Polynomial<double, 18> erfcx() {
    return {{
        0x1.e75424be59aeep+0, -0x1.90d6b07d09ba3p-1, 0x1.0bd0a6df3210ep-2,
        -0x1.19bf77459caf5p-4, 0x1.b1e2505ca5521p-7, -0x1.8587a6d3e665ap-10,
        -0x1.19aae198e0689p-15, 0x1.606f6b764d2fcp-15, -0x1.fd87fb7cdb899p-19,
        -0x1.013400a2d48e7p-20, 0x1.8fd117f34f96ep-23, 0x1.c3fa3e44c8b47p-26,
        -0x1.03bd427417466p-27, -0x1.1a858f18ef5ep-30, 0x1.47f42c4a5f24p-32,
        0x1.db23f9abf9681p-35, -0x1.6834cce34d8ecp-37, -0x1.9902752c1a25p-39,
    }};
  }

  // With b(n) as the coefficients of 1 / sqrt(1 - v), the arrays hold n, b(n), and
  // n^2 b(n - 1) / b(n + 1).
  static constexpr int terms = 22;
  template <class Tag>
  COSCOS_INLINE static double order(int index) {
    static constexpr double values[] = {
        0x0p+0, 0x1p+0, 0x1p+1,
        0x1.8p+1, 0x1p+2, 0x1.4p+2,
        0x1.8p+2, 0x1.cp+2, 0x1p+3,
        0x1.2p+3, 0x1.4p+3, 0x1.6p+3,
        0x1.8p+3, 0x1.ap+3, 0x1.cp+3,
        0x1.ep+3, 0x1p+4, 0x1.1p+4,
        0x1.2p+4, 0x1.3p+4, 0x1.4p+4,
        0x1.5p+4,
    };
    return values[index];
  }
  template <class Tag>
  COSCOS_INLINE static double binomial(int index) {
    static constexpr double values[] = {
        0x1p+0, 0x1p-1, 0x1.8p-2,
        0x1.4p-2, 0x1.18p-2, 0x1.f8p-3,
        0x1.cep-3, 0x1.adp-3, 0x1.923p-3,
        0x1.7bd8p-3, 0x1.68dap-3, 0x1.5873p-3,
        0x1.4a18ep-3, 0x1.3d66bp-3, 0x1.3210bcp-3,
        0x1.27dcfap-3, 0x1.1e9e123p-3, 0x1.16300298p-3,
        0x1.0e75c9a2p-3, 0x1.0757bd97p-3, 0x1.00c258d9ap-3,
        0x1.f54aad782p-4,
    };
    return values[index];
  }
  template <class Tag>
  COSCOS_INLINE static double lag(int index) {
    static constexpr double values[] = {
        0x0p+0, 0x1.5555555555555p+1, 0x1.999999999999ap+2,
        0x1.8af8af8af8af9p+3, 0x1.4514514514514p+4, 0x1.e4d9364d9364ep+4,
        0x1.525982af70c88p+5, 0x1.c24c24c24c24cp+5, 0x1.2121212121212p+6,
        0x1.691d533845bfp+6, 0x1.b91a4e469391ap+6, 0x1.088beceb5445fp+7,
        0x1.388ae8674a59fp+7, 0x1.6c8a0ce512957p+7, 0x1.a4895168f33fcp+7,
        0x1.e088af69a5723p+7, 0x1.1044110441104p+8, 0x1.3243d2c8cf75bp+8,
        0x1.56439b93ab644p+8, 0x1.7c436a447ac43p+8, 0x1.a4433df56ef31p+8,
        0x1.ce4315ed1f829p+8,
    };
    return values[index];
  }
};

}  // namespace coscos::kernel
