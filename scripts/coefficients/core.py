"""The methods for cos(cos x)."""

from collections.abc import Callable

from mpmath import mp

from coefficients.fitting import DOUBLE, FLOAT, Format, fit_symmetric, header
from definitions import J0, METHODS, Real

# Half a period, half the widest narrow interval, and the slack of a rounded multiple of pi.
REACH = mp.pi / 2 + mp.mpf("0.275")
TERMS = {FLOAT: 10, DOUBLE: 18}


def fit_method(antiderivative: Callable[[Real], Real], form: Format) -> list[Real]:
    """Q with F(r) = J0 r + r Q(r^2). Fits F', whose error narrow intervals see."""
    return fit_symmetric(
        lambda r: mp.diff(antiderivative, r) - J0,
        lambda i, r: (2 * i + 1) * r ** (2 * i),
        REACH,
        TERMS[form],
        form,
    )


def method_coefficients(form: Format) -> str:
    methods = "\n\n".join(form.polynomial(name, fit_method(f, form)) for name, f in METHODS.items())
    return f"""\
template <>
struct Coefficients<{form.name}> {{
{form.constant("j0", J0)}
{form.constant("pi_high", +mp.pi)}
{form.constant("pi_low", mp.pi - form.round(+mp.pi))}
{form.constant("inverse_pi", 1 / mp.pi)}

{methods}
}};"""


def text() -> str:
    cases = "\n".join(
        f"    case Method::{name}: return Coefficients<T>::{name}();" for name in METHODS
    )
    body = f"""\
// For each method, Q in F(r) = J0 r + r Q(r^2), on |r| <= pi/2 + 0.275.
template <class T>
struct Coefficients;

{method_coefficients(FLOAT)}

{method_coefficients(DOUBLE)}

template <class T>
using MethodPolynomials = decltype(Coefficients<T>::exact());

// Method::fast uses those of `exact` wherever it has no cheaper path. A value that names no method
// gets polynomials that give NaN.
template <class T>
COSCOS_INLINE constexpr MethodPolynomials<T> polynomials_of(Method method) {{
  switch (method) {{
    case Method::fast:
{cases}
  }}
  return {{{{Limits<T>::nan}}}};
}}"""
    return header(['"coscos/kernel/common/polynomial.hpp"', '"coscos/method.hpp"'], body)
