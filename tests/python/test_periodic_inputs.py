"""What users really give to Periodic: their functions, tables and dates."""

import cProfile
import datetime
import gc
import math
import re

import dask.array as da
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose
from scipy import integrate, interpolate

import coscos
from coscos import Periodic

TURN = 2 * np.pi
PEAK = np.vectorize(lambda h: 1.5 if 16 <= h % 24 < 16.25 else 1)
PRICE = Periodic.steps([0, 7, 22], [2, 5, 1], 24)


@pytest.mark.parametrize(
    "function", [PEAK, lambda h: 1.0 * PEAK(np.asarray(h)), lambda h: PEAK(h[:, None]).sum(1)]
)
def test_vectorize_truncates_nothing(function):
    assert Periodic(function, 24).integrate(16, 19) == pytest.approx(3.125, abs=1e-11)


def test_vectorize_is_noticed_under_a_profiler():
    f = cProfile.Profile().runcall(Periodic, lambda h: PEAK(h), 24, resolution=0.1)
    assert f.integrate(16, 19) == pytest.approx(3.125, abs=1e-11)


def test_a_function_may_take_only_arrays():
    f = Periodic(lambda x: np.cos(x[:, None] * [1, 2]).sum(1), TURN)
    assert f.antiderivative(1) == pytest.approx(math.sin(1) + math.sin(2) / 2, abs=1e-13)


@pytest.mark.parametrize(
    "function",
    [
        lambda h: [2, 3, 7, 5][int(h // 6)],
        lambda h: np.array([2, 3, 7, 5])[(h // 6).astype(int)],
        lambda h: {0: 2, 1: 3, 2: 7, 3: 5}[h // 6],
        interpolate.interp1d([0, 6, 12, 18, 24], [2, 3, 7, 5, 5], "previous"),
        interpolate.interp1d(
            [0, 6, 12, 18, 24], [2, 3, 7, 5, 5], "previous", bounds_error=False, fill_value=np.nan
        ),
    ],
)
def test_a_function_may_be_defined_on_one_period_only(function):
    assert Periodic(function, 24).integrate(0, 48) == pytest.approx(204, abs=1e-11)


def test_half_a_period_gives_a_warning():
    for options in {}, {"tolerance": 1e-4}:
        with pytest.warns(
            UserWarning, match="may be too short.*put the origin in breaks"
        ) as caught:
            Periodic(lambda x: np.exp(np.sin(x)), np.pi, **options)
        assert caught[0].filename == __file__
    # Any warning from these is an error.
    Periodic(lambda x: np.exp(np.sin(x)), np.pi, breaks=[3 * np.pi])
    Periodic(lambda x: np.abs(np.sin(x)), np.pi)
    Periodic(lambda x: np.exp(-((x - 10) ** 2)), 20)
    Periodic(lambda x: np.sqrt(1 - x * x), 2, origin=-1)


@pytest.mark.parametrize("size", [0.03, 0.07, 0.1, 0.15, 0.3])
def test_float32_values_are_fitted(size):
    f = Periodic(lambda x: np.float32(290 + size * np.sin(x)), TURN)
    assert f.error < 1e-5 * 290
    assert f.mean(0, np.pi) == pytest.approx(290 + size * 2 / np.pi, abs=2e-5)


@pytest.mark.parametrize("size", [20, 50, 200])
def test_values_with_two_decimals_are_fitted(size):
    f = Periodic(lambda x: np.round(1013 + size * np.sin(x), 2), TURN)
    assert f.error < 2e-4 * 1013
    assert f.mean(0, np.pi) == pytest.approx(1013 + size * 2 / np.pi, abs=5e-3)


def dipole(x):
    return abs(np.cos(np.pi / 2 * np.cos(x)) / np.sin(x))


@pytest.mark.parametrize("period", [np.pi, TURN])
def test_a_dipole_is_fitted_by_following_the_advice(period):
    right = integrate.quad(dipole, 0, np.pi)[0] / np.pi
    with pytest.raises(ValueError, match="move the origin"):
        Periodic(dipole, period)
    for origin in 0.1, 0.5, 1, -1, 1e-3:
        assert Periodic(dipole, period, origin=origin).average == pytest.approx(right, abs=1e-9)
    limited = Periodic(lambda x: np.where(abs(np.sin(x)) < 1e-7, 0, dipole(x)), period)
    assert limited.average == pytest.approx(right, abs=1e-9)


@pytest.mark.parametrize("tolerance", [None, 1e-3])
def test_pure_noise_is_refused_after_few_calls(tolerance):
    random, calls = np.random.default_rng(1), []
    with pytest.raises(ValueError, match="too rough or too noisy"):
        Periodic(lambda x: calls.append(0) or random.random(), 1, tolerance=tolerance)
    assert len(calls) < 100_000


def test_labels_in_another_order_are_refused():
    frame = pd.DataFrame({"h": [7, 0, 22], "v": [5, 2, 1], "w": [1, 1, 1]})
    hours = frame.h.sort_values()
    for x, values, axis in [
        (hours, frame.v, -1),
        (hours, frame[["v", "w"]], 0),
        (xr.DataArray(hours), xr.DataArray(frame.v), -1),
    ]:
        with pytest.raises(ValueError, match="same labels in a different order"):
            Periodic.steps(x, values, 24, axis=axis)
    assert Periodic.steps(hours, frame.v[hours.index], 24).average == PRICE.average
    assert Periodic.steps(hours, pd.Series([2, 5, 1], list("abc")), 24).average == PRICE.average


def test_the_recipe_for_dates_follows_the_wall_clock():
    times = pd.Series(
        pd.to_datetime(["2026-01-15 07:30", "2026-07-15 07:30"]).tz_localize("Europe/Berlin")
    )
    with pytest.raises(TypeError, match="x holds dates") as caught:
        PRICE(times)
    recipe = re.search(r"zone, use (.*), which", str(caught.value))[1]
    assert (eval(recipe, {"pd": pd, "np": np, "times": times}) % 24).tolist() == [7.5, 7.5]


@pytest.mark.parametrize(
    ("limit", "advice"),
    [
        (np.datetime64("2026-01-01"), "timedelta64"),
        (np.array([1], "m8[h]"), "timedelta64"),
        (datetime.timedelta(1), "timedelta64"),
        ([datetime.date(2026, 1, 1)], "timedelta64"),
        (pd.Timestamp("2026-01-01"), "timedelta64"),
        (da.from_array(np.array([1], "m8[h]")), "timedelta64"),
        (np.ones(2, np.longdouble), "astype"),
    ],
)
def test_a_limit_of_another_type_gets_advice(limit, advice):
    if advice == "astype" and limit.itemsize == 8:
        pytest.skip("longdouble is double here")
    for function in PRICE.integrate, coscos.integrate, coscos.mean:
        with pytest.raises(TypeError, match=f"upper .*{advice}"):
            function(0, limit)


def test_a_finalizer_in_a_cycle_can_use_its_function():
    results = []

    class Meter:
        def __init__(self, price):
            self.price, self.cycle = price, self

        def __del__(self):
            results.append(self.price.integrate(0, 3))

    Meter(Periodic.steps([0], [2], 1))
    gc.collect()
    assert results == [6]


def test_a_lazy_call_refuses_a_negative_function():
    with pytest.raises(ValueError, match="negative at x"):
        Periodic.steps([0], [-1], 1).upper_limit(0, da.ones(3))


def test_the_columns_of_two_dask_frames_are_aligned():
    pytest.importorskip("pyarrow")
    import dask.dataframe as dd

    a, b = np.linspace(0, 1, 9), np.linspace(5, 30, 9)
    first, second = (
        dd.from_pandas(pd.DataFrame({"a": a}), 2),
        dd.from_pandas(pd.DataFrame({"b": b}), 3),
    )
    for function in PRICE.integrate, coscos.vonmises.cdf, coscos.integrate:
        assert_allclose(function(first.a, second.b).compute(), function(a, b), 0, 0)
        same = first.clear_divisions()
        assert_allclose(function(same.a, 2 * same.a).compute(), function(a, 2 * a), 0, 0)
        for other in second, dd.from_pandas(pd.DataFrame({"b": b}, range(1, 10)), 2):
            with pytest.raises(ValueError, match="partitioned differently"):
                function(same.a, other.b).compute()
