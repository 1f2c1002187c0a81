// The enumerations and limits that the kernels share with the public interface. This header needs
// only C++17, because device code includes it.
#pragma once

// A missing file is a fatal error, so this is the only message that the compiler prints.
#if __cplusplus < 201703L
#include <coscos needs C++20, or C++17 for its CUDA headers. Compile with -std=c++20>
#endif

namespace coscos {

enum class Method {
  exact,  ///< The integral itself, to rounding.
  c1,     ///< Costa's first closed form. Its error is at most 4.9e-4.
  c2,     ///< Costa's second closed form. Its error is at most 9.2e-6.
  fast,   ///< Its error is at most 4e-9. Where it has no cheaper path, it is `exact`.
};

enum class Outer {
  cos,
  sin,
  expi,  ///< e^(it): cosine and sine at once, as a complex number.
};

enum class Inner { cos, sin };

/// For a standard deviation s, the Laplace density has the scale s / sqrt(2), and the uniform
/// density reaches sqrt(3) s on either side of the centre.
enum class Density { normal, laplace, uniform };

/// The largest |depth| of a composite.
inline constexpr double max_depth = 1e5;

namespace vonmises {
/// The largest concentration. For a larger one, a huge x could not be reduced modulo 2 pi
/// accurately enough.
inline constexpr double max_kappa = 1e30;
}  // namespace vonmises

}  // namespace coscos
