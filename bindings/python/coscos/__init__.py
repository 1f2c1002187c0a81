"""Definite integrals of cos(cos x) and its family, in constant time each.

>>> import coscos
>>> coscos.integrate(0, [1, 2]).round(6)
array([0.659781, 1.618583])
"""

from coscos import _load as _load  # first, since it loads the extension
from coscos import vonmises
from coscos._correlation import correlation
from coscos._functions import (
    antiderivative,
    derivative,
    error_bound,
    expectation,
    integrate,
    mean,
    upper_limit,
)
from coscos._native import BackendError
from coscos._native import version as __version__
from coscos._periodic import Periodic
from coscos._settings import (
    available_backends,
    get_backend,
    get_threads,
    release_buffers,
    set_backend,
    set_threads,
)

__all__ = [
    "BackendError",
    "Periodic",
    "__version__",
    "antiderivative",
    "available_backends",
    "correlation",
    "derivative",
    "error_bound",
    "expectation",
    "get_backend",
    "get_threads",
    "integrate",
    "mean",
    "release_buffers",
    "set_backend",
    "set_threads",
    "upper_limit",
    "vonmises",
]
