"""Applies a function to the columns of Dask frames.

Dask's own ufuncs cannot align the columns of two frames if a number is among the arguments.
"""

import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

_NOT_ALIGNED = (
    "the Dask columns are partitioned differently, and their divisions are unknown; "
    "join them into one frame, or call set_index on each"
)


def _is_number(value: Any) -> bool:
    return isinstance(value, (float, np.number))


def are_lazy_columns(inputs: tuple[Any, ...]) -> bool:
    """Whether two or more inputs are Dask frames or columns, and the rest are plain numbers."""
    others = [type(x) for x in inputs if not _is_number(x)]
    return len(others) > 1 and all(hasattr(kind, "map_partitions") for kind in others)


def on_partitions(function: Callable[..., Any], inputs: tuple[Any, ...]) -> Any:
    meta = function(*(getattr(x, "_meta", x) for x in inputs))
    columns = [x for x in inputs if not _is_number(x)]
    if all(x.known_divisions for x in columns):
        if len({x.divisions for x in columns}) > 1:
            cuts = sorted({cut for x in columns for cut in x.divisions})
            inputs = tuple(
                x if _is_number(x) else x.repartition(divisions=cuts, force=True) for x in inputs
            )
    elif len({x.npartitions for x in columns}) > 1:
        raise ValueError(_NOT_ALIGNED)
    elif columns[0].npartitions > 1:
        function = partial(_on_equal_labels, function)
    return sys.modules["dask.dataframe"].map_partitions(function, *inputs, meta=meta)


def _on_equal_labels(function: Callable[..., Any], *inputs: Any) -> Any:
    """A label that one partition lacks might be in another, so it must not pass for missing."""
    first, *others = (x.index for x in inputs if not _is_number(x))
    if not all(first.equals(other) for other in others):
        raise ValueError(_NOT_ALIGNED)
    return function(*inputs)
