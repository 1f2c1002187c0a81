"""The polynomial of the method `fast`."""

from mpmath import mp

from coefficients.fitting import DOUBLE, header, minimax
from definitions import J0, Real, exact

TERMS = 7


def fit() -> list[Real]:
    """Returns Q, where t Q(t^2) approximates the periodic part of F at x = pi t.

    Q has the factor 1 - 4 t^2, so that the approximation is continuous at t = +-1/2.
    """
    other_factor = minimax(
        lambda t: exact(mp.pi * t) - J0 * mp.pi * t,
        lambda i, t: t ** (2 * i + 1) * (1 - 4 * t * t),
        [mp.sin(mp.pi * j / 2000) / 2 for j in range(1, 1000)],
        TERMS - 1,
    )
    return [a - 4 * b for a, b in zip([*other_factor, 0], [0, *other_factor], strict=True)]


def text() -> str:
    body = f"""\
struct FastCoefficients {{
  // Q in F(pi t) = J0 pi t + t Q(t^2), a minimax fit on |t| <= 1/2 that is 0 at both ends.
{DOUBLE.polynomial("periodic", fit())}
}};"""
    return header(['"coscos/kernel/common/polynomial.hpp"'], body)
