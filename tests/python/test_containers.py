"""pandas, xarray and Dask."""

import pickle
import subprocess
import sys
from pathlib import Path

import dask
import dask.array as da
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_array_equal

import coscos

X = np.linspace(-3, 3, 10)


def no_computing():
    return dask.config.set(scheduler=lambda *_, **__: pytest.fail("it was computed"))


def test_pandas_keeps_its_labels():
    x = pd.Series(X, index=list("abcdefghij"), name="x")
    pd.testing.assert_series_equal(
        coscos.integrate(0, x), pd.Series(coscos.integrate(0, X), x.index, name="x")
    )
    assert coscos.mean(x, 1, depth=x[::-1])["b"] == coscos.mean(X[1], 1, depth=X[1])
    assert list(coscos.derivative(x.to_frame()).columns) == ["x"]


def test_xarray_broadcasts_by_name():
    angle = xr.DataArray(X, coords={"angle": X})
    depth = xr.DataArray([1.0, 2.0], coords={"antenna": ["a", "b"]})
    got = coscos.mean(angle, angle + 1, outer="expi", depth=depth)
    assert_array_equal(got.sel(antenna="b"), coscos.mean(X, X + 1, outer="expi", depth=2))


@pytest.mark.parametrize("wrap", [lambda x: x, xr.DataArray], ids=["dask", "xarray"])
@pytest.mark.parametrize(
    "function",
    [
        lambda x: coscos.integrate(0, x, method="c1"),
        lambda x: coscos.antiderivative(x.astype(np.float32)),
        lambda x: coscos.mean(0, 1, outer="expi", depth=x, carrier=x),
    ],
    ids=["core", "float32", "composite"],
)
def test_dask_stays_lazy_and_pickles(function, wrap):
    with no_computing():
        lazy = pickle.loads(pickle.dumps(function(wrap(da.from_array(X, chunks=3)))))
    assert lazy.dtype == function(X).dtype
    assert_array_equal(lazy.compute(), function(X))


def test_a_lazy_depth_is_checked_when_it_is_computed():
    with no_computing():
        lazy = coscos.integrate(0, 1, depth=da.from_array(X * 1e5, chunks=3))
    with pytest.raises(ValueError, match="at most 100000"):
        lazy.compute()


def test_the_cluster_example_runs():
    example = Path(__file__).parents[2] / "examples/cluster.py"
    subprocess.run([sys.executable, example, "5e6"], check=True, timeout=300)
