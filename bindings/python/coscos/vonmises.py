"""The von Mises distribution, whose density is ``exp(kappa cos(x - loc)) / (2 pi I0(kappa))``.

These are plain functions, which take the keywords of a ufunc; `coscos.stats` has SciPy's classes.
A result of size p > 1e-300 has a relative error of at most ``4 eps (8 + |ln p|)``, in
both tails. An element is NaN unless its inputs are finite, 0 <= kappa <= 1e30 and 0 <= q <= 1.

`resultant`, `resultant_dkappa`, `circular_variance` and `entropy` take kappa alone. A star import
leaves them out, so that it cannot hide another `entropy`.
"""

from typing import Any

from numpy.typing import ArrayLike

from coscos._calls import call, task

__all__ = [
    "cdf",
    "cdf_dkappa",
    "isf",
    "logcdf",
    "logpdf",
    "logsf",
    "pdf",
    "ppf",
    "ppf_dkappa",
    "probability",
    "sf",
]


def pdf(
    x: ArrayLike, kappa: ArrayLike, loc: ArrayLike = 0, *, out: Any = None, **keywords: Any
) -> Any:
    """The density."""
    return call(task("vonmises.pdf"), (x, kappa, loc), out, keywords)


def logpdf(
    x: ArrayLike, kappa: ArrayLike, loc: ArrayLike = 0, *, out: Any = None, **keywords: Any
) -> Any:
    """The logarithm of the density, finite where that underflows."""
    return call(task("vonmises.logpdf"), (x, kappa, loc), out, keywords)


def cdf(
    x: ArrayLike, kappa: ArrayLike, loc: ArrayLike = 0, *, out: Any = None, **keywords: Any
) -> Any:
    """The probability from ``loc - pi`` to `x`. It gains 1 with each turn."""
    return call(task("vonmises.cdf"), (x, kappa, loc), out, keywords)


def sf(
    x: ArrayLike, kappa: ArrayLike, loc: ArrayLike = 0, *, out: Any = None, **keywords: Any
) -> Any:
    """``1 - cdf``, accurate where that is small."""
    return call(task("vonmises.sf"), (x, kappa, loc), out, keywords)


def logcdf(
    x: ArrayLike, kappa: ArrayLike, loc: ArrayLike = 0, *, out: Any = None, **keywords: Any
) -> Any:
    """The logarithm of `cdf`, finite where that underflows."""
    return call(task("vonmises.logcdf"), (x, kappa, loc), out, keywords)


def logsf(
    x: ArrayLike, kappa: ArrayLike, loc: ArrayLike = 0, *, out: Any = None, **keywords: Any
) -> Any:
    """The logarithm of `sf`, finite where that underflows."""
    return call(task("vonmises.logsf"), (x, kappa, loc), out, keywords)


def ppf(
    q: ArrayLike, kappa: ArrayLike, loc: ArrayLike = 0, *, out: Any = None, **keywords: Any
) -> Any:
    """The inverse of `cdf`, from ``loc - pi`` at 0 to ``loc + pi`` at 1."""
    return call(task("vonmises.ppf"), (q, kappa, loc), out, keywords)


def isf(
    q: ArrayLike, kappa: ArrayLike, loc: ArrayLike = 0, *, out: Any = None, **keywords: Any
) -> Any:
    """The inverse of `sf`."""
    return call(task("vonmises.isf"), (q, kappa, loc), out, keywords)


def probability(
    lower: ArrayLike,
    upper: ArrayLike,
    kappa: ArrayLike,
    loc: ArrayLike = 0,
    *,
    out: Any = None,
    **keywords: Any,
) -> Any:
    """``cdf(upper) - cdf(lower)``, accurate however short or unlikely the arc."""
    return call(task("vonmises.probability"), (lower, upper, kappa, loc), out, keywords)


def cdf_dkappa(
    x: ArrayLike, kappa: ArrayLike, loc: ArrayLike = 0, *, out: Any = None, **keywords: Any
) -> Any:
    """The derivative of the cdf in kappa. It is accurate in both tails."""
    return call(task("vonmises.cdf_dkappa"), (x, kappa, loc), out, keywords)


def ppf_dkappa(
    x: ArrayLike, kappa: ArrayLike, loc: ArrayLike = 0, *, out: Any = None, **keywords: Any
) -> Any:
    """The derivative in kappa of the quantile that lies at x.

    It is minus cdf_dkappa over the density, and never underflows.
    """
    return call(task("vonmises.ppf_dkappa"), (x, kappa, loc), out, keywords)


def circular_variance(kappa: ArrayLike, *, out: Any = None, **keywords: Any) -> Any:
    """The circular variance. It is 1 - I1(kappa) / I0(kappa), accurate where that is small."""
    return call(task("vonmises.circular_variance"), (kappa,), out, keywords)


def resultant(kappa: ArrayLike, *, out: Any = None, **keywords: Any) -> Any:
    """The mean resultant length. It is I1(kappa) / I0(kappa)."""
    return call(task("vonmises.resultant"), (kappa,), out, keywords)


def resultant_dkappa(kappa: ArrayLike, *, out: Any = None, **keywords: Any) -> Any:
    """The derivative of the mean resultant length in kappa.

    It is also the Fisher information of kappa.
    """
    return call(task("vonmises.resultant_dkappa"), (kappa,), out, keywords)


def entropy(kappa: ArrayLike, *, out: Any = None, **keywords: Any) -> Any:
    """The entropy. It is in nats."""
    return call(task("vonmises.entropy"), (kappa,), out, keywords)
