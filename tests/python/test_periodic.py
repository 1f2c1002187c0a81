"""coscos.Periodic, against SciPy and exact values."""

import copy
import datetime
import gc
import math
import multiprocessing
import pickle
import signal
from fractions import Fraction
from pathlib import Path

import dask.array as da
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from distributed import Client
from numpy.testing import assert_allclose, assert_array_equal
from scipy import integrate, interpolate, special

import coscos
from coscos import Periodic, _native

TURN = 2 * np.pi
X = np.random.default_rng(1).uniform(-20, 20, 1001)
PRICE = Periodic.steps([0, 7, 22], [2, 5, 1], 24)
STORED = Path(__file__).parents[1] / "data/periodic_format_1.pickle"


def test_arc_length_is_the_elliptic_integral():
    f = Periodic(lambda t: np.sqrt(1 - 0.9 * np.sin(t) ** 2), np.pi)
    assert_allclose(f.antiderivative(X), special.ellipeinc(X, 0.9), 1e-13)
    assert_allclose(f.upper_limit(0, special.ellipeinc(X, 0.9)), X, 0, 1e-12)


def test_a_periodic_spline_has_scipys_integrals():
    knots = np.array([1, 2, 2.5, 5, 8.0])
    spline = interpolate.CubicSpline(knots, [3, -1, 0, 4, 3], bc_type="periodic")
    right = [spline.integrate(0, x) for x in X]
    for breaks in (knots, ()):
        f = Periodic(spline, 7, origin=1, breaks=breaks)
        assert_allclose(f.integrate(0, X), right, 0, 20 * f.error)


@pytest.mark.parametrize(
    "function",
    [
        lambda x: np.exp(np.sin(x)),
        lambda x: math.exp(math.sin(x)),
        lambda x: math.sin(x) if math.sin(x) > 0 else 0,
        lambda x: 3,
        lambda x: Fraction(1, 3),
        lambda x: np.linalg.norm([-2 * np.sin(x), np.cos(x)]),
        lambda x: np.cos(x) - np.mean(np.cos(x)) / 2,  # It has the right shape, and is wrong.
        lambda x: np.atleast_1d(np.sin(x)),
        np.vectorize(lambda x: abs(math.sin(x))),
    ],
)
def test_any_callable_has_the_integral_of_quad(function):
    right, _ = integrate.quad(lambda x: float(np.squeeze(function(x))), 1, 5, points=[np.pi])
    assert Periodic(function, TURN).integrate(1, 5) == pytest.approx(right, abs=1e-11)


def test_a_function_may_change_its_argument():
    def shifted(x):
        x += 1
        return np.sin(x)

    assert Periodic(shifted, TURN)(0) == pytest.approx(math.sin(1), abs=1e-13)


@pytest.mark.parametrize(("shift", "most"), [(2, 15), (0.2, 55)])
def test_a_numpy_function_is_called_a_few_dozen_times(shift, most):
    calls = []
    Periodic(lambda x: calls.append(x) or np.maximum(0, shift + np.sin(x)), TURN)
    assert len(calls) <= most


def test_an_exception_reaches_the_user_unchanged():
    error = KeyError("mine")

    def failing(x):
        if x > 3:
            raise error
        return 1

    with pytest.raises(KeyError) as caught:
        Periodic(failing, TURN)
    assert caught.value is error


def test_ctrl_c_stops_a_long_fit():
    random, calls = np.random.default_rng(1), []

    def noise(x):
        calls.append(1)
        if len(calls) == 3:
            signal.raise_signal(signal.SIGINT)
        return random.random(np.shape(x))

    # A job in the background ignores the signal, unless it has a handler.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        Periodic(noise, 1)
    signal.signal(signal.SIGINT, previous)
    assert len(calls) == 3


HOURS = pd.date_range("2026-01-01", periods=2, freq="h")


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Periodic(lambda x: np.exp(1j * x), TURN), "complex; make one Periodic for each"),
        (lambda: Periodic(lambda x: None, 1), "None"),
        (lambda: Periodic(lambda x: [x, x], 1), r"shape \(2,\) for a float"),
        (lambda: Periodic(np.tan, np.pi), "unbounded"),
        (lambda: Periodic(np.log, 1), "infinite at x = 0"),
        (lambda: Periodic(np.sin, 6), "looks wrong"),
        (lambda: Periodic(np.sin, TURN).upper_limit(0, X), "negative at x"),
        (lambda: Periodic.steps(HOURS, [1, 2], 24), "np.timedelta64"),
        (lambda: Periodic.steps(pd.Series(HOURS.tz_localize("UTC")), [1, 2], 24), "dates"),
        (lambda: Periodic.steps(HOURS.to_period(), [1, 2], 24), "dates"),
        (lambda: Periodic.linear(HOURS - HOURS[0], [1, 2], 24), "durations"),
        (lambda: Periodic.linear([datetime.time(1)], [1], 24), "dates"),
        (lambda: Periodic.steps([0], [1], datetime.timedelta(1)), "period holds dates"),
        (lambda: Periodic.steps([0, 1], pd.Series([1, None], dtype="Int64"), 2), r"\[1\] is nan"),
        (lambda: Periodic.steps([0, 1], np.ma.array([1, 2], mask=[0, 1]), 2), r"\[1\] is nan"),
        (lambda: Periodic.steps(["0"], [1], 2), "text"),
        (lambda: Periodic.steps([[0, 1]], [1, 2], 2), "one dimension"),
    ],
)
def test_a_refusal_names_its_cause(make, message):
    with pytest.raises(ValueError, match=message):
        make()


def test_a_table_may_be_a_series():
    table = pd.Series([1, 4, 2], index=[0, 1, 2])
    f = Periodic.linear(table.index, table, 3)
    assert f.integrate(-1, 7.5) == 19.75
    assert (f.average, f.period, f.origin, f.pieces) == (7 / 3, 3, 0, 3)
    assert repr(f) == f"<coscos.Periodic period=3.0, pieces=3, error={f.error:.1e}>"


def test_methods_are_ufuncs():
    right = np.array([PRICE.integrate(1, x) for x in X])
    assert type(PRICE.mean(6, 8)) is np.float64
    assert PRICE.mean(6, 8) == 3.5
    assert_array_equal(PRICE.integrate([[1], [1]], X[::-2]), [right[::-2]] * 2)
    out = X.copy()
    assert PRICE.integrate(1, out, out=out, where=X > 0) is out
    assert_array_equal(out, np.where(X > 0, right, X))
    assert_array_equal(PRICE(np.array([6, 7], np.int8)), [2, 5])

    series = PRICE.integrate(1, pd.Series(X, index=-X))
    pd.testing.assert_series_equal(series, pd.Series(right, index=-X))
    labelled = xr.DataArray(X, coords={"t": -X})
    xr.testing.assert_identical(PRICE.integrate(1, labelled), labelled.copy(data=right))
    assert PRICE.upper_limit(0, np.ma.array([2, 4], mask=[0, 1])).tolist() == [1, None]


def test_a_lazy_result_keeps_its_function_alive_and_distinct():
    lazy = [Periodic.steps([0], [k], 1).antiderivative(da.from_array(X, 300)) for k in (1, 2)]
    gc.collect()
    assert isinstance(lazy[0], da.Array)
    assert_allclose((lazy[0] + lazy[1]).compute(), 3 * X, 1e-15)


def test_the_last_reference_frees_the_function():
    f = Periodic.steps([0], [1], 1)
    handle = float(f._handle)
    del f
    with pytest.raises(ValueError, match="names no Periodic"):
        _native.coscos_Periodic_value(handle, X)


def test_other_processes_get_the_same_bits():
    f = Periodic(lambda x: np.exp(np.sin(x)), TURN)
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert_array_equal(pool.apply(f.upper_limit, (0, X)), f.upper_limit(0, X))
    with Client(n_workers=1, threads_per_worker=1, dashboard_address=None):
        assert_array_equal(f.mean(0, da.from_array(X, 300)).compute(), f.mean(0, X))
    assert_array_equal(copy.deepcopy(f)(X), f(X))


def test_a_pickle_of_format_1_still_loads():
    fitted, steps, lines = pickle.loads(STORED.read_bytes())
    assert fitted.integrate(1, 2) == pytest.approx(2.6046615488029584, abs=fitted.error)
    assert (fitted.period, fitted.origin, fitted.pieces) == (TURN, 0.5, 32)
    assert steps.upper_limit(4, 10.5) == 12.5
    assert lines.mean(0, 2e-200) == pytest.approx(1e250, rel=1e-15)
    with pytest.raises(ValueError, match="negative at x = 0"):
        lines.upper_limit(0, 1)


def test_a_damaged_or_newer_pickle_is_refused():
    stored = bytearray(pickle.dumps(PRICE))
    start = stored.index(b"coscosPF")
    stored[start + 70] ^= 1
    with pytest.raises(ValueError, match="damaged: its checksum"):
        pickle.loads(stored)
    stored[start + 8] = 3
    with pytest.raises(ValueError, match=r"has format 3.*newer coscos"):
        pickle.loads(stored)


def test_every_back_end_gives_the_same_bits():
    f = Periodic(lambda x: np.maximum(0, np.sin(x)), TURN)
    right = f.upper_limit(X, X[::-1])
    try:
        for backend in coscos.available_backends():
            coscos.set_backend(backend)
            assert_array_equal(f.upper_limit(X, X[::-1]), right)
    finally:
        coscos.set_backend("automatic")
