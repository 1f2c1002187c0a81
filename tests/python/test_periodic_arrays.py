"""Cubic tables against SciPy, and a Periodic that has a shape."""

import collections.abc
import pickle
from pathlib import Path

import dask.array as da
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal
from scipy import interpolate

from coscos import Periodic

RANDOM = np.random.default_rng(1)
PHASE = np.arange(10) / 10
SIGNAL = RANDOM.uniform(1, 2, (3, 4, 10)) * np.logspace(-200, 0, 4)[:, None]
X = RANDOM.uniform(-3, 3, 50)
JOINTS = [Periodic.steps, Periodic.linear, Periodic.spline, Periodic.pchip]


@pytest.mark.parametrize("points", [1, 2, 3, 4, 5, 40])
def test_the_cubics_are_scipys_on_uneven_knots(points):
    random = np.random.default_rng(points)
    knots = np.cumsum(random.uniform(0.05, 1, points + 1)) - 1
    values, period = random.normal(size=points), knots[-1] - knots[0]
    closed = np.append(values, values[0])
    repeated = np.add.outer(period * np.arange(-2, 3), knots[:-1]).ravel(), np.tile(values, 5)
    x = random.uniform(knots[0], knots[-1], 200)
    for make, right in [
        (Periodic.spline, interpolate.CubicSpline(knots, closed, bc_type="periodic")),
        (Periodic.pchip, interpolate.PchipInterpolator(*repeated)),
    ]:
        for f in make(knots[:-1], values, period), make(knots, closed, period):
            assert_allclose(f(x - 3 * period), right(x), 0, 1e-12)
            assert_allclose(f.integrate(x[0], x), [right.integrate(x[0], b) for b in x], 0, 1e-12)


@pytest.mark.parametrize("make", JOINTS)
def test_each_function_has_the_bits_that_it_has_alone(make):
    f = make(PHASE, np.moveaxis(SIGNAL, -1, 1), 1, axis=1)
    assert (type(f), f.shape, f.average.shape, f.error.shape) == (Periodic, *[(3, 4)] * 3)
    for name, arguments in [
        ("__call__", [X]),
        ("integrate", [X, 1]),
        ("mean", [0.5, X]),
        ("antiderivative", [X]),
        ("upper_limit", [X, X[::-1]]),
    ]:
        got = getattr(f[..., None], name)(*arguments)
        for place in np.ndindex(f.shape):
            alone = make(PHASE, SIGNAL[place], 1)
            assert_array_equal(got[place], getattr(alone, name)(*arguments))
            assert_array_equal(got[place], getattr(f[place], name)(*arguments))
            assert (f.average[place], f.error[place]) == (alone.average, alone.error)


@pytest.mark.parametrize(
    "index",
    [
        1,
        -1,
        slice(None, None, -2),
        (..., 2),
        ([0, 2, 2], [1, 1, 3]),
        np.array([True, False, True]),
        None,
        slice(0),
    ],
)
def test_indexing_is_numpys(index):
    f, means = Periodic.steps(PHASE, SIGNAL, 1)[index], SIGNAL.mean(-1)[index]
    assert (f.shape, len(f)) == (means.shape, len(means))
    assert_allclose(f.average, means, 1e-14)
    assert_allclose(pickle.loads(pickle.dumps(f)).integrate(0.25, 2.25), 2 * means, 1e-14)


def test_one_function_is_true_and_is_no_sequence():
    f = Periodic.steps(PHASE, SIGNAL, 1)[2, 3]
    assert f
    assert (f.shape, type(f.average), f[None].shape) == ((), float, (1,))
    assert f[None](X[:, None])[:, 0].tolist() == f[()](X).tolist()
    assert not isinstance(f, collections.abc.Iterable)
    for use in len, iter:
        with pytest.raises(TypeError):
            use(f)
    with pytest.raises(IndexError):
        f[0]
    assert np.array([f, f], dtype=object).shape == (2,)
    assert_array_equal(pd.Series(X).apply(f), f(X))
    assert len(pickle.dumps(f)) < 600


def test_an_array_keeps_labels_masks_and_laziness():
    channel = RANDOM.integers(0, 4, X.size)
    f = Periodic.linear(PHASE, SIGNAL[0], 1)[channel]
    right = f.upper_limit(0, X)
    pd.testing.assert_series_equal(f.upper_limit(0, pd.Series(X, -X)), pd.Series(right, -X))
    assert f.upper_limit(0, xr.DataArray(X, dims="event")).dims == ("event",)
    assert_array_equal(f.upper_limit(0, np.ma.array(X, mask=X > 0)).compressed(), right[X <= 0])
    assert_array_equal(f.upper_limit(0, da.from_array(X, 7)).compute(), right)
    assert_array_equal(Periodic.steps([0], [[2]], 1).mean(0, da.from_array(X, 7)).compute(), 2)
    out = X.copy()
    assert f.upper_limit(0, out, out=out) is out
    assert_array_equal(out, right)


def test_a_function_without_an_inverse_is_refused_before_anything_is_written():
    f, out = Periodic.steps([0, 1], [[1, 1], [2, 2], [1, -1]], 2), np.zeros((3, 9000))
    with pytest.raises(ValueError, match=r"function \[2, 0\]: f is negative at x = 1"):
        f[:, None].upper_limit(0, np.ones(9000), out=out)
    assert not out.any()
    assert f[:2].upper_limit(0, 1).tolist() == [1, 0.5]
    assert f.upper_limit(0, np.ma.array([1, 1, 1], mask=[0, 0, 1])).tolist() == [1, 0.5, None]
    assert f.upper_limit(0, 1, out=np.zeros(3), where=[True, True, False]).tolist() == [1, 0.5, 0]


def test_a_refusal_names_the_function_and_the_row():
    with pytest.raises(ValueError, match="row 1 of function 2 is nan"):
        Periodic.pchip([0, 1], [[1, 1], [2, 2], [1, np.nan]], 2)
    with pytest.raises(ValueError, match="x has 10 elements but values has 3 for each"):
        Periodic.spline(PHASE, SIGNAL, 1, axis=0)


def test_a_pickle_of_format_2_still_loads():
    spline, tariffs = pickle.loads(
        (Path(__file__).parents[1] / "data/periodic_format_2.pickle").read_bytes()
    )
    assert spline(0.25) == 1.3125
    assert tariffs.integrate(6, 9).tolist() == [7, 12]


def test_the_resolution_finds_a_narrow_feature():
    f = Periodic(lambda x: np.abs(x - 0.3) < 1e-5, 1, resolution=1e-5)
    assert f.average == pytest.approx(2e-5, abs=1e-13)
    with pytest.raises(ValueError, match="least is period"):
        Periodic(np.sin, 2 * np.pi, resolution=1e-9)
