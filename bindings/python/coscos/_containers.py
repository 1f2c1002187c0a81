"""Tells containers apart, and finds the elements that they mask.

No container's package is imported here: a value can only be of its type if the caller has
imported it.
"""

import sys
from functools import reduce
from typing import Any

import numpy as np


def is_from(package: str, value: Any) -> bool:
    return any(kind.__module__.partition(".")[0] == package for kind in type(value).__mro__)


def is_lazy(value: Any) -> bool:
    return getattr(value, "__dask_graph__", lambda: None)() is not None


def is_nullable(value: Any) -> bool:
    """Whether the value has one of pandas' types that can hold NA."""
    is_frame = hasattr(type(value), "columns")
    types = (
        value.dtypes if is_frame and is_from("pandas", value) else [getattr(value, "dtype", None)]
    )
    return any(hasattr(each, "numpy_dtype") for each in types)


def with_numpy_mask(value: Any) -> Any:
    """Converts astropy's Masked to NumPy's masked array. Any other value is unchanged."""
    if (
        hasattr(type(value), "unmasked")
        and is_from("astropy", value)
        and isinstance(value, np.ndarray)
    ):
        masked: Any = value
        return np.ma.MaskedArray(np.asarray(masked.unmasked), masked.mask)
    return value


def labels_of(value: Any, axis: int) -> Any:
    """The pandas index of one axis of a pandas or xarray object, or None."""
    if is_from("xarray", value):
        return getattr(value, "indexes", {}).get(value.dims[axis])
    return value.axes[axis] if hasattr(type(value), "iloc") and is_from("pandas", value) else None


def masks_of(inputs: tuple[Any, ...], where: Any) -> tuple[tuple[Any, ...], Any, list[Any]]:
    """Returns the aligned inputs, the mask of omitted elements or None, and the lazy masks."""
    masks, lazy = [] if where is True else [np.logical_not(where)], []
    others = [x for x in inputs if type(x) not in (float, np.ndarray)]
    if any(is_nullable(x) for x in others):
        inputs = _aligned(inputs)
    for x in map(with_numpy_mask, inputs) if others else ():
        if is_lazy(x):
            if np.ma.isMaskedArray(getattr(x, "_meta", None)):
                lazy.append(x.map_blocks(np.ma.getmaskarray, meta=np.zeros(0, bool)))
        elif np.ma.isMaskedArray(x):
            masks.append(np.ma.getmaskarray(x))
        elif is_nullable(x) and is_from("pandas", x):
            missing = np.asarray(x.isna())
            masks += [missing] if missing.any() else []
        elif x is getattr(sys.modules.get("pandas"), "NA", ...):
            masks.append(np.array(True))
    return inputs, reduce(np.logical_or, masks) if masks else None, lazy


def hidden(values: Any, mask: Any) -> Any:
    """Puts NaN into a lazy array wherever the lazy mask is set. Other values are unchanged."""
    return np.where(mask, np.nan, 1) * values if hasattr(values, "map_blocks") else values


def _aligned(inputs: tuple[Any, ...]) -> tuple[Any, ...]:
    """Aligns the pandas inputs by their labels, as pandas does before it calls a ufunc."""
    labelled = [x for x in inputs if is_from("pandas", x) and hasattr(x, "reindex_like")]
    if len({x.ndim for x in labelled}) != 1:
        return inputs
    axes = {
        name: reduce(lambda a, b: a if a.equals(b) else a.union(b), each)
        for name, each in zip(
            ("index", "columns"), zip(*(x.axes for x in labelled), strict=True), strict=False
        )
    }
    return tuple(x.reindex(**axes) if any(x is each for each in labelled) else x for x in inputs)
