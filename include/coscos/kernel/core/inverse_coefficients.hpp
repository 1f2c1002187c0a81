// scripts/generate_coefficients.py writes this file. Do not edit it by hand.
// clang-format off
#pragma once

#include "coscos/kernel/core/coefficients.hpp"

namespace coscos::kernel {

// For each method, `guess` is R in F^-1(J0 pi t) = pi t + t R(t^2 - 1/8), on |t| <= 1/2. The shift
// by 1/8 keeps its coefficients from cancelling. `step` is 1 / F'(r) in powers of r^2.
template <class T>
struct InverseCoefficients;

template <>
struct InverseCoefficients<float> {
  static constexpr float inverse_j0 = 0x1.4e8dd8p+0F;
  static constexpr float inverse_period_area = 0x1.a9f7acp-2F;

  COSCOS_INLINE static constexpr Polynomial<float, 10> exact_guess() {
    return {{
        0x1.234484p-2F, -0x1.bb043ap+1F, 0x1.c0d7bap+3F,
        -0x1.e46766p+5F, 0x1.e2571cp+8F, -0x1.4d121ep+11F,
        -0x1.1f5eeep+14F, 0x1.c87626p+16F, 0x1.a32e7ep+20F,
        -0x1.3bdce4p+23F,
    }};
  }
  COSCOS_INLINE static constexpr Polynomial<float, 8> exact_step() {
    return {{
        0x1.d9c35p+0F, -0x1.6e8866p+0F, 0x1.62b54ep+0F,
        -0x1.1022bcp+0F, 0x1.379246p-1F, -0x1.d3699ap-3F,
        0x1.9035fep-5F, -0x1.254e08p-8F,
    }};
  }

  COSCOS_INLINE static constexpr Polynomial<float, 10> c1_guess() {
    return {{
        0x1.24017p-2F, -0x1.bbae4cp+1F, 0x1.c0a364p+3F,
        -0x1.e1a002p+5F, 0x1.cf5c4cp+8F, -0x1.3d0bp+11F,
        -0x1.009eb2p+14F, 0x1.962d9ap+16F, 0x1.855454p+20F,
        -0x1.234f96p+23F,
    }};
  }
  COSCOS_INLINE static constexpr Polynomial<float, 8> c1_step() {
    return {{
        0x1.d8f496p+0F, -0x1.67266p+0F, 0x1.51f8dep+0F,
        -0x1.f94a54p-1F, 0x1.1c558cp-1F, -0x1.a601cp-3F,
        0x1.66ee82p-5F, -0x1.05ed54p-8F,
    }};
  }

  COSCOS_INLINE static constexpr Polynomial<float, 10> c2_guess() {
    return {{
        0x1.234582p-2F, -0x1.bb0818p+1F, 0x1.c0e892p+3F,
        -0x1.e48262p+5F, 0x1.e2127cp+8F, -0x1.4cd16ep+11F,
        -0x1.1eae48p+14F, 0x1.c74d6ap+16F, 0x1.a29d8ap+20F,
        -0x1.3b5f6p+23F,
    }};
  }
  COSCOS_INLINE static constexpr Polynomial<float, 8> c2_step() {
    return {{
        0x1.d9c362p+0F, -0x1.6e73e8p+0F, 0x1.6263aep+0F,
        -0x1.0fa53p+0F, 0x1.36c8bcp-1F, -0x1.d20118p-3F,
        0x1.8ee15p-5F, -0x1.2445p-8F,
    }};
  }
};

template <>
struct InverseCoefficients<double> {
  static constexpr double inverse_j0 = 0x1.4e8dd77f76586p+0;
  static constexpr double inverse_period_area = 0x1.a9f7ac3000be1p-2;

  COSCOS_INLINE static constexpr Polynomial<double, 26> exact_guess() {
    return {{
        0x1.23268ad0626afp-2, -0x1.baed521c7f392p+1, 0x1.cc6a0a253fc4ep+3,
        -0x1.f615e78c73d79p+5, 0x1.34aabc0627d3dp+8, -0x1.90f3089a458c9p+10,
        0x1.0a5e132cd66ebp+13, -0x1.711e0a0d0be54p+15, 0x1.6c298e48d7c69p+18,
        -0x1.0ee95d1581a81p+21, -0x1.effd170c8a503p+24, 0x1.98f235510f739p+27,
        0x1.53cb337aeff02p+33, -0x1.11372b0c25e2fp+36, -0x1.c00c1bc67d9c8p+40,
        0x1.690804e6065a5p+43, 0x1.9c706ee2fdfc6p+47, -0x1.4c283dcd5bbcdp+50,
        -0x1.f22c2e301bb3cp+53, 0x1.9130395c1906p+56, 0x1.821d16d496071p+59,
        -0x1.36dc5377e498bp+62, -0x1.5ab4fe1d5106ap+64, 0x1.1710764fe79c6p+67,
        0x1.1824986fa9167p+68, -0x1.c2b69be47c62cp+70,
    }};
  }
  COSCOS_INLINE static constexpr Polynomial<double, 18> exact_step() {
    return {{
        0x1.d9cf0f0eabfc1p+0, -0x1.70f4ea7de3755p+0, 0x1.79472996e1207p+0,
        -0x1.6754125ffb3e6p+0, 0x1.573e07d241051p+0, -0x1.45ae655ca970ep+0,
        0x1.2ef9cf90bb3efp+0, -0x1.0c9ae1c084a77p+0, 0x1.b3eb72b9eff08p-1,
        -0x1.360b84b8e9291p-1, 0x1.73d796ad5245ep-2, -0x1.6bcef5128f665p-3,
        0x1.19cf7b9720a1dp-4, -0x1.4ebf5dc526c1dp-6, 0x1.24882a8770299p-8,
        -0x1.61250a7d654f7p-11, 0x1.066574a0ac90dp-14, -0x1.6917752f5ada4p-19,
    }};
  }

  COSCOS_INLINE static constexpr Polynomial<double, 26> c1_guess() {
    return {{
        0x1.23e5fc5852d7dp-2, -0x1.bb9975b2a3e9fp+1, 0x1.cb3d00d595d41p+3,
        -0x1.f1b61e3ec8bbbp+5, 0x1.301d1204b1f22p+8, -0x1.8895bc9f1930dp+10,
        0x1.041a3c136ffdap+13, -0x1.66630d0eae126p+15, 0x1.4b548b0b89368p+18,
        -0x1.e79219170eb9p+20, -0x1.649188f937c87p+24, 0x1.262ff8d7a8218p+27,
        0x1.075a15633e008p+33, -0x1.a493bdc25add5p+35, -0x1.58f78bb1ba8b1p+40,
        0x1.142cf16f5cb96p+43, 0x1.3e62e29b9e154p+47, -0x1.fd786469e94ddp+49,
        -0x1.80e032820c26ep+53, 0x1.33ed68a466a7fp+56, 0x1.2ae660cb8d785p+59,
        -0x1.de2555052d2dcp+61, -0x1.0cf6e3ccc34e3p+64, 0x1.ae269e764c7c4p+66,
        0x1.b477f80daa698p+67, -0x1.5ccf390f1a00bp+70,
    }};
  }
  COSCOS_INLINE static constexpr Polynomial<double, 18> c1_step() {
    return {{
        0x1.d8fe9e20052fbp+0, -0x1.693809b0829f4p+0, 0x1.652a4fd0c24abp+0,
        -0x1.4641991dd8a2dp+0, 0x1.2a7aa65bd1e9p+0, -0x1.0f4e7adf6fe8fp+0,
        0x1.e4e4f03349a51p-1, -0x1.9f2c79bc4379p-1, 0x1.47a7e32431e75p-1,
        -0x1.c878a00dc1d8ap-2, 0x1.0d9fc9442021ep-2, -0x1.04f45a038ff63p-3,
        0x1.911ea66646702p-5, -0x1.d9baf27a92d3bp-7, 0x1.9c33b32fc4d94p-9,
        -0x1.eff79f8fd3809p-12, 0x1.6f91426289362p-15, -0x1.f8c8cee997f7ap-20,
    }};
  }

  COSCOS_INLINE static constexpr Polynomial<double, 26> c2_guess() {
    return {{
        0x1.2327961b8fc7fp-2, -0x1.baf13b92c3293p+1, 0x1.cc75b299c760fp+3,
        -0x1.f6280b8b5ea14p+5, 0x1.34b2964713b8ap+8, -0x1.90f435c205d4fp+10,
        0x1.0a5f48c7216dp+13, -0x1.7115042b56f0bp+15, 0x1.6b59e4a56f245p+18,
        -0x1.0e3842914691dp+21, -0x1.eb74163920f5p+24, 0x1.9531e33db0de9p+27,
        0x1.5163599c06a8p+33, -0x1.0f386f53c8a7ap+36, -0x1.bcca9b5abb751p+40,
        0x1.6654fd88c6fdcp+43, 0x1.99799cbe9d563p+47, -0x1.49b31557b9d11p+50,
        -0x1.ee9b200d6cbb8p+53, 0x1.8e3b2fe32f85p+56, 0x1.7f5fc3c57413bp+59,
        -0x1.3496d2773ccfap+62, -0x1.5845617227576p+64, 0x1.150b6136e025dp+67,
        0x1.1636476ab23a1p+68, -0x1.bf82cd3ed5c86p+70,
    }};
  }
  COSCOS_INLINE static constexpr Polynomial<double, 18> c2_step() {
    return {{
        0x1.d9cf0f0ebd173p+0, -0x1.70dcd134aee9ep+0, 0x1.78d2db099e60ep+0,
        -0x1.66482618e769ep+0, 0x1.55887865f6f1fp+0, -0x1.435c9fa44b5bcp+0,
        0x1.2c34bffa99a74p+0, -0x1.09ae67e6e783dp+0, 0x1.ae926f30844dep-1,
        -0x1.31ebf3dab12ffp-1, 0x1.6e9eb684ceee2p-2, -0x1.668136280a77fp-3,
        0x1.1597e187db60cp-4, -0x1.49a49b85322c9p-6, 0x1.20023a4a208e6p-8,
        -0x1.5ba066204c52ep-11, 0x1.02433e93badbdp-14, -0x1.635dd4a312067p-19,
    }};
  }
};

template <class T>
struct InversePolynomials {
  MethodPolynomials<T> q;
  decltype(InverseCoefficients<T>::exact_guess()) guess;
  decltype(InverseCoefficients<T>::exact_step()) step;
};

// A value that names no method gets polynomials that give NaN.
template <class T>
COSCOS_INLINE constexpr InversePolynomials<T> inverse_polynomials_of(Method method) {
  using All = InverseCoefficients<T>;
  const MethodPolynomials<T> q = polynomials_of<T>(method);
  switch (method) {
    case Method::fast:
    case Method::exact: return {q, All::exact_guess(), All::exact_step()};
    case Method::c1: return {q, All::c1_guess(), All::c1_step()};
    case Method::c2: return {q, All::c2_guess(), All::c2_step()};
  }
  return {q, {}, {}};
}

}  // namespace coscos::kernel
