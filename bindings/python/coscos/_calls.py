"""Picks a ufunc and calls it, so that NumPy does the broadcasting and the dispatch."""

from collections.abc import Callable
from functools import cache, partial
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from coscos import _native
from coscos._checks import checked
from coscos._conversions import why_not_numbers
from coscos._lazy_columns import are_lazy_columns, on_partitions


class Task(NamedTuple):
    """An entry in the list of functions, with its choices made."""

    ufunc: np.ufunc
    scalar: Callable[..., Any]  # It returns None unless every argument is a plain number.
    defaults: dict[str, float | None]  # It lists every input, in order.
    limited: dict[str, int]  # The positions of the inputs that have a limit.
    method: str
    is_complex: bool
    plain: "Task | None"  # It replaces this task if its missing inputs are at their defaults.


@cache
def task(function: str, *choices: str) -> Task:
    """Takes the choices in the list's order. Raises ValueError if they are unknown or clash."""
    return _task(*_native.find(function, tuple(map(str, choices))))


def _task(name: str, scalar: Any, inputs: Any, method: str, is_complex: bool, plain: Any) -> Task:
    return Task(
        getattr(_native, name),
        scalar,
        {label: default for label, default, _ in inputs},
        {label: place for place, (label, _, limited) in enumerate(inputs) if limited},
        method,
        is_complex,
        plain and _task(*plain),
    )


def call(task: Task, inputs: tuple[Any, ...], out: Any, keywords: dict[str, Any]) -> Any:
    # We try plain numbers first, since they take less time than the next test. A plain form gives
    # the same bits, except that an infinite limit is not NaN there.
    result = task.scalar(*inputs) if out is None and not keywords else None
    if result is not None and (task.plain is None or result == result):
        return result
    if task.plain is not None:
        shared = len(task.plain.defaults)
        if all(map(_is_number, inputs[shared:], list(task.defaults.values())[shared:])):
            task, inputs = task.plain, inputs[:shared]
    inputs = tuple(map(_as_input, inputs))
    try:
        return _apply(task, inputs, out, keywords)
    except TypeError as error:
        advice = why_not_numbers(zip(task.defaults, inputs, strict=True))
        if advice is None:
            raise
        raise TypeError(advice) from error


def _apply(task: Task, inputs: tuple[Any, ...], out: Any, keywords: dict[str, Any]) -> Any:
    if out is None and not keywords and are_lazy_columns(inputs):
        return on_partitions(partial(_checked_call, task.ufunc, task.method, task.limited), inputs)
    if task.limited:
        # NumPy runs a loop in pieces, so refusing there could leave `out` half written.
        inputs = checked(task.method, task.limited, inputs, keywords.get("where", True))
    if out is None:
        return task.ufunc(*inputs, **keywords)
    if task.is_complex and not isinstance(out, tuple) and np.isrealobj(out):
        raise ValueError("outer is expi, whose result is complex, but out is real")
    return task.ufunc(*inputs, out=out, **keywords)


def _checked_call(ufunc: np.ufunc, method: str, limited: dict[str, int], *inputs: Any) -> Any:
    return ufunc(*checked(method, limited, inputs, True))


def _is_number(value: Any, number: float | None) -> bool:
    """Whether the value is a single number, of any type, that equals the default."""
    if type(value) is np.ndarray and value.ndim == 0:
        value = value[()]
    return isinstance(value, (int, float, np.bool_, Real)) and bool(value == number)


def _as_input(value: Any) -> Any:
    # A Python integer may be too large for every integer type of NumPy.
    return float(value) if isinstance(value, int) else value
