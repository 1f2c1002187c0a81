"""Turns what a user gives to Periodic into doubles: a callable, a column or a number."""

import datetime
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from coscos._containers import is_nullable

Array = NDArray[np.float64]

_TIMES = (datetime.date, datetime.time, datetime.timedelta, np.datetime64, np.timedelta64)


def doubles(name: str, values: Any) -> Array:
    """Converts real numbers of any type. A missing value becomes NaN."""
    if is_nullable(values):
        values = values.to_numpy(float, na_value=np.nan)
    array = values if np.ma.isMaskedArray(values) else np.asarray(values)
    objects = array.ravel().tolist() if array.dtype.kind == "O" else []
    # A pandas Period is not a date, but it has a frequency.
    if array.dtype.kind in "mM" or any(
        isinstance(x, _TIMES) or hasattr(x, "freq") for x in objects
    ):
        raise ValueError(
            f"{name} holds dates or durations; convert them to numbers in one unit, as in "
            '(times - start) / np.timedelta64(1, "h") or duration / np.timedelta64(1, "h")'
        )
    if array.dtype.kind == "c" or any(map(np.iscomplexobj, objects)):
        raise ValueError(f"{name} is complex; make one Periodic for each of its two parts")
    if array.dtype.kind not in "biufO" or any(isinstance(x, (str, type(None))) for x in objects):
        raise ValueError(f"{name} holds text or None; expected real numbers")
    return np.asarray(np.ma.filled(array.astype(np.float64), np.nan))


def column(name: str, values: Any) -> Array:
    array = doubles(name, values)
    if array.ndim != 1:
        raise ValueError(f"{name} has the shape {array.shape}; expected one dimension")
    return array


def number(name: str, value: Any) -> float:
    array = doubles(name, value)
    if array.ndim != 0:
        raise ValueError(f"{name} has the shape {array.shape}; expected one number")
    return float(array)


class Sampler:
    """Calls a function on whole arrays if that gives what calls on floats do."""

    def __init__(self, function: Callable[[Any], Any]) -> None:
        self.function = function
        self.takes_arrays = True
        self.is_checked = False

    def __call__(self, x: Array) -> Array:
        # The fit itself reports a value that is not finite, with its place.
        with np.errstate(all="ignore"):
            y = self.on_array(x) if self.takes_arrays else None
            if y is not None and (self.is_checked or self.agrees(x, y)):
                self.is_checked = True
                return y
            self.takes_arrays = False
            return self.on_floats(x)

    def on_array(self, x: Array) -> Array | None:
        try:
            y = doubles("f", self.function(x.copy()))
        except Exception:  # If the function itself is at fault, a call on a float will show that.
            return None
        return y if y.shape == x.shape else None

    def on_floats(self, x: Array) -> Array:
        y = doubles("the result of f", [_item(self.function(each)) for each in x.tolist()])
        if y.shape != x.shape:
            raise ValueError(f"f returned the shape {y.shape[1:]} for a float; expected one number")
        return y

    def agrees(self, x: Array, y: Array) -> bool:
        """The first call covers the period. A narrow peak may be the only place that differs."""
        spread = [t * x.size for t in (0.13, 0.41, 0.62, 0.87)]
        places = [int(y.argmin()), int(y.argmax()), *map(int, spread)]
        # NumPy's loops for arrays and for floats may round differently.
        rounding = 1e-13 * np.abs(y[np.isfinite(y)]).max(initial=0)
        return np.allclose(self.on_floats(x[places]), y[places], 0, rounding, equal_nan=True)


def _item(result: Any) -> Any:
    """Takes the number out of an array of one element, which some functions return for a float."""
    is_wrapped = type(result) is np.ndarray and result.size == 1
    return result.flat[0] if is_wrapped else result
