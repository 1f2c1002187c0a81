"""Calls a user's function for a fit."""

import sys
from collections.abc import Callable
from types import FrameType
from typing import Any

import numpy as np

from coscos._conversions import Array, doubles

Function = Callable[[Any], Any]


class Sampler:
    """Calls a function on whole arrays if that gives what calls on single numbers do."""

    def __init__(self, function: Function, end: float) -> None:
        """`end` is that of the period."""
        is_plain_loop = (
            type(function) is np.vectorize
            and function.otypes is None
            and function.signature is None
        )
        self.function: Function = function.pyfunc if is_plain_loop else function  # type: ignore[attr-defined]
        self.end = end
        self.takes_arrays = not is_plain_loop
        self.takes_floats = True
        self.is_checked = False

    def __call__(self, x: Array) -> Array:
        # The fit itself reports a value that is not finite, with its place.
        with np.errstate(all="ignore"):
            beyond = x >= self.end
            if not beyond.any():
                return self.within(x)
            y = np.empty(x.shape)
            y[~beyond] = self.within(x[~beyond])
            y[beyond] = self.beyond(x[beyond])
            return y

    def within(self, x: Array) -> Array:
        if self.takes_arrays:
            y = self.on_array(x) if self.is_checked else self.on_first_array(x)
            if y is not None:
                return y
            self.takes_arrays = False
        return self.one_by_one(x)

    def beyond(self, x: Array) -> Array:
        """The check of the period looks here. NaN tells it that f has only one period."""
        try:
            y = self.on_array(x) if self.takes_arrays else None
            return self.one_by_one(x) if y is None else y
        except Exception:
            return np.full(x.shape, np.nan)

    def on_array(self, x: Array) -> Array | None:
        try:
            y = doubles("f", self.function(x.copy()))
        except Exception:  # If the function itself is at fault, a call on a float will show that.
            return None
        return y if y.shape == x.shape else None

    def on_first_array(self, x: Array) -> Array | None:
        """The first call covers the period. A narrow peak may be the only place that differs."""
        self.is_checked = True
        with _VectorizeWatch() as watch:
            y = self.on_array(x)
        if y is None:
            return None
        spread = [t * x.size for t in (0.13, 0.41, 0.62, 0.87)]
        places = [int(y.argmin()), int(y.argmax()), *map(int, spread)]
        try:
            singly = self.one_by_one(x[places])
        except Exception:
            if self.on_array(x[:1]) is None:
                raise
            self.takes_floats = False
            singly = self.one_by_one(x[places])
        # NumPy's loops for arrays and for floats may round differently.
        rounding = 1e-13 * np.abs(y[np.isfinite(y)]).max(initial=0)
        agrees = (
            (np.abs(singly - y[places]) <= rounding)
            | (singly == y[places])
            | np.isnan(singly) & np.isnan(y[places])
        )
        return y if agrees.all() and not watch.has_guessed else None

    def one_by_one(self, x: Array) -> Array:
        arguments = x.tolist() if self.takes_floats else x[:, None].copy()
        y = doubles("the result of f", [_item(self.function(each)) for each in arguments])
        if y.shape != x.shape:
            raise ValueError(f"f returned the shape {y.shape[1:]} for a float; expected one number")
        return y


class _VectorizeWatch:
    """Notices a call of np.vectorize that has to guess its result's type, however deep it is.

    That guess is the type of the first result, so an integer there truncates all the others. No
    comparison of a few samples can rule this out.
    """

    has_guessed = False

    def __enter__(self) -> "_VectorizeWatch":
        # A profiler that is written in C cannot be put back, so we then borrow the other hook.
        is_free = sys.getprofile() is None
        self.set_hook: Any = sys.setprofile if is_free else sys.settrace
        self.previous = None if is_free else sys.gettrace()
        self.set_hook(self.notice)
        return self

    def __exit__(self, *_: object) -> None:
        self.set_hook(self.previous)

    def notice(self, frame: FrameType, event: str, _: Any) -> None:
        if event == "call" and frame.f_code is np.vectorize.__call__.__code__:
            self.has_guessed |= frame.f_locals["self"].otypes is None


def _item(result: Any) -> Any:
    """Takes the number out of an array of one element, which some functions return for a float."""
    is_wrapped = type(result) is np.ndarray and result.size == 1
    return result.flat[0] if is_wrapped else result
