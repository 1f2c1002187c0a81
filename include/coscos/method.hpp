// The choices that the kernels share with the interface. C++17, since device code includes it.
#pragma once

// A missing file is a fatal error, so this is the only message that the compiler prints.
#if __cplusplus < 201703L
#include <coscos needs C++20, or C++17 for its CUDA headers. Compile with -std=c++20>
#endif

namespace coscos {

enum class Method {
  exact,  ///< The integral itself, to rounding.
  c1,     ///< Costa's first closed form: off by 4.9e-4 at most.
  c2,     ///< Costa's second closed form: off by 9.2e-6 at most.
  fast,   ///< Off by 4e-9 at most, in half the time. Without a cheaper path, a call computes
          ///< `exact`.
};

enum class Outer {
  cos,
  sin,
  expi,  ///< e^(it): cosine and sine at once, as a complex number.
};

enum class Inner { cos, sin };

/// With s the standard deviation, the Laplace density has scale s / sqrt 2, and the uniform one
/// reaches sqrt 3 s either side.
enum class Density { normal, laplace, uniform };

/// The largest |depth| of a composite.
inline constexpr double max_depth = 1e5;

namespace vonmises {
/// The largest concentration. Past it, a huge x could not be placed finely enough in its turn.
inline constexpr double max_kappa = 1e30;
}  // namespace vonmises

}  // namespace coscos
