"""Correlation matrices from labelled arrays. xarray does the alignment and the broadcasting."""

import sys
from collections.abc import Hashable, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from coscos._containers import is_from, is_lazy
from coscos._correlation.eager import NAMES, Model, eager, place_of_axis
from coscos._correlation.lazy import as_array, lazy


def _labels_of(values: Any) -> list[Any]:
    """Returns the labels of each axis of a pandas or Dask frame, from the last axis on."""
    if not hasattr(type(values), "iloc") and not hasattr(type(values), "to_dask_array"):
        return []
    return [values.columns, values.index] if values.ndim == 2 else [values.index]


def require_equal_labels(inputs: Sequence[Any]) -> None:
    """Refuses pandas inputs that position and label would pair differently.

    Aligning them would reorder the matrices, and the result has no labels that could show it.
    """
    frames = [
        (name, axes) for name, x in zip(NAMES, inputs, strict=True) if (axes := _labels_of(x))
    ]
    if len(frames) < 2:
        return
    frames = [(name, [x.compute() if is_lazy(x) else x for x in axes]) for name, axes in frames]
    for (name, ours), (other, theirs) in combinations(frames, 2):
        for a, b in zip(ours, theirs, strict=False):
            # A Series whose labels have nothing to do with a frame's columns is just a row of
            # numbers.
            if not a.equals(b) and (len(ours) == len(theirs) or a.isin(b).any()):
                raise ValueError(
                    f"{name} and {other} have different labels, or their order differs; "
                    "align them with reindex, or pass .to_numpy() to pair them by position"
                )


def _with_dimensions(name: str, values: Any, dimensions: list[Hashable], peers: list[Any]) -> Any:
    """Labels a plain array. As in NumPy, its axes are the last ones of the labelled inputs."""
    if is_from("xarray", values):
        return values
    labels, array = _labels_of(values), as_array(name, values)
    if array.ndim > len(dimensions):
        raise ValueError(f"{name} has more dimensions than the xarray inputs; make it a DataArray")
    own = dimensions[len(dimensions) - array.ndim :]
    for peer in peers:
        for dimension, size in zip(own, array.shape, strict=True):
            if size not in (1, peer.sizes.get(dimension, size)):
                raise ValueError(
                    f"{name} has no dimension names, so its axis of {size} would run along "
                    f"{dimension!r}, which has {peer.sizes[dimension]}; make it a DataArray"
                )
        for dimension, index in zip(reversed(own), labels, strict=False):
            theirs = getattr(peer, "indexes", {}).get(dimension)
            index = index.compute() if is_lazy(index) else index
            if theirs is not None and not index.equals(theirs) and index.isin(theirs).any():
                raise ValueError(f"{name} has other labels than {dimension!r}; make it a DataArray")
    variable = sys.modules["xarray"].Variable(own, array)
    return variable.squeeze([each for each in own if variable.sizes[each] == 1])


def _cluster_dimension(axis: Any, power: Any, dimensions: list[Hashable]) -> list[Hashable]:
    """Returns the one dimension that is summed, or none."""
    if axis is None:
        return []
    if not isinstance(axis, (int, np.integer)):
        if axis not in dimensions:
            raise ValueError(f"cluster_axis is {axis!r}, but the dimensions are {dimensions}")
        return [axis]
    if axis != -1:
        return dimensions[place_of_axis(axis, len(dimensions)) :][:1]
    own = list(getattr(power, "dims", ())) if is_from("xarray", power) else []
    if dimensions and not own:
        raise ValueError(
            "with xarray, power must be a DataArray whose last dimension holds the clusters, "
            "unless cluster_axis names them or is None"
        )
    return own[-1:]


def _unused(name: str, taken: set[Hashable]) -> str:
    while name in taken:
        name += "_"
    return name


def labelled(*given: Any, model: Model, axis: Any) -> Any:
    xr = sys.modules["xarray"]
    peers = [each for each in given if is_from("xarray", each)]
    dimensions = list(dict.fromkeys(name for each in peers for name in each.dims))
    summed = _cluster_dimension(axis, given[-1], dimensions)
    inputs = [_with_dimensions(*pair, dimensions, peers) for pair in zip(NAMES, given, strict=True)]
    core = [[name for name in summed if name in each.dims] for each in inputs]

    def apply(*arrays: Any) -> Any:
        arrays = tuple(x if has else x[..., None] for x, has in zip(arrays, core, strict=True))
        return (lazy if any(map(is_lazy, arrays)) else eager)(*arrays, model=model, axis=-1)

    # The matrices' dimensions are "m" and "l", with underscores added if the inputs use those
    # names.
    taken = {*dimensions, *(name for each in peers for name in getattr(each, "coords", ()))}
    outputs = [_unused(name, taken) for name in ("m", "l")]
    result = xr.apply_ufunc(
        apply,
        *inputs,
        input_core_dims=core,
        output_core_dims=[outputs],
        join=xr.get_options()["arithmetic_join"],
        keep_attrs=True,  # for the coordinates
        dask="allowed",
    )
    result = result.transpose(*(name for name in dimensions if name not in summed), *outputs)

    # The name and the units of an angle do not describe a correlation.
    for each in (result, *getattr(result, "data_vars", {}).values()):
        each.attrs = {}
    return result.rename(None) if isinstance(result, xr.DataArray) else result
