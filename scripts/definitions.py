"""The three methods in mpmath, as the paper defines them, for the coefficients and the figures."""

from collections.abc import Callable
from typing import Any, TypeAlias

from mpmath import mp

mp.dps = 80

Real: TypeAlias = Any  # an mpmath number; mpmath ships no types
J0 = mp.besselj(0, 1)
KA = 2 * (mp.cos(1) - J0) / (mp.cos(1) - mp.sin(1))
KB = (1 - J0) / (1 - mp.sin(1))
K = (KA + KB) / 2
SERIES = [(-1) ** n * mp.besselj(2 * n, 1) / n for n in range(1, 25)]


def p_tilde(x: Real) -> Real:
    """The paper's periodic part, continued to 0."""
    return (mp.sin(1) * mp.cos(x) - mp.sin(mp.cos(x))) / mp.sin(x) if x else mp.zero


def exact(x: Real) -> Real:
    return J0 * x + mp.fsum(c * mp.sin(2 * n * x) for n, c in enumerate(SERIES, 1))


def c1(x: Real) -> Real:
    return J0 * x + K * p_tilde(x)


def c2(x: Real) -> Real:
    return J0 * x + ((KA - KB) / 2 * mp.cos(2 * x) + K) * p_tilde(x)


# In the order of coscos::Method.
METHODS: dict[str, Callable[[Real], Real]] = {"exact": exact, "c1": c1, "c2": c2}
