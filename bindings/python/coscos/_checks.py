"""Checks a composite's parameters, in whatever container they come.

An element is not checked if it is masked, or if `where` leaves it out. Lazy arrays are checked
when they are computed.
"""

import sys
from functools import partial
from typing import Any

import numpy as np

from coscos import _native
from coscos._containers import hidden, is_from, is_lazy, is_nullable, masks_of, with_numpy_mask


def checked(
    method: str, places: dict[str, int], inputs: tuple[Any, ...], where: Any
) -> tuple[Any, ...]:
    """Raises ValueError, or returns the inputs with a check attached to each lazy one."""
    result = list(inputs)
    aligned, left_out, lazy_masks = masks_of(inputs, where)
    for name, place in places.items():
        values = aligned[place]
        for mask in lazy_masks if is_lazy(values) else ():
            values = hidden(values, mask)
        values = _check(values, method, name, left_out)
        if is_lazy(values):
            result[place] = values
    return tuple(result)


def without_masked(values: Any, inputs: tuple[Any, ...], where: Any) -> Any:
    """Returns the values, with NaN for each that only meets masked or omitted elements."""
    _, left_out, _ = masks_of(inputs, where)
    return values if left_out is None or is_lazy(left_out) else _without(values, left_out)


def _check(values: Any, method: str, name: str, left_out: Any = None) -> Any:
    check = partial(_check, method=method, name=name)
    if isinstance(values, float) and left_out is None:
        _native.check(method, name, values)
    elif not isinstance(values, np.ndarray) and is_from("xarray", values):
        check = partial(check, left_out=left_out)
        return sys.modules["xarray"].apply_ufunc(check, values, dask="allowed", keep_attrs=True)
    elif is_lazy(values) or is_lazy(left_out):
        if left_out is not None:
            values = values * np.where(left_out, np.nan, 1)
        each = getattr(values, "map_blocks", None) or values.map_partitions
        return each(check, meta=values._meta)
    elif (array := as_doubles(values)) is not None:
        _native.check(method, name, array if left_out is None else _without(array, left_out))
    return values


def as_doubles(values: Any) -> Any:
    """Converts missing values to NaN. Returns None for a type that the ufunc should refuse."""
    if is_nullable(values):
        return values.to_numpy(float, na_value=np.nan)
    values = with_numpy_mask(values)
    array = values if np.ma.isMaskedArray(values) else np.asarray(values)
    if not np.can_cast(array.dtype, np.float64):
        return None
    return np.ma.filled(array.astype(np.float64, copy=False), np.nan)


def _without(array: Any, left_out: Any) -> Any:
    """Returns the array with NaN for each element whose broadcast copies are all left out."""
    shape = np.broadcast_shapes(array.shape, np.shape(left_out))
    padded = (1,) * (len(shape) - array.ndim) + array.shape
    repeated = tuple(axis for axis, size in enumerate(padded) if size == 1)
    always = np.broadcast_to(left_out, shape).all(axis=repeated).reshape(array.shape)
    return np.where(always, np.nan, array)
