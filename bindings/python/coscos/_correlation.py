"""Antenna correlation matrices."""

import operator
import sys
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from coscos import _native
from coscos._checks import as_doubles
from coscos._containers import is_from, is_lazy
from coscos._functions import Density

Grid = tuple[int, int, float, float]  # columns, rows, and their spacings

_NAMES = [name for name, _, _ in _native.correlation_row()[1]]
_SPREAD = _NAMES.index("elevation_deviation")
_PLAIN = frozenset({int, float, np.float64, np.ndarray, list, tuple})


def correlation(
    antennas: int | tuple[int, int],
    azimuth: ArrayLike,
    azimuth_deviation: ArrayLike,
    elevation: ArrayLike = 0,
    elevation_deviation: ArrayLike = 0,
    *,
    density: Density = "normal",
    spacing: float | tuple[float, float] = 0.5,
    power: ArrayLike | None = None,
    out: Any = None,
) -> Any:
    """The spatial correlation matrices of a line or a grid of antennas.

    With h and v the horizontal and vertical distances from antenna l to antenna m, in wavelengths,
    ``R[m, l]`` is the mean of ``exp(2j pi (h sin X cos Y + v sin Y))`` over the azimuth X and the
    elevation Y.

    Parameters
    ----------
    antennas : int or (columns, rows)
        Antenna m stands in column ``m % columns`` and row ``m // columns``.
    azimuth, azimuth_deviation, elevation, elevation_deviation : array_like
        The mean and the standard deviation of each angle, in radians. They broadcast.
    density : {"normal", "laplace", "uniform"}
        That of both angles.
    spacing : float or (float, float)
        Between columns and between rows, in wavelengths.
    power : array_like, optional
        If it is given it broadcasts too, and the last axis holds clusters, which are summed.
    out : ndarray of complex128, optional
        Where to put the result.

    Returns
    -------
    array of shape (..., M, M)
        Exactly Hermitian, and within ``16 * eps * (1 + 2 pi hypot(h, v)) * sum(abs(power))``. A
        matrix is NaN if a deviation is negative, or a value is missing or not finite. Dask arrays
        give a lazy result.

    Raises
    ------
    ValueError
        For an array more than 15,915 wavelengths across, or 1,000 with an elevation spread.
    """
    grid, name = _grid(antennas, spacing), str(density)
    _native.check_correlation(grid, name, 0)
    clustered = power is not None
    inputs = (azimuth, azimuth_deviation, elevation, elevation_deviation, power if clustered else 1)
    if not _PLAIN.issuperset(map(type, inputs)):
        for applies, how in ((partial(is_from, "xarray"), _labelled), (is_lazy, _lazy)):
            if any(map(applies, inputs)):
                if out is not None:
                    raise TypeError("out is for NumPy's arrays, not those of xarray or Dask")
                return how(*inputs, grid=grid, density=name, clustered=clustered)
    return _eager(*inputs, grid=grid, density=name, clustered=clustered, out=out)


def _grid(antennas: Any, spacing: Any) -> Grid:
    try:
        is_line = type(antennas) is int or np.ndim(antennas) == 0
        columns, rows = map(operator.index, (antennas, 1) if is_line else antennas)
    except (TypeError, ValueError) as error:
        message = f"antennas is {antennas!r}; expected an integer, or (columns, rows)"
        raise type(error)(message) from None
    if not (0 < columns <= sys.maxsize and 0 < rows <= sys.maxsize):
        raise ValueError(f"antennas is {antennas!r}; expected 1 or more, and a matrix that fits")
    if type(spacing) is float:
        return columns, rows, spacing, spacing
    steps = _doubles("spacing", spacing)
    if steps.shape not in ((), (2,)):
        raise ValueError(f"spacing is {spacing!r}; expected a number, or one for columns and rows")
    return columns, rows, float(steps.flat[0]), float(steps.flat[-1])


def _doubles(name: str, values: Any) -> NDArray[np.float64]:
    if isinstance(values, (int, float)):
        return np.array(float(values))
    array: NDArray[np.float64] | None = as_doubles(values)
    if array is None:
        raise TypeError(f"{name} is of type {np.asarray(values).dtype}; expected real numbers")
    return array if array.flags.aligned else array.copy()


def _shape(inputs: list[Any], clustered: bool) -> tuple[int, ...]:
    shapes = [each.shape for each in inputs]
    try:
        shape = np.broadcast_shapes(*shapes) if any(shapes) else ()
    except ValueError:
        each = ", ".join(
            f"{name} {size}" for name, size in zip(_NAMES, shapes, strict=True) if size
        )
        raise ValueError(f"these shapes do not broadcast: {each}") from None
    if clustered and shape[-1:] == (0,):
        raise ValueError("with power, the last axis holds the clusters, but it is empty")
    return shape or (1,) if clustered else shape


def _eager(*given: Any, grid: Grid, density: str, clustered: bool, out: Any = None) -> Any:
    inputs = list(map(_doubles, _NAMES, given))
    shape = _shape(inputs, clustered)
    side = grid[0] * grid[1]
    needed = (*(shape[:-1] if clustered else shape), side, side)
    if out is None:
        out = np.empty(needed, np.complex128)
    else:
        _check_out(out, needed)
        inputs = [each.copy() if np.may_share_memory(each, out) else each for each in inputs]
    _native.fill_correlation(grid, density, inputs, shape[-1] if clustered else 0, out)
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


def _lazy(*given: Any, grid: Grid, density: str, clustered: bool) -> Any:
    import dask.array as da

    def as_array(name: str, values: Any) -> Any:
        if not is_lazy(values):
            return _doubles(name, values)
        array = values.to_dask_array(lengths=True) if hasattr(values, "divisions") else values
        _doubles(name, array._meta)
        return array

    inputs = list(map(as_array, _NAMES, given))
    if not is_lazy(spread := inputs[_SPREAD]):
        _native.check_correlation(grid, density, spread.max(initial=0, where=np.isfinite(spread)))
    shape = _shape(inputs, clustered)
    batch = len(shape) - clustered
    side = grid[0] * grid[1]

    # Chunks that suit the angles may be far too large for their matrices.
    inputs = da.broadcast_arrays(*(da.atleast_1d(x) if clustered else x for x in inputs))
    chunks = _split(inputs[0].chunks[:batch], 16 * side * side)
    inputs = [each.rechunk((*chunks, -1) if clustered else chunks) for each in inputs]
    axes = tuple(range(len(shape)))
    return da.blockwise(
        partial(_eager, grid=grid, density=density, clustered=clustered),
        (*axes[:batch], -2, -1),
        *(item for each in inputs for item in (each, axes)),
        new_axes={-2: side, -1: side},
        concatenate=True,
        meta=np.empty((0,) * (batch + 2), np.complex128),
        token="correlation",
    )


def _split(chunks: tuple[tuple[int, ...], ...], matrix_bytes: int) -> tuple[tuple[int, ...], ...]:
    """Cuts the chunks, from the first axis on, until one fits Dask's limit or is one matrix."""
    import dask

    room = dask.utils.parse_bytes(dask.config.get("array.chunk-size")) // matrix_bytes
    result: list[tuple[int, ...]] = []
    for sizes in reversed(chunks):
        most = max(room, 1)
        cut = tuple(min(most, size - at) for size in sizes for at in range(0, size or 1, most))
        result.insert(0, cut)
        room //= max(*cut, 1)
    return tuple(result)


def _labelled(*given: Any, grid: Grid, density: str, clustered: bool) -> Any:
    """Broadcasts by name. The clusters are the last dimension of `power`."""
    xr = sys.modules["xarray"]
    summed = list(getattr(given[-1], "dims", ()))[-1:] if clustered else []
    if clustered and not summed and any(np.ndim(each) for each in given):
        raise ValueError("with xarray, power must be a DataArray: its last dimension is summed")
    has_clusters = [bool(summed) and summed[0] in getattr(each, "dims", ()) for each in given]

    def apply(*arrays: Any) -> Any:
        if clustered:
            pairs = zip(arrays, has_clusters, strict=True)
            arrays = tuple(x if has else np.expand_dims(x, -1) for x, has in pairs)
        how = _lazy if any(map(is_lazy, arrays)) else _eager
        return how(*arrays, grid=grid, density=density, clustered=clustered)

    return xr.apply_ufunc(
        apply,
        *given,
        input_core_dims=[summed if has else [] for has in has_clusters],
        output_core_dims=[["m", "l"]],
        dask="allowed",
    )
