"""Correlation matrices from NumPy arrays, and from whatever converts to them."""

import operator
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from coscos import _native
from coscos._checks import as_doubles
from coscos._conversions import unit_of

Grid = tuple[int, int, float, float]  # the columns, the rows, and the spacing of each

NAMES = [name for name, _, _ in _native.correlation_row()[1]]


class Model(NamedTuple):
    """What all the matrices of a call share."""

    grid: Grid
    density: str

    @property
    def side(self) -> int:
        return self.grid[0] * self.grid[1]


def doubles(name: str, values: Any) -> NDArray[np.float64]:
    """Converts an input, with NaN for each value that is masked or missing."""
    if isinstance(values, (int, float)):
        return np.array(float(values))
    _check_unit(name, unit_of(values))
    array: NDArray[np.float64] | None = as_doubles(values)
    if array is None:
        raise TypeError(f"{name} is of type {np.asarray(values).dtype}; expected real numbers")
    return array if array.flags.aligned else array.copy()


def _check_unit(name: str, unit: Any) -> None:
    text = "" if unit is None else str(unit)
    if text in ("", "dimensionless"):
        return
    if name == "power":
        if any(word in text for word in ("dB", "decibel", "dex", "mag")):
            raise ValueError(f"power is in {text}; convert it to a linear unit")
    elif name == "spacing":
        raise ValueError(f"spacing is in {text}; divide it by the wavelength")
    elif text not in ("rad", "radian"):
        raise ValueError(f'{name} is in {text}; convert it to radians, as in {name}.to("rad")')


def place_of_axis(axis: Any, dimensions: int) -> int:
    """Returns the cluster axis as an index from 0. Single numbers count as one cluster."""
    try:
        place = operator.index(axis)
    except TypeError:
        message = f"cluster_axis is {axis!r}; expected an integer or None, or a name with xarray"
        raise TypeError(message) from None
    dimensions = max(dimensions, 1)
    if not -dimensions <= place < dimensions:
        raise np.exceptions.AxisError(place, dimensions, "cluster_axis")
    return place % dimensions


def clusters_last(inputs: Sequence[Any], axis: Any) -> tuple[list[Any], tuple[int, ...]]:
    """Moves the cluster axis of NumPy or Dask arrays to the end. Returns their common shape too."""
    shapes = [each.shape for each in inputs]
    try:
        shape = np.broadcast_shapes(*shapes) if any(shapes) else ()
    except ValueError:
        each = ", ".join(f"{name} {size}" for name, size in zip(NAMES, shapes, strict=True) if size)
        raise ValueError(f"these shapes do not broadcast: {each}") from None
    if axis is None:
        return list(inputs), shape

    place = place_of_axis(axis, len(shape))
    shape = shape or (1,)
    if shape[place] == 0:
        raise ValueError(f"with power, axis {axis} holds the clusters, but it is empty")
    if place < len(shape) - 1:
        inputs = [np.moveaxis(x[(None,) * (len(shape) - x.ndim)], place, -1) for x in inputs]
    return list(inputs), (*shape[:place], *shape[place + 1 :], shape[place])


def eager(*given: Any, model: Model, axis: Any, out: Any = None) -> Any:
    inputs, shape = clusters_last(list(map(doubles, NAMES, given)), axis)
    needed = (*(shape if axis is None else shape[:-1]), model.side, model.side)
    if out is None:
        out = np.empty(needed, np.complex128)
    else:
        _check_out(out, needed)
        inputs = [each.copy() if np.may_share_memory(each, out) else each for each in inputs]
    _native.fill_correlation(*model, inputs, 0 if axis is None else shape[-1], out)
    if type(out) is not np.ndarray and np.ma.is_masked(out):
        np.ma.getmaskarray(out)[...] = False  # Every entry now holds a result.
    return out


def _check_out(out: Any, needed: tuple[int, ...]) -> None:
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out is a {type(out).__name__}; expected a NumPy array")
    if out.dtype != np.complex128:
        raise ValueError(f"out is of type {out.dtype}; expected complex128")
    if out.shape != needed:
        raise ValueError(f"out has the shape {out.shape}, but the result has {needed}")
    if not out.flags.writeable:
        raise ValueError("out is read-only")
