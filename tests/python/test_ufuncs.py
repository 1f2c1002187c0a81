"""The functions behave as those of scipy.special do. Any warning fails a test."""

import csv
import doctest
import sys
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import coscos

DATA = Path(__file__).parents[1] / "data"
J0 = 0.76519768655796655145
X = np.random.default_rng(1).uniform(-9, 9, 40_001)
X.flags.writeable = False
FUNCTIONS = {
    "core": coscos.integrate,
    "upper_limit": coscos.upper_limit,
    "antiderivative": lambda x, _, **more: coscos.antiderivative(x, **more),
    "composite": lambda x, y, **more: coscos.mean(x, 2, depth=y, carrier=x, **more),
}


def rows(name):
    return csv.DictReader((DATA / name).read_text().splitlines())


@pytest.fixture(params=FUNCTIONS)
def function(request):
    return FUNCTIONS[request.param]


@pytest.mark.parametrize("method", ["exact", "c1", "c2"])
def test_the_core_matches_mpmath(method):
    lower, upper, right = np.array(
        [[row["lower"], row["upper"], row[method]] for row in rows("integrals.csv")], float
    ).T
    np.testing.assert_array_max_ulp(coscos.integrate(lower, upper, method=method), right, 4)


@pytest.mark.parametrize("method", ["exact", "c1", "c2"])
def test_upper_limit_inverts_the_integrals_of_mpmath(method):
    lower, upper, area = np.array(
        [[row["lower"], row["upper"], row[method]] for row in rows("integrals.csv")], float
    ).T
    error = abs(coscos.upper_limit(lower, area, method=method) - upper)
    assert all(error <= 2.0**-52 * abs(upper) + 17 * 2.0**-51 * abs(upper / 2 - lower / 2))
    assert coscos.upper_limit(np.float32(1), np.float32(2)).dtype == np.float32


def test_fast_is_within_its_bound_of_mpmath_and_is_not_exact():
    lower, upper, right = np.array(
        [[row["lower"], row["upper"], row["exact"]] for row in rows("integrals.csv")], float
    ).T
    error = abs(coscos.integrate(lower, upper, method="fast") - right)
    assert all(error <= coscos.error_bound("fast") + 4 * np.spacing(abs(right)))
    assert any(error[abs(right) < 100] > 1e-10)
    assert coscos.mean(0, 1, depth=3, method="fast") == coscos.mean(0, 1, depth=3)


def test_strided_and_broadcast_views_give_the_bits_of_copies():
    for dtype in (np.float64, np.float32):
        table = np.random.default_rng(1).uniform(-9, 9, (40_000, 3)).astype(dtype)
        for lower in (table[:, 0], table[::-1, 1], np.broadcast_to(table[0, 0], 40_000)):
            expected = coscos.integrate(lower.copy(), table[:, 2].copy())
            np.testing.assert_array_equal(coscos.integrate(lower, table[:, 2]), expected)
        expected = coscos.integrate(table[:, 0].copy(), table[:, 2].copy())
        coscos.integrate(table[:, 0], table[:, 2], out=table[:, 0])
        np.testing.assert_array_equal(table[:, 0], expected)


def test_composites_match_mpmath():
    for row in rows("composites.csv"):
        names = {key: row.pop(key) for key in ("outer", "inner")}
        right = complex(float(row.pop("real")), float(row.pop("imag")))
        p = {key: float(value) for key, value in row.items()}
        width = p["upper"] - p["lower"]
        bound = 16 * 2**-52 * abs(p["amplitude"] * width) * (1 + abs(p["depth"]))
        assert abs(coscos.integrate(**p, **names) - right) <= bound
        assert abs(coscos.mean(**p, **names) * width - right) <= bound


def test_antiderivative_derivative_and_bound():
    assert coscos.antiderivative(1, method="c1") == pytest.approx(0.6595950977671594, rel=1e-15)
    assert_allclose(coscos.derivative(X), np.cos(np.cos(X)), rtol=1e-15)
    assert coscos.error_bound("c1") == pytest.approx(4.891798e-4)


def test_the_docstring_is_right():
    assert doctest.testmod(coscos, extraglobs={"np": np}) == (0, 4)


def test_every_number_broadcasts():
    got = coscos.integrate(0, [np.pi, 2 * np.pi], depth=[[0], [1]], amplitude=[[[1]], [[-3]]])
    assert_allclose(got, np.multiply.outer([1, -3], np.outer([1, J0], [np.pi, 2 * np.pi])))
    assert isinstance(coscos.integrate(0, 1), np.float64)
    assert coscos.mean(np.empty((0, 3)), 1, depth=np.empty((0, 1))).shape == (0, 3)
    assert coscos.integrate([], []).shape == (0,)


@pytest.mark.parametrize("dtype", ["?", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8"])
def test_integers_are_computed_in_double(dtype):
    one = np.ones(3, dtype)
    for got in (coscos.integrate(0, one), coscos.antiderivative(one)):
        assert_allclose(got, 0.6597810536012219599, rtol=1e-15)
    assert coscos.integrate(one, one).dtype == np.float64


def test_a_python_integer_may_be_huge():
    assert coscos.integrate(0, 10**30) == pytest.approx(1e30 * J0)


def test_float32_is_kept_for_the_core_only():
    x = X.astype(np.float32)
    assert coscos.integrate(0, x).dtype == coscos.integrate(x, 0.5).dtype == np.float32
    assert coscos.derivative(x).dtype == np.float32
    assert coscos.integrate(x, X).dtype == coscos.integrate(x, x, depth=2).dtype == np.float64
    assert coscos.mean(x, x, outer="expi").dtype == np.complex128


@pytest.mark.parametrize(
    "view",
    [
        lambda x: x[::2],
        lambda x: x[::-1],
        lambda x: x.astype(x.dtype.newbyteorder()),
        lambda x: x[1:].reshape(200, 200).T[:, 3:],
        lambda x: np.broadcast_to(x[5], 20_000),
        lambda x: np.frombuffer(b"x" + x.tobytes(), offset=1),
    ],
    ids=["strided", "reversed", "byte-swapped", "transposed", "repeated", "unaligned"],
)
def test_any_layout_gives_the_same_bits(function, view):
    x, y = view(X), view(X + 1)
    assert_array_equal(function(x, y), function(np.array(x, float), np.array(y, float)))


def test_out_may_be_strided_or_overlap_an_input(function):
    right = function(X[:-1], X[1:])
    strided = np.zeros(2 * right.size)[::-2]
    assert function(X[:-1], X[1:], out=strided) is strided
    assert_array_equal(strided, right)
    for part in (slice(None, -1), slice(1, None)):
        x = X.copy()
        assert_array_equal(function(x[:-1], x[1:], out=x[part]), right)


def test_contiguous_input_is_not_copied(function):
    x = np.zeros(1 << 19)
    tracemalloc.start()
    function(x, x, out=x)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < x.nbytes / 10


def test_special_values_raise_no_floating_point_flag(function):
    values = np.array([0, 5e-324, 1, 1e5, np.inf, -np.inf, np.nan])
    with np.errstate(all="raise"):
        assert np.isnan(function(values[:, None] * 1, values)[-1]).all()
        assert coscos.integrate(-1e308, 1e308) == pytest.approx(2 * J0 * 1e308)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"method": "c3"}, "expected exact, c1, c2 or fast"),
        ({"method": None}, "unknown method"),
        ({"outer": "tan"}, "unknown outer"),
        ({"inner": "expi"}, "unknown inner"),
        ({"depth": 10**30}, "depth is 1e\\+30"),
        ({"depth": np.r_[np.ones(X.size - 1), 2e5][::-1][::-1]}, r"depth\[40000\] is 200000"),
        ({"carrier": 1, "method": "c2"}, "carrier is 1, but method c2"),
        ({"phase": [1, 2]}, "broadcast"),
    ],
)
def test_a_bad_argument_is_named_before_anything_is_written(arguments, message):
    out = np.zeros_like(X)
    with pytest.raises(ValueError, match=message):
        coscos.integrate(1, X[::-1], out=out, **arguments)
    assert not out.any()


def test_a_complex_number_is_never_truncated():
    with pytest.raises(TypeError):
        coscos.integrate(0, 1, depth=1j)
    with pytest.raises(ValueError, match="outer is expi"):
        coscos.integrate(0, 1, outer="expi", out=np.zeros(1))


def test_many_calls_take_no_reference_from_none():
    """Before Python 3.12, the interpreter aborts when None has no reference left."""
    x, f = np.ones(2), coscos.Periodic.steps([0], [1], 1)
    before = sys.getrefcount(None)
    for _ in range(10_000):
        coscos.mean(x, 1, depth=2.0)
        coscos.correlation(2, 0.1, 0.1)
        coscos.release_buffers()
        f(x)
    assert sys.getrefcount(None) > before - 1000
