"""Turns what a user gives into doubles, and refuses what would lose its meaning on the way."""

import datetime
from collections.abc import Iterable, Mapping
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from coscos._containers import is_from, is_nullable, labels_of, with_numpy_mask

Array = NDArray[np.float64]

_TIMES = (datetime.date, datetime.time, datetime.timedelta, np.datetime64, np.timedelta64)
_FROM_TIMES = (
    "holds dates or durations; convert them to numbers in one unit. For durations, use "
    'durations / np.timedelta64(1, "h"). For hours by the wall clock, with or without a time zone, '
    'use (pd.DatetimeIndex(times).tz_localize(None) - pd.Timestamp("2024-01-01")) / '
    'np.timedelta64(1, "h"), which counts from the start of a Monday'
)


def unit_of(value: Any) -> Any:
    """The unit of a quantity of astropy, Pint or unyt, or None."""
    if type(value) in (float, int, np.ndarray, list, tuple):
        return None
    if is_from("astropy", value):
        return getattr(value, "unit", None)
    has_units = is_from("pint", value) or is_from("unyt", value)
    return getattr(value, "units", None) if has_units else None


def require_one_unit(positions: Mapping[str, Any]) -> None:
    """A plain number among the positions is taken to be in the unit of the others."""
    units = [(name, unit) for name, x in positions.items() if (unit := unit_of(x)) is not None]
    for (name, unit), (other, other_unit) in combinations(units, 2):
        if unit != other_unit:
            raise ValueError(
                f"{name} is in {unit} but {other} is in {other_unit}; "
                f'convert them to one unit, as in {other}.to("{unit}")'
            )


def require_one_order(x: Any, values: Any, axis: int) -> None:
    """Refuses a table whose x and values have the same labels in different orders."""
    ours, theirs = labels_of(x, 0), labels_of(values, axis)
    if ours is None or theirs is None:
        return
    ours, theirs = ours[ours.isin(theirs)], theirs[theirs.isin(ours)]
    if len(ours) == len(theirs) and not ours.equals(theirs):
        raise ValueError(
            "x and values have the same labels in a different order; sort the whole table at once, "
            "or pass .to_numpy() to pair them by position"
        )


def _holds_times(array: Any) -> bool:
    if array.dtype.kind != "O":
        return array.dtype.kind in "mM"
    # A pandas Period is not a date, but it has a frequency.
    return any(isinstance(x, _TIMES) or hasattr(x, "freq") for x in array.flat)


def why_not_numbers(inputs: Iterable[tuple[str, Any]]) -> str | None:
    """Says how to convert an input that a ufunc has refused, if we know its kind."""
    for name, value in inputs:
        if (unit := unit_of(value)) is not None:
            return (
                f'{name} is in "{unit}"; pass plain numbers, as in {name}.to_value(unit), '
                "and angles in radians"
            )
        sample = getattr(value, "_meta", value)
        kind = getattr(getattr(sample, "dtype", None), "kind", "O")
        array = np.asarray(sample) if kind == "O" else sample
        if _holds_times(array) or (is_from("astropy", value) and hasattr(value, "jd")):
            return f"{name} {_FROM_TIMES}"
        if array.dtype.kind == "f" and array.dtype.itemsize > 8:
            return (
                f"{name} is a longdouble, and coscos computes in double; subtract any epoch, "
                f"and then use {name}.astype(float)"
            )
    return None


def doubles(name: str, values: Any) -> Array:
    """Converts real numbers of any type. A missing or masked value becomes NaN."""
    if type(values) is np.ndarray and values.dtype == np.float64:
        return values
    if is_nullable(values):
        values = values.to_numpy(float, na_value=np.nan)
    values = with_numpy_mask(values)
    array = values if np.ma.isMaskedArray(values) else np.asarray(values)
    if _holds_times(array):
        raise ValueError(f"{name} {_FROM_TIMES}")
    objects = array.ravel().tolist() if array.dtype.kind == "O" else []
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
    if type(value) is float:
        return value
    array = doubles(name, value)
    if array.ndim != 0:
        raise ValueError(f"{name} has the shape {array.shape}; expected one number")
    return float(array)
