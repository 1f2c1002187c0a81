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


def test_columns_of_a_dask_frame_are_checked_where_none_is_na():
    pytest.importorskip("pyarrow")
    import dask.dataframe as dd

    columns = {"x": [0.0, 0.5, 1.0], "good": [1, 3, 2], "bad": [1.0, 1e9, 2.0]}
    frame = dd.from_pandas(pd.DataFrame({**columns, "holed": pd.array([0.0, None, 1.0])}), 2)
    with no_computing():
        good = coscos.mean(frame.x, 2, depth=frame.good * 1)
        bad = coscos.mean(frame.x, 2, depth=frame.bad)
        hidden = coscos.mean(frame.holed, 2, depth=frame.bad)
    right = coscos.mean(columns["x"], 2, depth=columns["good"])
    assert_array_equal(good.compute(), right)
    assert hidden.compute().dropna().to_dict() == {0: right[0], 2: right[2]}
    with pytest.raises(ValueError, match="depth"):
        bad.compute()


def test_the_cluster_example_runs():
    example = Path(__file__).parents[2] / "examples/cluster.py"
    subprocess.run([sys.executable, example, "5e6"], check=True, timeout=300)


@pytest.mark.parametrize("power", [None, 2, X / 10, da.from_array(X / 10, chunks=3)])
def test_lazy_angles_give_lazy_matrices(power):
    azimuth = np.add.outer(X[:7], X)
    with no_computing():
        lazy = coscos.correlation((2, 2), da.from_array(azimuth, (3, 4)), 0.1, X, 0.2, power=power)
    plain = None if power is None else np.asarray(power)
    right = coscos.correlation((2, 2), azimuth, 0.1, X, 0.2, power=plain)
    assert (lazy.shape, lazy.dtype, lazy.chunks[0]) == (right.shape, right.dtype, (3, 3, 1))
    assert_array_equal(pickle.loads(pickle.dumps(lazy)).compute(), right)


def test_lazy_matrices_come_in_chunks_that_fit_in_memory():
    lazy = coscos.correlation(100, da.arange(800_000, chunks=-1), 0.1)
    assert lazy.nbytes == 128e9
    assert 2**26 < 16 * np.prod(lazy.chunksize) <= 2**27
    assert_array_equal(lazy[-1].compute(), coscos.correlation(100, 799_999, 0.1))
    one = coscos.correlation(3, da.from_array(np.float64(1)), 0.1)
    assert_array_equal(one.compute(), coscos.correlation(3, 1, 0.1))


def test_lazy_matrices_are_refused_at_once_where_that_is_known():
    azimuth = da.zeros(4)
    with no_computing(), pytest.raises(ValueError, match="1001 wavelengths"):
        coscos.correlation(2, azimuth, 0.1, 0, [0, 0, np.nan, 0.1], spacing=1001)
    with pytest.raises(TypeError, match="azimuth is of type complex"):
        coscos.correlation(2, azimuth * 1j, 0.1)
    with pytest.raises(TypeError, match="out is for NumPy"):
        coscos.correlation(2, azimuth, 0.1, out=np.zeros((4, 2, 2), complex))


@pytest.mark.parametrize("lazy", [False, True])
def test_labelled_angles_broadcast_by_name(lazy):
    azimuth, power = xr.DataArray(X, dims="user"), xr.DataArray(X + 4, dims="cluster")
    azimuth = azimuth.chunk(4) if lazy else azimuth
    got = coscos.correlation(3, azimuth, power / 100, power=power)
    assert got.dims == ("user", "m", "l")
    assert_array_equal(got, coscos.correlation(3, X[:, None], (X + 4) / 100, power=X + 4))
    assert coscos.correlation(3, azimuth, power / 100).dims == ("user", "cluster", "m", "l")
