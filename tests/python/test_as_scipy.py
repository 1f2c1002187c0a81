"""Masks, `where`, lazy and labelled arrays and plain numbers, in every function that has them."""

import pickle
from functools import partial

import dask
import dask.array as da
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_array_equal

import coscos

J0 = 0.76519768655796655145
HIDDEN = -999999.0
OF_KAPPA = {"circular_variance", "entropy", "resultant", "resultant_dkappa"}


def through(function, name, *leading, **more):
    return lambda value, **keywords: function(*leading, **{name: value}, **more, **keywords)


# Each takes one argument, for which 1 or 0 is fine and HIDDEN is refused.
LIMITED = {
    "integrate": (through(coscos.integrate, "depth", 0, 2, phase=1), 1.0),
    "mean": (through(coscos.mean, "depth", 0, 3, outer="sin"), 1.0),
    "expectation": (through(coscos.expectation, "depth", 0, 1, density="laplace"), 1.0),
    "c2 depth": (through(coscos.mean, "depth", 0, 1, method="c2"), 1.0),
    "c1 carrier": (through(coscos.mean, "carrier", 0, 1, method="c1"), 0.0),
    "c1 offset": (through(coscos.mean, "offset", 0, 1, method="c1"), 0.0),
}
EVERY = LIMITED | {
    "core": (partial(coscos.integrate, 0), 1.0),
    "antiderivative": (coscos.antiderivative, 1.0),
    "derivative": (coscos.derivative, 1.0),
    "probability": (through(coscos.vonmises.probability, "kappa", 0, 1), 1.0),
    **{
        name: (through(getattr(coscos.vonmises, name), "kappa", 0.25), 1.0)
        for name in set(coscos.vonmises.__all__) - {"probability"}
    },
    **{name: (getattr(coscos.vonmises, name), 1.0) for name in OF_KAPPA},
}
every = pytest.mark.parametrize(("f", "good"), [EVERY[k] for k in sorted(EVERY)], ids=sorted(EVERY))
limited = pytest.mark.parametrize(("f", "good"), LIMITED.values(), ids=LIMITED)


def no_computing():
    return dask.config.set(scheduler=lambda *_, **__: pytest.fail("it was computed"))


@every
def test_what_a_mask_hides_is_not_looked_at(f, good):
    values = np.ma.masked_equal([good, HIDDEN, good], HIDDEN)
    assert f(values).tolist() == [f(good), None, f(good)]
    assert f(da.from_array(values, 2, asarray=False)).compute().tolist() == [f(good), None, f(good)]
    assert f(np.ma.masked) is np.ma.masked


@every
@pytest.mark.parametrize("dtype", ["Float64", "Int64"])
def test_what_pandas_hides_is_not_looked_at(f, good, dtype):
    values = pd.Series([good, HIDDEN], dtype=dtype)
    values[1] = pd.NA
    for got in (f(values), f(values.array)):
        assert got[0] == f(good)
        assert got[1] is pd.NA
    assert f(pd.NA) is pd.NA


@pytest.mark.parametrize("f", [coscos.integrate, coscos.mean, coscos.expectation])
def test_what_one_input_hides_is_not_checked_in_another(f):
    first, depth = pd.Series([0.5, None], dtype="Float64"), np.array([2, HIDDEN])
    right = f(0.5, 1, depth=2)
    for holder in (first, first.array, pd.Index(first)):
        assert list(f(holder, 1, depth=depth)) == [right, pd.NA]
        with pytest.raises(ValueError, match="-999999"):
            f(holder, 1, depth=depth[::-1])
    assert f(0.5, 1, depth=depth, amplitude=(first * 2).astype("Int64")).tolist() == [right, pd.NA]
    assert f(pd.NA, 1, depth=HIDDEN) is pd.NA
    assert f(first.to_frame(), 1, depth=depth[:, None]).iloc[0, 0] == right

    # By label, as pandas pairs them.
    assert f(first, 1, depth=pd.Series(depth)[::-1]).tolist() == [right, pd.NA]
    with pytest.raises(ValueError, match="-999999"):
        f(first, 1, depth=pd.Series(depth, index=[1, 0]))

    masked = da.from_array(np.ma.array([0.5, 0], mask=[0, 1]), 1, asarray=False)
    assert f(masked, 1, depth=da.from_array(depth, 1)).compute().tolist() == [right, None]
    with pytest.raises(ValueError, match="-999999"):
        f(masked, 1, depth=da.from_array(depth[::-1], 1)).compute()


@every
def test_what_where_leaves_out_is_neither_checked_nor_written(f, good):
    out = np.full((2, 3), 7.0)
    assert f([good, HIDDEN, good], where=[[True, False, True], [False] * 3], out=out) is out
    assert_array_equal(out, [[f(good), 7, f(good)], [7, 7, 7]])


@limited
def test_what_is_visible_is_still_refused_before_anything_is_written(f, good):
    out = np.zeros((2, 3))
    refused = pytest.raises(ValueError, match=r"\[2\] is -999999")
    values = [good, HIDDEN, HIDDEN]
    with refused:
        f(values, where=[[True, False, False], [False, False, True]], out=out)
    with refused:
        f(np.ma.array(values, mask=[0, 1, 0]), out=out)
    assert not out.any()
    for wrapped in (
        pd.Series([good, None, HIDDEN], dtype="Float64"),
        pd.DataFrame({"a": [good, None, HIDDEN]}, dtype="Int64"),
        xr.Dataset({"a": ("x", [good] * 3), "b": ("x", [good, good, HIDDEN])}),
    ):
        with refused:
            f(wrapped)


def test_the_mask_of_another_input_hides_a_depth_too():
    upper = np.ma.masked_invalid([np.pi, np.nan])
    assert coscos.mean(0, upper, depth=[1, HIDDEN]).tolist() == [pytest.approx(J0), None]


@every
def test_a_lazy_parameter_stays_lazy(f, good):
    with no_computing():
        lazy = pickle.loads(pickle.dumps(f(da.full(4, good, chunks=2))))
    assert_array_equal(lazy.compute(), [f(good)] * 4)


def test_the_papers_methods_take_a_lazy_depth():
    lazy = coscos.integrate(0, 1, depth=da.ones(4, chunks=2), method="c2")
    assert lazy.compute() == pytest.approx([0.65977760] * 4, abs=5e-9)


@limited
@pytest.mark.parametrize("wrap", [lambda x: x, xr.DataArray, lambda x: xr.Dataset({"a": ("x", x)})])
def test_a_lazy_parameter_is_refused_when_it_is_computed(f, good, wrap):
    with no_computing():
        lazy = f(wrap(da.from_array([good, HIDDEN], 1)))
    with pytest.raises(ValueError, match="is -999999"):
        lazy.compute()


@every
@pytest.mark.parametrize("lazy", [False, True])
def test_a_dataset_gives_a_dataset(f, good, lazy):
    data = xr.Dataset({"a": ("x", [good] * 2), "b": ((), good)}, {"x": [5, 6]})
    right = xr.Dataset({"a": ("x", [f(good)] * 2), "b": ((), f(good))}, {"x": [5, 6]})
    xr.testing.assert_equal(f(data.chunk() if lazy else data).compute(), right)


@pytest.mark.parametrize(
    "kind", [int, float, bool, np.int64, np.uint8, np.float32, np.bool_, np.array]
)
def test_a_numpy_scalar_means_what_the_python_number_means(kind):
    assert coscos.integrate(0, np.inf, depth=kind(1), phase=kind(0)) == np.inf
    assert coscos.integrate(0, [np.inf], frequency=kind(1)) == [np.inf]
    assert coscos.integrate(0, np.ones(2, np.float32), amplitude=kind(1)).dtype == np.float32


@every
def test_plain_numbers_give_what_an_array_gives(f, good):
    for value in (good, int(good), np.float64(good), np.int64(good), np.array(good)):
        assert type(f(value)) is np.float64
        assert f(value) == f([good])[0]


def test_plain_numbers_give_a_complex_scalar_or_an_error():
    assert type(coscos.mean(0, 1, outer="expi")) is np.complex128
    assert coscos.mean(0, np.pi, outer="expi") == pytest.approx(J0)
    with pytest.raises(ValueError, match="depth is 200000"):
        coscos.expectation(0, 1, depth=2e5)
    with pytest.raises(TypeError, match="scale"):
        coscos.vonmises.cdf(0, 1, scale=2)
