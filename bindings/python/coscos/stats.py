"""SciPy's two von Mises distributions, computed by coscos.

They are instances of a subclass of SciPy's own, so they have all its methods and conventions.

>>> from coscos.stats import vonmises
>>> print(f"{vonmises(30).cdf(-2):.6e}")
2.879855e-20
"""

from typing import Any

import numpy as np

from coscos import vonmises as functions
from coscos._extras import needs

with needs("scipy", "coscos.stats"):
    from scipy import stats

__all__ = ["vonmises", "vonmises_line"]


class _Parent(type(stats.vonmises)):  # type: ignore[misc]
    # For moments or censored data, SciPy's fit calls that of the instance's parent class. That has
    # to be the generic one, or it would call itself for ever.
    fit = stats.rv_continuous.fit


class vonmises_gen(_Parent):
    """A von Mises continuous random variable: see `scipy.stats.vonmises`.

    `vonmises` is on the circle, and its cdf gains 1 with each turn. `vonmises_line` is confined to
    [-pi, pi], before `loc` and `scale`. Results are NaN past kappa = 1e30.

    %(before_notes)s
    """

    fit = type(stats.vonmises).fit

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
        # `expect` inverts the cdf beyond the first turn too.
        beyond = (q < 0) | (q > 1)
        if not np.any(beyond):
            return functions.ppf(q, kappa)
        turns = np.where(beyond, np.floor(q), 0)
        return functions.ppf(q - turns, kappa) + 2 * np.pi * turns

    def _isf(self, q: Any, kappa: Any) -> Any:
        return functions.isf(q, kappa)

    def _entropy(self, kappa: Any) -> Any:
        return functions.entropy(kappa)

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
