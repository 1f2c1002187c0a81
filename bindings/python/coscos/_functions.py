"""Integrals, means and expectations."""

from typing import Any, Literal

from numpy.typing import ArrayLike

from coscos import _native
from coscos._calls import call, task

Method = Literal["exact", "c1", "c2", "fast"]
Outer = Literal["cos", "sin", "expi"]
Inner = Literal["cos", "sin"]
Density = Literal["normal", "laplace", "uniform"]


def integrate(
    lower: ArrayLike,
    upper: ArrayLike,
    *,
    method: Method = "exact",
    out: Any = None,
    outer: Outer = "cos",
    inner: Inner = "cos",
    amplitude: ArrayLike = 1,
    depth: ArrayLike = 1,
    frequency: ArrayLike = 1,
    phase: ArrayLike = 0,
    carrier: ArrayLike = 0,
    offset: ArrayLike = 0,
    **keywords: Any,
) -> Any:
    """The integral of cos(cos x), or of another composite, from `lower` to `upper`.

    The integrand is ``amplitude * outer(depth * inner(frequency * x + phase) + carrier * x +
    offset)``.

    Parameters
    ----------
    lower, upper : array_like
        The limits, in either order.
    method : {"exact", "c1", "c2", "fast"}
        Costa's closed forms "c1" and "c2" cost the same as "exact". They need outer "cos", a
        depth of 1 or -1, and no carrier or offset. "fast" takes half the time for cos(cos x) in
        float64, with an error of up to ``error_bound("fast")``. Elsewhere it computes "exact".
    out : ndarray, optional
        Where to put the result. It may be an input.
    outer : {"cos", "sin", "expi"}
        With "expi", exp(it), the result is complex.
    inner : {"cos", "sin"}
    amplitude, depth, frequency, phase, carrier, offset : array_like
        They broadcast with the limits. The size of `depth` is at most 1e5.
    **keywords
        Those of any ufunc, such as `where`.

    Returns
    -------
    scalar or array, of the inputs' kind
        For cos(cos x), within 4 ULP, and float32 for float32 limits. Otherwise in double, within
        ``16 * eps * |amplitude| * (1 + |depth|) * |upper - lower|``, and NaN where an input is
        not finite.

    Raises
    ------
    ValueError
        For an unknown name, a depth past the limit, or a method that does not apply.
    """
    inputs = (lower, upper, amplitude, depth, frequency, phase, carrier, offset)
    return call(task("integrate", outer, inner, method), inputs, out, keywords)


def mean(
    lower: ArrayLike,
    upper: ArrayLike,
    *,
    method: Method = "exact",
    out: Any = None,
    outer: Outer = "cos",
    inner: Inner = "cos",
    amplitude: ArrayLike = 1,
    depth: ArrayLike = 1,
    frequency: ArrayLike = 1,
    phase: ArrayLike = 0,
    carrier: ArrayLike = 0,
    offset: ArrayLike = 0,
    **keywords: Any,
) -> Any:
    """The integral divided by ``upper - lower``, or the integrand if the limits are equal.

    Takes the arguments of `integrate`, and always computes in double.
    """
    inputs = (lower, upper, amplitude, depth, frequency, phase, carrier, offset)
    return call(task("mean", outer, inner, method), inputs, out, keywords)


def expectation(
    centre: ArrayLike,
    deviation: ArrayLike,
    *,
    density: Density = "normal",
    method: Literal["exact"] = "exact",
    out: Any = None,
    outer: Outer = "cos",
    inner: Inner = "cos",
    amplitude: ArrayLike = 1,
    depth: ArrayLike = 1,
    frequency: ArrayLike = 1,
    phase: ArrayLike = 0,
    carrier: ArrayLike = 0,
    offset: ArrayLike = 0,
    **keywords: Any,
) -> Any:
    """The mean of f(X), where f is the integrand of `integrate` and X is spread around `centre`.

    Parameters
    ----------
    centre, deviation : array_like
        The mean and the standard deviation of X, whatever the density.
    density : {"normal", "laplace", "uniform"}

    The other arguments are those of `integrate`, without its methods "c1" and "c2".

    Returns
    -------
    scalar or array, of the inputs' kind
        Within ``16 * eps * |amplitude| * (1 + |depth|)``. NaN where the deviation is negative, or
        an input is not finite.
    """
    inputs = (centre, deviation, amplitude, depth, frequency, phase, carrier, offset)
    return call(task("expectation", outer, inner, density, method), inputs, out, keywords)


def upper_limit(
    lower: ArrayLike, area: ArrayLike, *, method: Method = "exact", out: Any = None, **keywords: Any
) -> Any:
    """The u for which the integral of cos(cos x) from `lower` to u is `area`.

    It is within ``eps * (abs(u) + 16 * abs(u - lower))`` of the root of the method's formula.
    """
    return call(task("upper_limit", method), (lower, area), out, keywords)


def antiderivative(
    x: ArrayLike, *, method: Method = "exact", out: Any = None, **keywords: Any
) -> Any:
    """F(x), the integral of cos(cos t) from 0 to `x`. It is as accurate as `integrate`."""
    return call(task("antiderivative", method), (x,), out, keywords)


def derivative(x: ArrayLike, *, method: Method = "exact", out: Any = None, **keywords: Any) -> Any:
    """The derivative of `antiderivative`, and as accurate. For "exact" it is cos(cos x)."""
    return call(task("derivative", method), (x,), out, keywords)


def error_bound(method: Method) -> float:
    """The largest distance between the method's integral of cos(cos x) and the true one."""
    return _native.error_bound(str(method))
