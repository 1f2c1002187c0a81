"""Antenna correlation matrices.

Each container is reduced to the one below it: xarray to Dask or NumPy, and Dask and pandas to
NumPy.
"""

import operator
import sys
from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from coscos import _native
from coscos._containers import is_from, is_lazy
from coscos._correlation.eager import Grid, Model, doubles, eager
from coscos._correlation.labelled import labelled, require_equal_labels
from coscos._correlation.lazy import lazy
from coscos._functions import Density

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
    cluster_axis: int | Hashable | None = -1,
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
        The power of each cluster. It broadcasts with the angles, and the clusters are summed.
    cluster_axis : int, the name of an xarray dimension, or None
        The axis of the broadcast inputs that holds the clusters. With None nothing is summed, and
        `power` is a gain for each matrix. It has no effect without `power`.
    out : ndarray of complex128, optional
        Where to put the result.

    Returns
    -------
    array of shape (..., M, M)
        Each matrix is exactly Hermitian, and Toeplitz for a line. The error is at most
        ``16 * eps * (1 + 2 pi hypot(h, v)) * sum(abs(power))``. A matrix is NaN if a deviation
        is negative, or a value is missing or not finite. Dask arrays give a lazy result.

    Raises
    ------
    ValueError
        For an array more than 15,915 wavelengths across, or 1,000 with an elevation spread; and for
        pandas inputs whose labels differ.
    """
    model = Model(_grid(antennas, spacing), str(density))
    _native.check_correlation(*model, 0)
    if power is None:
        power, cluster_axis = 1, None
    inputs = (azimuth, azimuth_deviation, elevation, elevation_deviation, power)
    if not _PLAIN.issuperset(map(type, inputs)):
        require_equal_labels(inputs)
        has_xarray = any(is_from("xarray", each) for each in inputs)
        if has_xarray or any(map(is_lazy, inputs)):
            if out is not None:
                raise TypeError("out is for NumPy's arrays, not those of xarray or Dask")
            return (labelled if has_xarray else lazy)(*inputs, model=model, axis=cluster_axis)
    return eager(*inputs, model=model, axis=cluster_axis, out=out)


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
    steps = doubles("spacing", spacing)
    if steps.shape not in ((), (2,)):
        raise ValueError(f"spacing is {spacing!r}; expected a number, or one for columns and rows")
    return columns, rows, float(steps.flat[0]), float(steps.flat[-1])
