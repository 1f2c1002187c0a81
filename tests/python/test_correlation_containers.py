"""Every container gives the correlation matrices that plain NumPy gives."""

import signal
import tracemalloc

import dask
import dask.array as da
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal

from coscos import correlation as C

NAMES = ["azimuth", "azimuth_deviation", "elevation", "elevation_deviation", "power"]
ANGLES = np.linspace(0.1, 1, 9).reshape(3, 3)


def random_inputs(random, shape):
    """Each input lacks some axes, and has some values masked, with -999 under the mask."""
    inputs = {}
    for name in NAMES:
        own = [size if name == "azimuth" or random.random() < 0.5 else 1 for size in shape]
        mask = random.random(own) < 0.04
        inputs[name] = np.ma.array(np.where(mask, -999, random.uniform(0, 1, own)), mask=mask)
    return inputs


def without_leading_ones(x):
    return x.reshape(x.shape[next((k for k, n in enumerate(x.shape) if n > 1), x.ndim) :])


def as_dask(random, x):
    x = without_leading_ones(x)
    chunks = tuple(int(random.integers(1, size + 1)) for size in x.shape)
    return da.from_array(x, chunks, asarray=False) if x.ndim else x


def as_xarray(random, x, dimensions, shuffle):
    if shuffle and random.random() < 0.2:
        return without_leading_ones(x)
    array = xr.DataArray(x, {d: np.arange(n) for d, n in zip(dimensions, x.shape, strict=True)})
    if shuffle:
        array = array.squeeze(drop=True)
        array = array.isel({d: random.permutation(n) for d, n in array.sizes.items()})
        array = array.transpose(*map(str, random.permutation(array.dims)))
    if random.random() < 0.3:
        array = array.chunk({d: int(random.integers(1, n + 1)) for d, n in array.sizes.items()})
    return array


@pytest.mark.parametrize("seed", range(60))
def test_random_shapes_masks_label_orders_and_chunks(seed):
    random = np.random.default_rng(seed)
    shape = tuple(random.integers(2, 5, random.integers(1, 4)))
    axis = [None, *range(-len(shape), len(shape))][random.integers(2 * len(shape) + 1)]
    masked = random_inputs(random, shape)

    # The expected value takes one call for each cluster, and no axis argument.
    *angles, power = np.broadcast_arrays(*(x.filled(np.nan) for x in masked.values()))
    each = C((2, 2), *angles) * power[..., None, None]
    plain = C((2, 2), **masked, cluster_axis=axis)
    assert_allclose(plain, each if axis is None else each.sum(axis % len(shape)), atol=1e-14)

    lazy = {name: as_dask(random, x) for name, x in masked.items()}
    assert_array_equal(C((2, 2), **lazy, cluster_axis=axis).compute(), plain)
    with dask.config.set({"array.chunk-size": "16B"}):  # The clusters are then summed in parts.
        assert_allclose(C(1, **lazy, cluster_axis=axis).compute(), plain[..., :1, :1], atol=1e-14)

    dimensions = [str(name) for name in random.permutation(["user", "l", "m"])[: len(shape)]]
    named = {k: as_xarray(random, x, dimensions, k != "azimuth") for k, x in masked.items()}
    got = C((2, 2), **named, cluster_axis=None if axis is None else dimensions[axis])
    assert list(got.dims[:-2]) == [d for d in dimensions if axis is None or d != dimensions[axis]]
    assert_array_equal(got, plain)


def test_a_plain_array_among_labelled_ones_broadcasts_as_in_numpy():
    azimuth, power = (
        xr.DataArray(ANGLES, dims=["user", "cluster"]),
        xr.DataArray([1, 2, 3], dims="cluster"),
    )
    right = C(3, ANGLES, ANGLES[0], power=[1, 2, 3])
    assert_array_equal(C(3, azimuth, ANGLES[0], power=power), right)
    assert_array_equal(C(3, azimuth, ANGLES[0], power=[1, 2, 3], cluster_axis=1), right)
    for deviation in ([0.1, 0.2], np.ones((1, 3, 3))):
        with pytest.raises(ValueError, match=r"azimuth_deviation has .* make it a DataArray"):
            C(3, azimuth, deviation, power=power)
    with pytest.raises(ValueError, match="cluster_axis is 'path'"):
        C(3, azimuth, 0.1, power=power, cluster_axis="path")


def test_a_labelled_result_has_its_own_name_units_and_dimensions():
    azimuth = xr.DataArray(ANGLES[0], {"m": [4, 5, 6]}, name="azimuth", attrs={"units": "rad"})
    azimuth.m.attrs["units"] = "km"
    got = C(2, azimuth, 0.1)
    assert (got.dims, got.name, got.attrs) == (("m", "m_", "l"), None, {})
    assert (azimuth.attrs, got.m.attrs) == ({"units": "rad"}, {"units": "km"})


def test_pandas_inputs_whose_labels_disagree_are_refused():
    series, frame = pd.Series(ANGLES[0], list("abc")), pd.DataFrame(ANGLES, columns=list("abc"))
    assert_array_equal(C(2, frame, series), C(2, ANGLES, ANGLES[0]))
    assert_array_equal(C(2, frame, pd.Series(ANGLES[0])), C(2, ANGLES, ANGLES[0]))
    for azimuth, deviation in [(series, series[::-1]), (frame, series[::-1]), (frame, frame[::-1])]:
        with pytest.raises(ValueError, match="azimuth and azimuth_deviation have different labels"):
            C(2, azimuth, deviation)
    with pytest.raises(ValueError, match="azimuth_deviation has other labels"):
        C(2, series.to_xarray(), series[::-1])


def test_dask_columns_are_paired_only_if_their_labels_agree():
    dd = pytest.importorskip("dask.dataframe", exc_type=ImportError)
    frame = pd.DataFrame(ANGLES, columns=list("abc")).astype({"b": "Float64"})
    lazy = dd.from_pandas(frame, 2)
    assert_array_equal(C(2, lazy.a, lazy.b).compute(), C(2, ANGLES[:, 0], ANGLES[:, 1]))
    with pytest.raises(ValueError, match="different labels"):
        C(2, lazy.a, frame.b[::-1])


def test_a_dask_array_of_unknown_size_works():
    a = da.from_array(ANGLES.ravel(), 2)
    kept = ANGLES[ANGLES > 0.4]
    assert_array_equal(C(2, a[a > 0.4], 0.1).compute(), C(2, kept, 0.1))
    assert_array_equal(
        C(2, a[a > 0.4], 0.1, power=a[a > 0.4]).compute(), C(2, kept, 0.1, power=kept)
    )
    assert C(2, a[a > 9], 0.1).compute().shape == (0, 2, 2)


def test_memory_follows_the_chunks_when_they_divide_the_clusters():
    azimuth = da.random.default_rng(1).uniform(-1, 1, (2000, 1000), chunks=(2000, 20))
    with dask.config.set({"array.chunk-size": "1MB"}, scheduler="synchronous"):
        lazy = C(2, azimuth, 0.1, power=1e-3)
        tracemalloc.start()
        got = lazy.compute()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    assert peak < azimuth.nbytes / 4
    assert_allclose(got[:5], C(2, azimuth[:5].compute(), 0.1, power=1e-3), atol=1e-15)


def test_a_masked_out_is_unmasked():
    out = np.ma.masked_all((2, 2), complex).harden_mask()
    assert not np.ma.is_masked(C(2, 0.5, 0.1, out=out))
    assert_array_equal(out.data, C(2, 0.5, 0.1))


def test_a_bad_cluster_axis_is_named():
    with pytest.raises(ValueError, match="cluster_axis: axis 2"):
        C(2, ANGLES, 0.1, power=1, cluster_axis=2)
    with pytest.raises(TypeError, match="cluster_axis is 'user'"):
        C(2, ANGLES, 0.1, power=1, cluster_axis="user")


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="it needs POSIX signals")
@pytest.mark.parametrize(("antennas", "power"), [(2000, 1 / 4000), (300, None)])
def test_a_signal_stops_a_long_call(antennas, power):
    """Both calls would leave no entry unwritten if they ran to their end."""
    azimuth = np.linspace(-1, 1, 4000 if power else 400)
    out = np.zeros((*(() if power else azimuth.shape), antennas, antennas), complex)
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.1)
    try:
        with pytest.raises(KeyboardInterrupt):
            C(
                antennas,
                azimuth,
                0.1,
                0,
                0.1,
                density="laplace",
                spacing=0.5 if power else 3,
                power=power,
                out=out,
            )
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert out.flat[-1] == 0
