"""Picks a ufunc and calls it, so that NumPy does the broadcasting and the dispatch."""

from collections.abc import Callable
from functools import cache
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from coscos import _native
from coscos._checks import checked


class Task(NamedTuple):
    """A function with its names chosen."""

    ufunc: np.ufunc
    scalar: Callable[..., Any]  # gives None unless every argument is a plain number
    method: str
    is_complex: bool


@cache
def task(
    function: str,
    method: str = "exact",
    outer: str = "cos",
    inner: str = "cos",
    density: str = "normal",
) -> Task:
    """Raises ValueError for an unknown name, or for names that do not go together."""
    name, scalar = _native.find(function, *map(str, (method, outer, inner, density)))
    return Task(getattr(_native, name), scalar, str(method), outer == "expi")


def call(task: Task, inputs: tuple[Any, ...], out: Any, keywords: dict[str, Any]) -> Any:
    if out is None and not keywords and (result := task.scalar(*inputs)) is not None:
        return result
    inputs = tuple(map(_as_input, inputs))
    if len(inputs) == 8:
        # NumPy runs a loop in pieces, so refusing there could leave `out` half written.
        inputs = checked(task.method, inputs, keywords.get("where", True))
    if out is None:
        return task.ufunc(*inputs, **keywords)
    if task.is_complex and not isinstance(out, tuple) and np.isrealobj(out):
        raise ValueError("outer is expi, whose result is complex, but out is real")
    return task.ufunc(*inputs, out=out, **keywords)


def is_number(value: Any, number: int) -> bool:
    """Whether it is that one number, of whatever type."""
    if type(value) is np.ndarray and value.ndim == 0:
        value = value[()]
    return isinstance(value, (int, float, np.bool_, Real)) and bool(value == number)


def _as_input(value: Any) -> Any:
    # A Python integer may be too large for any of NumPy's.
    return float(value) if isinstance(value, int) else value
