"""SciPy's two von Mises distributions, computed by coscos.

They are instances of a subclass of SciPy's own, so they have all its methods and conventions.

>>> from coscos.stats import vonmises
>>> print(f"{vonmises(30).cdf(-2):.6e}")
2.879855e-20
"""

from collections.abc import Callable
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np

from coscos import vonmises as functions
from coscos._extras import needs

with needs("scipy", "coscos.stats"):
    from scipy import integrate, optimize, stats

__all__ = ["vonmises", "vonmises_line"]

# Above this kappa NumPy's sampler loses its digits, and from about 2e16 it never returns.
_LARGEST_FOR_NUMPY = 1e8
_LARGEST_KAPPA = 1e30


@cache
def _gauss_rule() -> tuple[Any, Any]:
    """The nodes and weights of a Gauss-Legendre rule on [0, 1]."""
    nodes, weights = np.polynomial.legendre.leggauss(64)
    return (nodes + 1) / 2, weights / 2


def _cuts(lower: float, upper: float, kappa: float) -> list[float]:
    """Cuts an interval around each mode in it, so that adaptive quadrature cannot miss a peak."""
    offsets = np.minimum(np.array([0, 3, 8, 16, 40]) / np.sqrt(1 + kappa), np.pi)
    modes = 2 * np.pi * np.arange(round(lower / (2 * np.pi)), round(upper / (2 * np.pi)) + 1)
    points = np.unique(np.add.outer(modes, [*offsets, *-offsets]))
    return [lower, *points[(lower < points) & (points < upper)], upper]


def _spread(angles: Any, loc: float, *, moves: bool) -> tuple[float, float]:
    """Returns the mean direction near `loc`, or `loc` itself, and the circular variance around it.

    The variance is the mean of 2 sin^2((x - loc) / 2), in which nothing cancels.
    """
    difference = angles - loc
    taken = angles - difference
    lost = ((angles - (difference + taken)) + (taken - loc)) / 2
    half = np.exp(0.5j * difference) * np.exp(1j * lost)
    shift = float(np.angle(np.mean(half * half))) if moves else 0.0
    return loc + shift, float(2 * np.mean((half * np.exp(-0.5j * shift)).imag ** 2))


def _kappa_of(variance: float) -> float:
    """Inverts the circular variance, if it is below 1/2. The result is at most 1e30."""
    if variance <= functions.circular_variance(_LARGEST_KAPPA):
        return _LARGEST_KAPPA

    def excess(kappa: float) -> Any:
        return functions.circular_variance(kappa) / variance - 1

    return float(optimize.brentq(excess, 0.25 / variance, min(1 / variance, _LARGEST_KAPPA)))


# A program may later replace scipy.stats.vonmises by ours, so we look its class up only once.
_ScipyClass: Any = type(stats.vonmises)


class _Parent(_ScipyClass):  # type: ignore[misc]
    # For moments or censored data, SciPy's fit calls that of the instance's parent class. That has
    # to be the generic one, or it would call itself for ever.
    fit = stats.rv_continuous.fit


class vonmises_gen(_Parent):
    """A von Mises continuous random variable: see `scipy.stats.vonmises`.

    `vonmises` is on the circle, and its cdf gains 1 with each turn. `vonmises_line` is confined to
    [-pi, pi], before `loc` and `scale`. Results are NaN past kappa = 1e30.

    %(before_notes)s
    """

    # SciPy's make_distribution reads this. Its classes have no periodic form, so they get one turn.
    _support = (-np.pi, np.pi)

    def _pdf(self, x: Any, kappa: Any) -> Any:
        return functions.pdf(x, kappa)

    def _logpdf(self, x: Any, kappa: Any) -> Any:
        return functions.logpdf(x, kappa)

    def _cdf(self, x: Any, kappa: Any) -> Any:
        return functions.cdf(x, kappa)

    def _sf(self, x: Any, kappa: Any) -> Any:
        return functions.sf(x, kappa)

    def _logcdf(self, x: Any, kappa: Any) -> Any:
        return functions.logcdf(x, kappa)

    def _logsf(self, x: Any, kappa: Any) -> Any:
        return functions.logsf(x, kappa)

    def _ppf(self, q: Any, kappa: Any) -> Any:
        # SciPy's `expect` inverts the cdf beyond the first turn too.
        beyond = (q < 0) | (q > 1)
        if not np.any(beyond):
            return functions.ppf(q, kappa)
        turns = np.where(beyond, np.floor(q), 0)
        return functions.ppf(q - turns, kappa) + 2 * np.pi * turns

    def _isf(self, q: Any, kappa: Any) -> Any:
        return functions.isf(q, kappa)

    def _entropy(self, kappa: Any) -> Any:
        return functions.entropy(kappa)

    def _munp(self, n: Any, kappa: Any) -> Any:
        """The moments of one turn, by a Gauss rule over the part where the density matters."""
        n, kappa = (np.asarray(each, float)[..., None] for each in (n, kappa))
        nodes, weights = _gauss_rule()
        with np.errstate(divide="ignore"):
            reach = 2 * np.arcsin(np.sqrt(np.minimum((25 + n) / kappa, 1)))
        x = reach * nodes
        return np.sum((1 + (-1) ** n) * reach * weights * x**n * functions.pdf(x, kappa), axis=-1)

    def _rvs(self, kappa: Any, size: Any = None, random_state: Any = None) -> Any:
        large = kappa > _LARGEST_FOR_NUMPY
        draws = random_state.vonmises(0.0, np.where(large, 0, kappa), size=size)
        if not np.any(large):
            return draws
        return np.where(large, functions.ppf(random_state.uniform(size=size), kappa), draws)

    def fit(self, data: Any, *args: Any, **kwds: Any) -> Any:
        """Estimates the parameters; see `scipy.stats.vonmises.fit`. Tight data keeps its digits."""
        kappa, loc, scale = _ScipyClass.fit(self, data, *args, **kwds)
        by_likelihood = kwds.get("method", "mle").lower() == "mle" and not kwds.get("superfit")
        is_censored = isinstance(data, stats.CensoredData)
        if np.isfinite(self.a) or not by_likelihood or (is_censored and data.num_censored()):
            return kappa, loc, scale

        angles = np.ravel(np.asarray(data._uncensor() if is_censored else data, float))
        fixed = kwds.get("floc")
        centre, variance = _spread(angles, loc if fixed is None else fixed, moves=fixed is None)
        if variance >= 0.5:
            return kappa, loc, scale
        # Equal angles have no finite estimate, so they keep SciPy's conventional one.
        are_equal = variance == 0 or (fixed is None and np.ptp(angles) == 0)
        if not are_equal and all(kwds.get(name) is None for name in ("f0", "fkappa", "fix_kappa")):
            kappa = _kappa_of(variance)
        return kappa, np.float64(centre if abs(centre) <= np.pi else loc), scale

    def rvs(self, *args: Any, **kwds: Any) -> Any:
        draws = stats.rv_continuous.rvs(self, *args, **kwds)
        parameters = {name: kwds[name] for name in kwds.keys() - {"random_state", "discrete"}}
        (kappa,), *_ = self._parse_args_rvs(*args, **parameters)
        # SciPy wraps every draw like this. We keep its last bits, unless that rounding would spoil
        # a narrow distribution, or the wrapping would move a draw on the line out of its support.
        wrapped = np.mod(draws + np.pi, 2 * np.pi) - np.pi
        inside = np.abs(draws) < np.pi
        as_drawn = np.where(inside, kappa > _LARGEST_FOR_NUMPY, np.isfinite(self.a))
        return np.where(as_drawn, draws, wrapped)[()]

    def expect(
        self,
        func: Callable[[float], Any] | None = None,
        args: tuple[Any, ...] = (),
        loc: float = 0,
        scale: float = 1,
        lb: float | None = None,
        ub: float | None = None,
        conditional: bool = False,
        **kwds: Any,
    ) -> Any:
        """The expected value of `func`; see `scipy.stats.rv_continuous.expect`.

        By default the limits are half a turn either side of `loc`, which is pi times `scale`.
        """
        lower = -np.pi if lb is None else np.clip((lb - loc) / scale, self.a, self.b)
        upper = np.pi if ub is None else np.clip((ub - loc) / scale, self.a, self.b)
        is_usual = scale > 0 and np.all(self._argcheck(*args)) and abs(upper - lower) < 1e4
        if not is_usual or kwds.keys() & {"weight", "points"}:
            limits = loc + scale * lower, loc + scale * upper
            return super().expect(func, args, loc, scale, *limits, conditional, **kwds)

        (kappa,) = np.ravel(args)
        function = func or (lambda x: x)

        def integrand(t: float) -> Any:
            return function(loc + scale * t) * functions.pdf(t, kappa)

        cuts = _cuts(min(lower, upper), max(lower, upper), kappa)
        total = sum(integrate.quad(integrand, a, b, **kwds)[0] for a, b in pairwise(cuts))
        if conditional:
            return np.asarray(total / functions.probability(cuts[0], cuts[-1], kappa))[()]
        return np.asarray(total if lower <= upper else -total)[()]

    def ppf(self, q: Any, *args: Any, **kwds: Any) -> Any:
        return self._within_turn(super().ppf(q, *args, **kwds), args, kwds)

    def isf(self, q: Any, *args: Any, **kwds: Any) -> Any:
        return self._within_turn(super().isf(q, *args, **kwds), args, kwds)

    def _within_turn(self, x: Any, args: Any, kwds: Any) -> Any:
        """Adding `loc` can round a quantile into the next turn, where a tail is negative."""
        _, loc, scale = self._parse_args(*args, **kwds)
        if np.isfinite(self.a) or not np.any(loc):
            return x
        with np.errstate(all="ignore"):
            outside = np.isfinite(x) & (np.abs(x - np.asarray(loc)) / scale > np.pi)
        return np.where(outside, np.nextafter(x, loc), x)[()] if outside.any() else x


vonmises = vonmises_gen(name="vonmises")
vonmises_line = vonmises_gen(a=-np.pi, b=np.pi, name="vonmises_line")
