"""Any periodic function."""

import secrets
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from coscos import _native
from coscos._calls import call, task
from coscos._checks import without_masked
from coscos._conversions import Array, column, doubles, number, require_one_order, require_one_unit
from coscos._period_check import warn_of_short_period
from coscos._sampling import Sampler

Self = TypeVar("Self", bound="Periodic")


class _Facts(NamedTuple):
    period: float
    origin: float
    pieces: int
    # These have an element for each function.
    averages: Array
    errors: Array
    inverses: Array  # It is 1 for a function that has one, and otherwise 0.
    all_have_inverses: bool


class _Handle(float):
    """The number by which a ufunc finds the library's functions, and which keeps them alive.

    pandas, xarray and Dask pass it on like any number. Pickling it sends all the functions.
    """

    owner: object

    def __new__(cls, make: Callable[..., object], *arguments: Any) -> "_Handle":
        handle = super().__new__(cls, secrets.randbits(53))
        handle.owner = make(handle, *arguments)
        return handle

    @cached_property
    def facts(self) -> _Facts:
        period, origin, pieces, each = _native.describe_periodic(self)
        averages, errors, inverses = each.T
        return _Facts(period, origin, pieces, averages, errors, inverses, bool(inverses.all()))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (_native.encode_periodic(self),)


def _restore(stored: bytes) -> _Handle:
    """Pickles name this function, so it must never move."""
    return _Handle(_native.decode_periodic, stored)


class Periodic:
    """A periodic function, whose integrals and their inverse take constant time each.

    Its methods behave as ufuncs do. It is immutable, and it pickles without the callable.

    A table may hold many functions on one grid. Such a Periodic has a `shape`, broadcasts against
    the arguments of its methods, and is indexed as an array is.

    Parameters
    ----------
    function : callable
        It takes a float or an array, and returns real numbers. It is called on arrays if it can be.
    period : float
        The double nearest to pi times a power of two means that true number.
    origin : float
        The function is fitted on ``[origin, origin + period)``.
    tolerance : float, optional
        The error to allow, relative to the largest value. By default the fit is as good as the
        function allows.
    breaks : array_like
        Known jumps and kinks.
    resolution : float, optional
        The narrowest feature that the fit must find, if `breaks` does not name it. By default it is
        ``period / 4096``. A large one makes the fit cheap.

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
    # Pickles name these two attributes. The second holds the number of each function in the
    # handle's array, as a float. It is None for one function.
    _handle: _Handle
    _which: Array | None = None

    # Otherwise indexing would make every Periodic iterable, and pandas would take it for a list.
    __iter__ = None

    def __init__(
        self,
        function: Callable[[Any], Any],
        period: float,
        *,
        origin: float = 0,
        tolerance: float | None = None,
        breaks: ArrayLike = (),
        resolution: float | None = None,
    ) -> None:
        if not callable(function):
            raise TypeError("function is not callable; for a table, use Periodic.steps or .linear")
        require_one_unit(
            {"period": period, "origin": origin, "breaks": breaks, "resolution": resolution}
        )
        period, origin = number("period", period), number("origin", origin)
        places = doubles("breaks", list(breaks) if isinstance(breaks, set) else breaks).ravel()
        sampler = Sampler(function, origin + period)
        self._handle = _Handle(
            _native.fit_periodic,
            sampler,
            period,
            origin,
            0 if tolerance is None else number("tolerance", tolerance),
            places,
            0 if resolution is None else number("resolution", resolution),
        )
        warn_of_short_period(self, sampler, places)

    @classmethod
    def steps(
        cls: type[Self], x: ArrayLike, values: ArrayLike, period: float, axis: int = -1
    ) -> Self:
        """Each value holds from its x to the next. One more x than values must close the period.

        x holds the left edges of the bins. If you have their centres, subtract half a bin.
        `axis` is that of `values` along which x runs. Its other axes give the result's shape.
        """
        return cls._from_table("steps", x, values, period, axis)

    @classmethod
    def linear(
        cls: type[Self], x: ArrayLike, values: ArrayLike, period: float, axis: int = -1
    ) -> Self:
        """Joins the points by straight lines, also across the wrap. A repeated x is a jump."""
        return cls._from_table("linear", x, values, period, axis)

    @classmethod
    def spline(
        cls: type[Self], x: ArrayLike, values: ArrayLike, period: float, axis: int = -1
    ) -> Self:
        """The periodic cubic spline. A last x that closes the period must have the first value."""
        return cls._from_table("spline", x, values, period, axis)

    @classmethod
    def pchip(
        cls: type[Self], x: ArrayLike, values: ArrayLike, period: float, axis: int = -1
    ) -> Self:
        """The periodic cubic that never overshoots its points. It takes those of `spline`."""
        return cls._from_table("pchip", x, values, period, axis)

    @classmethod
    def _from_table(
        cls: type[Self], joint: str, x: Any, values: Any, period: float, axis: int
    ) -> Self:
        require_one_unit({"x": x, "period": period})
        knots, table = column("x", x), doubles("values", values)
        if table.ndim == 0:
            raise ValueError("values has the shape (); expected one dimension or more")
        table = np.moveaxis(table, axis, -1) if axis != -1 else table
        require_one_order(x, values, axis)
        shape = table.shape[:-1]
        made = cls.__new__(cls)
        if shape:
            made._which = np.arange(np.prod(shape), dtype=float).reshape(shape)
        count = () if made._which is None else (made._which.size,)
        made._handle = _Handle(
            _native.tabulate_periodic, joint, knots, table, number("period", period), *count
        )
        return made

    @property
    def shape(self) -> tuple[int, ...]:
        """That of the array of functions. It is () for one function."""
        return () if self._which is None else self._which.shape

    def __getitem__(self: Self, index: Any) -> Self:
        """Selects functions, as NumPy selects elements. No table is copied."""
        made = type(self).__new__(type(self))
        made.__dict__.update(self.__dict__)
        which = (np.zeros(()) if self._which is None else self._which)[index]
        if which.ndim > 0:
            made._which = which
            if self._which is None:  # One function is not in an array yet.
                made._handle = _restore(_native.encode_periodic(self._handle))
        elif self._which is not None:
            made._handle = _Handle(_native.select_periodic, self._handle, int(which))
            del made._which
        return made

    def __len__(self) -> int:
        if self._which is None:
            raise TypeError("a single Periodic has no length")
        return len(self._which)

    def __bool__(self) -> bool:
        return True

    def _call(
        self, method: str, inputs: tuple[Any, ...], out: Any, keywords: dict[str, Any]
    ) -> Any:
        if self._which is None:
            return call(task("Periodic." + method), (self._handle, *inputs), out, keywords)
        return call(
            task("PeriodicArray." + method), (self._handle, self._which, *inputs), out, keywords
        )

    def __call__(self, x: ArrayLike, *, out: Any = None, **keywords: Any) -> Any:
        """The value at `x`."""
        return self._call("value", (x,), out, keywords)

    def integrate(
        self, lower: ArrayLike, upper: ArrayLike, *, out: Any = None, **keywords: Any
    ) -> Any:
        """The integral from `lower` to `upper`, within ``error * abs(upper - lower)``."""
        return self._call("integrate", (lower, upper), out, keywords)

    def mean(self, lower: ArrayLike, upper: ArrayLike, *, out: Any = None, **keywords: Any) -> Any:
        """The integral divided by ``upper - lower``, or the value if the limits are equal."""
        return self._call("mean", (lower, upper), out, keywords)

    def antiderivative(self, x: ArrayLike, *, out: Any = None, **keywords: Any) -> Any:
        """The integral from 0 to `x`."""
        return self._call("antiderivative", (x,), out, keywords)

    def upper_limit(
        self, lower: ArrayLike, area: ArrayLike, *, out: Any = None, **keywords: Any
    ) -> Any:
        """The limit nearest to `lower` at which the integral from `lower` is `area`.

        Raises ValueError if the function is negative anywhere, or is zero everywhere.
        """
        if not self._handle.facts.all_have_inverses:
            self._refuse_inverse((lower, area), keywords.get("where", True))
        return self._call("upper_limit", (lower, area), out, keywords)

    def _refuse_inverse(self, inputs: tuple[Any, ...], where: Any) -> None:
        """A ufunc would have half written `out`, and Dask would hide the library's message."""
        if self._which is None:
            task("Periodic.upper_limit").scalar(self._handle, 0, 0)
            return
        lacks = np.where(self._of_each(self._handle.facts.inverses), np.nan, 1)
        for place in np.argwhere(without_masked(lacks, inputs, where) == 1)[:1].tolist():
            try:
                self[tuple(place)].upper_limit(0, 0)
            except ValueError as error:
                raise ValueError(f"function {place}: {error}") from None

    def _of_each(self, values: Array) -> Any:
        return float(values[0]) if self._which is None else values[self._which.astype(np.intp)]

    @property
    def average(self) -> Any:
        """The mean over a period. For an array of functions, it is an array."""
        return self._of_each(self._handle.facts.averages)

    @property
    def period(self) -> float:
        return self._handle.facts.period

    @property
    def origin(self) -> float:
        return self._handle.facts.origin

    @property
    def error(self) -> Any:
        """The absolute error of a value or a mean. For a fit it is an estimate from the samples."""
        return self._of_each(self._handle.facts.errors)

    @property
    def pieces(self) -> int:
        return self._handle.facts.pieces

    def __repr__(self) -> str:
        last = f"error={self.error:.1e}" if self._which is None else f"shape={self.shape}"
        return f"<coscos.Periodic period={self.period}, pieces={self.pieces}, {last}>"
