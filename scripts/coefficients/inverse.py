"""The polynomials that start and steer the Newton step of upper_limit."""

from collections.abc import Callable

from mpmath import mp

from coefficients.fitting import DOUBLE, FLOAT, Format, header, interpolate
from definitions import J0, METHODS, Real

# The terms of each polynomial, and its largest error. Newton's step squares that error.
GUESS = {FLOAT: (10, 7e-4), DOUBLE: (26, 3e-8)}
STEP = {FLOAT: (8, 2e-4), DOUBLE: (18, 2e-9)}


def fit_guess(antiderivative: Callable[[Real], Real], form: Format) -> list[Real]:
    def periodic_part(w: Real) -> Real:
        t = mp.sqrt(w + mp.one / 8)
        root = mp.findroot(lambda x: antiderivative(x) - J0 * mp.pi * t, mp.pi * t)
        return (root - mp.pi * t) / t

    return interpolate(periodic_part, -mp.one / 8, mp.one / 8, *GUESS[form])


def fit_step(antiderivative: Callable[[Real], Real], form: Format) -> list[Real]:
    return interpolate(
        lambda s: 1 / mp.diff(antiderivative, mp.sqrt(s)), 0, (mp.pi / 2) ** 2, *STEP[form]
    )


def inverse_coefficients(form: Format) -> str:
    polynomials = "\n\n".join(
        form.polynomial(f"{name}_guess", fit_guess(f, form))
        + "\n"
        + form.polynomial(f"{name}_step", fit_step(f, form))
        for name, f in METHODS.items()
    )
    return f"""\
template <>
struct InverseCoefficients<{form.name}> {{
{form.constant("inverse_j0", 1 / J0)}
{form.constant("inverse_period_area", 1 / (J0 * mp.pi))}

{polynomials}
}};"""


def text() -> str:
    cases = "\n".join(
        f"    case Method::{name}: return {{q, All::{name}_guess(), All::{name}_step()}};"
        for name in METHODS
    )
    body = f"""\
// For each method, `guess` is R in F^-1(J0 pi t) = pi t + t R(t^2 - 1/8), on |t| <= 1/2. The shift
// by 1/8 keeps its coefficients from cancelling. `step` is 1 / F'(r) in powers of r^2.
template <class T>
struct InverseCoefficients;

{inverse_coefficients(FLOAT)}

{inverse_coefficients(DOUBLE)}

template <class T>
struct InversePolynomials {{
  MethodPolynomials<T> q;
  decltype(InverseCoefficients<T>::exact_guess()) guess;
  decltype(InverseCoefficients<T>::exact_step()) step;
}};

// A value that names no method gets polynomials that give NaN.
template <class T>
COSCOS_INLINE constexpr InversePolynomials<T> inverse_polynomials_of(Method method) {{
  using All = InverseCoefficients<T>;
  const MethodPolynomials<T> q = polynomials_of<T>(method);
  switch (method) {{
    case Method::fast:
{cases}
  }}
  return {{q, {{}}, {{}}}};
}}"""
    return header(['"coscos/kernel/core/coefficients.hpp"'], body)
