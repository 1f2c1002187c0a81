// scripts/generate_coefficients.py writes this file. Do not edit it by hand.
// clang-format off
#pragma once

#include "coscos/kernel/common/polynomial.hpp"

namespace coscos::kernel {

struct FastCoefficients {
  // Q in F(pi t) = J0 pi t + t Q(t^2), a minimax fit on |t| <= 1/2 that is 0 at both ends.
  COSCOS_INLINE static constexpr Polynomial<double, 7> periodic() {
    return {{
        -0x1.69be4006a3e63p-1, 0x1.164d51158565cp+2, -0x1.91d8259e216cbp+2,
        -0x1.1c229f34a426p+1, 0x1.08bd82d4e74cap+4, -0x1.53e408f42934dp+4,
        0x1.594a8af8736fep+3,
    }};
  }
};

}  // namespace coscos::kernel
