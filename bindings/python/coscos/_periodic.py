"""Any periodic function."""

import secrets
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from coscos import _native
from coscos._calls import call, task
from coscos._sampling import Sampler, column, number

Self = TypeVar("Self", bound="Periodic")


class _Handle(float):
    """The number by which a ufunc finds the library's Periodic, and which keeps that alive.

    pandas, xarray and Dask pass it on like any number. Pickling it sends the whole function.
    """

    properties: tuple[float, float, float, float, int]

    def __new__(cls, make: Callable[..., Any], *arguments: Any) -> "_Handle":
        handle = super().__new__(cls, secrets.randbits(53))
        handle.properties = make(handle, *arguments)
        return handle

    def __del__(self, free: Callable[[float], None] = _native.free_periodic) -> None:
        free(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (_native.encode_periodic(self),)


def _restore(stored: bytes) -> _Handle:
    """Pickles name this function, so it must never move."""
    return _Handle(_native.decode_periodic, stored)


class Periodic:
    """A periodic function, whose integrals and their inverse take constant time each.

    Its methods behave as ufuncs do. It is immutable, and it pickles without the callable.

    Parameters
    ----------
    function : callable
        It takes a float, and returns a real number. It is called on arrays if it can be.
    period : float
        The double nearest to pi times a power of two means that true number.
    origin : float
        The function is fitted on ``[origin, origin + period)``.
    tolerance : float, optional
        The error to allow, relative to the largest value. By default the fit is as good as the
        function allows.
    breaks : array_like
        Known jumps and kinks. The fit can miss a feature narrower than ``period / 4096`` unless
        they name it.

    Raises
    ------
    ValueError
        If the function is unbounded or too rough, or the period looks wrong.

    Examples
    --------
    >>> f = Periodic(lambda x: np.exp(np.sin(x)), 2 * np.pi)
    >>> f.integrate(1, [2, 100]).round(6).tolist()
    [2.604662, 125.232823]
    """

    __module__ = "coscos"
    _handle: _Handle  # Pickles name this attribute.

    def __init__(
        self,
        function: Callable[[Any], Any],
        period: float,
        *,
        origin: float = 0,
        tolerance: float | None = None,
        breaks: ArrayLike = (),
    ) -> None:
        if not callable(function):
            raise TypeError("function is not callable; for a table, use Periodic.steps or .linear")
        self._handle = _Handle(
            _native.fit_periodic,
            Sampler(function),
            number("period", period),
            number("origin", origin),
            0 if tolerance is None else number("tolerance", tolerance),
            column("breaks", np.ravel(list(breaks) if isinstance(breaks, set) else breaks)),
        )

    @classmethod
    def steps(cls: type[Self], x: ArrayLike, values: ArrayLike, period: float) -> Self:
        """Each value holds from its x to the next. One more x than values must close the period."""
        return cls._from_table(False, x, values, period)

    @classmethod
    def linear(cls: type[Self], x: ArrayLike, values: ArrayLike, period: float) -> Self:
        """Joins the points by straight lines, also across the wrap. A repeated x is a jump."""
        return cls._from_table(True, x, values, period)

    @classmethod
    def _from_table(cls: type[Self], is_linear: bool, x: Any, values: Any, period: float) -> Self:
        made = cls.__new__(cls)
        table = column("x", x), column("values", values), number("period", period)
        made._handle = _Handle(_native.tabulate_periodic, is_linear, *table)
        return made

    def __call__(self, x: ArrayLike, *, out: Any = None, **keywords: Any) -> Any:
        """The value at `x`."""
        return call(task("Periodic.value"), (self._handle, x), out, keywords)

    def integrate(
        self, lower: ArrayLike, upper: ArrayLike, *, out: Any = None, **keywords: Any
    ) -> Any:
        """The integral from `lower` to `upper`, within ``error * abs(upper - lower)``."""
        return call(task("Periodic.integrate"), (self._handle, lower, upper), out, keywords)

    def mean(self, lower: ArrayLike, upper: ArrayLike, *, out: Any = None, **keywords: Any) -> Any:
        """The integral divided by ``upper - lower``, or the value if the limits are equal."""
        return call(task("Periodic.mean"), (self._handle, lower, upper), out, keywords)

    def antiderivative(self, x: ArrayLike, *, out: Any = None, **keywords: Any) -> Any:
        """The integral from 0 to `x`."""
        return call(task("Periodic.antiderivative"), (self._handle, x), out, keywords)

    def upper_limit(
        self, lower: ArrayLike, area: ArrayLike, *, out: Any = None, **keywords: Any
    ) -> Any:
        """The limit nearest to `lower` at which the integral from `lower` is `area`.

        Raises ValueError if the function is negative anywhere, or is zero everywhere.
        """
        return call(task("Periodic.upper_limit"), (self._handle, lower, area), out, keywords)

    @property
    def average(self) -> float:
        """The mean over a period."""
        return self._handle.properties[0]

    @property
    def period(self) -> float:
        return self._handle.properties[1]

    @property
    def origin(self) -> float:
        return self._handle.properties[2]

    @property
    def error(self) -> float:
        """The absolute error of a value or a mean. For a fit it is an estimate from the samples."""
        return self._handle.properties[3]

    @property
    def pieces(self) -> int:
        return self._handle.properties[4]

    def __repr__(self) -> str:
        return (
            f"<coscos.Periodic period={self.period}, pieces={self.pieces}, error={self.error:.1e}>"
        )
