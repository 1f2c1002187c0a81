// The antiderivative of each method, as a user would write it with a library's sine and cosine.
//
// Math supplies the number type T, the value type V (a number or a vector), sin(), cos() and
// sincos().
#pragma once

namespace bench {

template <class Math>
struct Formulas {
  using T = typename Math::T;
  using V = typename Math::V;

  static constexpr T j0 = 0.76519768655796655145;
  static constexpr T ka = 1.4934845248951866309;
  static constexpr T kb = 1.4811314708383378203;
  static constexpr T sin1 = 0.84147098480789650665;

  static V c1(V x) {
    const auto [sine, cosine] = Math::sincos(x);
    return (ka + kb) / 2 * (sin1 * cosine - Math::sin(cosine)) / sine + j0 * x;
  }

  // The paper's factor (ka - kb) / 2 cos 2x + (ka + kb) / 2 is ka - (ka - kb) sin^2 x, which needs
  // no further cosine.
  static V c2(V x) {
    const auto [sine, cosine] = Math::sincos(x);
    return (ka - (ka - kb) * sine * sine) * (sin1 * cosine - Math::sin(cosine)) / sine + j0 * x;
  }

  // The Fourier series, by Clenshaw's recurrence. Float needs three terms, and double seven.
  static V exact(V x) { return series < sizeof(T) == sizeof(float) ? 3 : 7 > (x); }

  // Four terms are the fewest that reach an error of 4e-9.
  static V fast(V x) { return series < sizeof(T) == sizeof(float) ? 3 : 4 > (x); }

  static V integrand(V x) { return Math::cos(Math::cos(x)); }

  // Newton's method on the series, from the linear part. It takes the fewest steps that converge
  // from every start. Each step has one sincos, which also gives the derivative's series.
  static V upper_limit(V lower, V area) {
    constexpr bool in_float = sizeof(T) == sizeof(float);
    const V goal = exact(lower) + area;
    V x = goal / j0;
    for (int step = 0; step < (in_float ? 3 : 4); ++step) {
      const auto [sine, cosine] = Math::sincos(2 * x);
      const V slope = j0 + 2 * terms[0] * cosine + 4 * terms[1] * (2 * cosine * cosine - 1);
      x -= (series < in_float ? 3 : 7 > (x, sine, cosine) - goal) / slope;
    }
    return x;
  }

 private:
  // These are (-1)^n J_2n(1) / n, from n = 1.
  static constexpr T terms[] = {-0.11490348493190048, 1.2383194820549775e-3, -6.97944600079642e-6,
                                2.355586043151e-8,    -5.2612302474e-11,     8.33286363e-14,
                                -9.836297e-17};

  template <int Terms>
  static V series(V x) {
    const auto [sine, cosine] = Math::sincos(2 * x);
    return series<Terms>(x, sine, cosine);
  }

  template <int Terms>
  static V series(V x, V sine, V cosine) {
    V last = V{} + terms[Terms - 1];
    V before{};
    for (int n = Terms - 2; n >= 0; --n) {
      const V next = 2 * cosine * last + (terms[n] - before);
      before = last;
      last = next;
    }
    return last * sine + j0 * x;
  }
};

}  // namespace bench
