"""Each function picks a ufunc and calls it, so NumPy does the broadcasting and the dispatch."""

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from coscos import _native

Method = Literal["exact", "c1", "c2"]
Outer = Literal["cos", "sin", "expi"]
Inner = Literal["cos", "sin"]

_DEFAULTS = (1, 1, 1, 0, 0, 0)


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
) -> Any:
    """The integral of cos(cos x), or of another composite, from `lower` to `upper`.

    The integrand is ``amplitude * outer(depth * inner(frequency * x + phase) + carrier * x +
    offset)``.

    Parameters
    ----------
    lower, upper : array_like
        The limits, in either order.
    method : {"exact", "c1", "c2"}
        Costa's closed forms "c1" and "c2" are no faster. They need outer "cos", a depth of 1 or
        -1, and no carrier or offset.
    out : ndarray, optional
        Where to put the result. It may be an input.
    outer : {"cos", "sin", "expi"}
        With "expi", exp(it), the result is complex.
    inner : {"cos", "sin"}
    amplitude, depth, frequency, phase, carrier, offset : array_like
        They broadcast with the limits. The size of `depth` is at most 1e5.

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
    parameters = (amplitude, depth, frequency, phase, carrier, offset)
    if outer == inner == "cos" and all(map(_is_number, parameters, _DEFAULTS)):
        return _core("integrate", method, out, lower, upper)
    return _composite("integrate", method, out, outer, inner, lower, upper, *parameters)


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
) -> Any:
    """The integral over ``upper - lower``, and the integrand itself where the limits are equal.

    Takes the arguments of `integrate`, and always computes in double.
    """
    parameters = (amplitude, depth, frequency, phase, carrier, offset)
    return _composite("mean", method, out, outer, inner, lower, upper, *parameters)


def antiderivative(x: ArrayLike, *, method: Method = "exact", out: Any = None) -> Any:
    """F(x), the integral of cos(cos t) from 0 to `x`, within 4 ULP."""
    return _core("antiderivative", method, out, x)


def derivative(x: ArrayLike, *, method: Method = "exact", out: Any = None) -> Any:
    """F'(x) of that method, within 4 ULP: cos(cos x) itself for "exact"."""
    return _core("derivative", method, out, x)


def error_bound(method: Method) -> float:
    """The furthest that the method's integral of cos(cos x) is from the true one."""
    return _native.error_bound(str(method))


def _is_number(value: object, number: int) -> bool:
    return isinstance(value, int | float) and value == number


def _core(function: str, method: Method, out: Any, *inputs: ArrayLike) -> Any:
    error_bound(method)  # refuses an unknown name
    return _call(f"{function}_{method}", out, inputs)


def _composite(
    function: str, method: Method, out: Any, outer: Outer, inner: Inner, *inputs: ArrayLike
) -> Any:
    # NumPy runs a loop in pieces, so checking there could leave `out` half written.
    _, _, _, depth, _, _, carrier, offset = inputs
    _native.validate(str(method), str(outer), str(inner), *map(_at_hand, (depth, carrier, offset)))
    if outer == "expi" and out is not None and np.isrealobj(out) and not isinstance(out, tuple):
        raise ValueError("outer is expi, whose integral is complex, but out is real")
    return _call(f"{function}_{outer}_{inner}_{method}", out, inputs)


def _at_hand(values: ArrayLike) -> Any:
    """The values as doubles, or none if they are lazy: those are checked when computed."""
    if getattr(values, "__dask_graph__", lambda: None)() is not None:
        return np.empty(0)
    array = np.asarray(values)
    if not np.can_cast(array.dtype, np.float64) and not isinstance(values, int):
        return np.empty(0)  # the ufunc knows how to refuse these
    return np.require(array, np.float64, ["C", "A"])


def _call(name: str, out: Any, inputs: tuple[ArrayLike, ...]) -> Any:
    ufunc = getattr(_native, f"coscos_{name}")
    # A Python integer may be too large for any of NumPy's.
    arguments = [float(x) if isinstance(x, int) else x for x in inputs]
    return ufunc(*arguments) if out is None else ufunc(*arguments, out=out)
