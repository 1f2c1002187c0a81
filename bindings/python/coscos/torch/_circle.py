"""NumPy functions of the distribution on [-pi, pi] for any loc, which is PyTorch's convention.

The library's cdf starts at loc - pi. These functions start at -pi, which we call the seam. If loc
is 0, both start at the same point. We then leave out the terms for the seam, so that the tails keep
their relative accuracy.
"""

from typing import Any

import numpy as np

from coscos import vonmises

PI = np.pi


def cdf(x: Any, kappa: Any, loc: Any) -> Any:
    x = np.clip(x, -PI, PI)
    p = vonmises.probability(-PI, x, kappa, loc) if loc.any() else None
    if p is None or not loc.all():
        centred = vonmises.cdf(x, kappa)
        p = centred if p is None else np.where(loc == 0, centred, p)
    ends = np.abs(x) == PI
    return np.where(ends, 0 * p + (x > 0), p) if ends.any() else p


def cdf_dkappa(x: Any, kappa: Any, loc: Any) -> Any:
    slope = vonmises.cdf_dkappa(x, kappa, loc)
    return slope - (loc != 0) * vonmises.cdf_dkappa(-PI, kappa, loc) if loc.any() else slope


def offset(q: Any, kappa: Any, loc: Any) -> Any:
    """How far the quantile is from the nearest mode."""
    return _from_antimode(_past_antimode(q, kappa, _reduced(loc)), kappa)


def icdf(q: Any, kappa: Any, loc: Any) -> Any:
    loc = _reduced(loc)
    mass = _past_antimode(q, kappa, loc)
    turns = (q >= 0.5).astype(float) - (mass < 0)
    x = np.clip(loc + _from_antimode(mass, kappa) + 2 * PI * turns, -PI, PI)
    return np.where((q == 0) | (q == 1), 0 * x + (2 * q - 1) * PI, x)


def wrapped(offset: Any, loc: Any, limit: Any) -> Any:
    """loc + offset, in [-limit, limit]. The limit is pi, rounded down to the result's type."""
    x = _reduced(loc) + offset
    return np.clip(x - 2 * PI * np.rint(x / (2 * PI)), -limit, limit)


def _reduced(loc: Any) -> Any:
    outside = np.abs(loc) > PI
    return np.where(outside, np.arctan2(np.sin(loc), np.cos(loc)), loc) if outside.any() else loc


def _past_antimode(q: Any, kappa: Any, loc: Any) -> Any:
    """The signed mass up to the quantile: from loc - pi if q < 1/2, and else from loc + pi."""
    seam = (loc != 0) * vonmises.cdf(-PI, kappa, loc) if loc.any() else 0
    return np.where((q >= 0) & (q <= 1), (q - (q >= 0.5)) + seam, np.nan)


def _from_antimode(mass: Any, kappa: Any) -> Any:
    return np.where(mass < 0, -1, 1) * vonmises.ppf(np.abs(mass), kappa)
