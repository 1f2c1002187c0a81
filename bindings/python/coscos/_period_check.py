"""Warns of a period that is probably too short, where the fit has no reason to refuse it."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from coscos._conversions import Array

# The shares of the period at which we look for a kink, and at which f must repeat.
_STEPS = np.array([1e-6, 1e-4, 1e-2])[:, None] * [1, -1, 2, -2, 0]
_PLACES = np.arange(1, 9) * 0.618034 % 1


def warn_of_short_period(fit: Any, function: Callable[[Array], Array], breaks: Array) -> None:
    """A function that has a kink at the origin, and does not repeat, was probably cut short."""
    origin, period, error = fit.origin, fit.period, fit.error
    turns = (breaks - origin) / period
    if breaks.size and np.any(
        np.abs(turns - turns.round()) <= 1e-15 * (1 + np.abs(turns) + abs(origin) / period)
    ):
        return
    # A second difference grows 4 times with a doubled step if f is smooth, and 2 times at a kink.
    if not any(
        abs(4 * (a + b - 2 * centre) - (c + d - 2 * centre))
        > 20 * error + abs(a + b - 2 * centre) / 2
        for a, b, c, d, centre in fit(origin + period * _STEPS).tolist()
    ):
        return

    x = origin + period * _PLACES
    here, later = function(np.concatenate([x, x + period])).reshape(2, -1)
    differs = np.abs(later - here) > 10 * error + 1e-6 * np.abs(here).max()
    if differs.any() and np.isfinite(later).all():
        warnings.warn(
            f"the period {period} may be too short: f has a kink at the origin, and it does not "
            f"repeat at x = {x[differs][0]:.6g}. Correct the period or, if the kink is meant, put "
            "the origin in breaks",
            stacklevel=3,
        )
