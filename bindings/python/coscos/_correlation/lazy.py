"""Correlation matrices from Dask arrays. Dask does the broadcasting, one block at a time."""

import math
from functools import partial
from typing import Any

import numpy as np

from coscos import _native
from coscos._containers import is_lazy
from coscos._correlation.eager import NAMES, Model, clusters_last, doubles, eager

Chunks = tuple[tuple[int, ...], ...]


def lazy(*given: Any, model: Model, axis: Any) -> Any:
    import dask.array as da

    inputs = list(map(as_array, NAMES, given))
    if not is_lazy(spread := inputs[NAMES.index("elevation_deviation")]):
        _native.check_correlation(*model, spread.max(initial=0, where=np.isfinite(spread)))
    inputs, shape = clusters_last(inputs, axis)
    if axis is None:  # Each matrix is then the sum of one cluster.
        inputs, shape = [each[..., None] for each in inputs], (*shape, 1)
    inputs = [da.asarray(each[(None,) * (len(shape) - each.ndim)]) for each in inputs]

    axes = tuple(range(len(shape)))
    unified, _ = da.core.unify_chunks(*(item for each in inputs for item in (each, axes)))
    chunks = _plan_chunks(tuple(unified[each] for each in axes), 16 * model.side**2)
    # An input keeps a size of 1 along the axes where it is broadcast, so it is never expanded.
    inputs = [
        each.rechunk({k: chunks[k] if each.shape[k] == shape[k] else -1 for k in axes})
        for each in inputs
    ]
    matrix_axes = len(axes), len(axes) + 1
    partial_sums = da.blockwise(
        partial(_sum_of_block, model=model),
        (*axes, *matrix_axes),
        *(item for each in inputs for item in (each, axes)),
        new_axes=dict.fromkeys(matrix_axes, model.side),
        adjust_chunks={axes[-1]: 1},
        meta=np.empty((0,) * (len(shape) + 2), np.complex128),
        token="correlation",
    )
    if len(chunks[-1]) == 1:
        return partial_sums[..., 0, :, :]
    return partial_sums.sum(axis=axes[-1], split_every=2)


def _sum_of_block(*blocks: Any, model: Model) -> Any:
    return eager(*blocks, model=model, axis=-1)[..., None, :, :]


def as_array(name: str, values: Any) -> Any:
    if not is_lazy(values):
        return doubles(name, values)
    doubles(name, values._meta)  # This refuses a wrong type at once.
    if hasattr(values, "to_dask_array"):
        values = values.astype(float).to_dask_array(lengths=True)
    if any(map(math.isnan, values.shape)):  # as after a[a > 0]
        values = values.copy().compute_chunk_sizes()
    # A mask must become NaN first, because Dask drops masks when it rechunks or broadcasts.
    return values.map_blocks(partial(doubles, name), meta=np.empty((0,) * values.ndim))


def _plan_chunks(chunks: Chunks, matrix_bytes: int) -> Chunks:
    """Returns chunks for which a block of inputs, and its matrices, fit Dask's `array.chunk-size`.

    The last axis holds the clusters. Joining its chunks gives the bits that NumPy's arrays give,
    but needs all of them in memory at once. So if they would not fit, and their matrices are
    smaller, each chunk is summed apart.
    """
    import dask

    limit = dask.utils.parse_bytes(dask.config.get("array.chunk-size"))
    *batch, clusters = chunks
    joined_bytes = 8 * sum(clusters)
    if math.prod(map(max, batch)) * joined_bytes > limit and matrix_bytes < joined_bytes:
        clusters = tuple(filter(None, clusters))
    else:
        clusters = (sum(clusters),)

    room = limit // max(matrix_bytes, 8 * max(clusters))
    result = [clusters]
    for sizes in reversed(batch):
        most = max(room, 1)
        cut = tuple(min(most, size - at) for size in sizes for at in range(0, size, most)) or (0,)
        result.insert(0, cut)
        room //= max(*cut, 1)
    return tuple(result)
