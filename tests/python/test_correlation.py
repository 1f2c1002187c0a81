"""Correlation matrices: values, shapes, containers and refusals."""

import csv
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import coscos

ANGLES = np.linspace(-1, 1, 12).reshape(3, 4)


def test_entries_match_mpmath():
    data = Path(__file__).parents[1] / "data/correlations.csv"
    for row in csv.DictReader(data.read_text().splitlines()):
        density = row.pop("density")
        spacing = float(row.pop("column_spacing")), float(row.pop("row_spacing"))
        h, v = int(row.pop("columns_apart")), int(row.pop("rows_apart"))
        right = complex(float(row.pop("real")), float(row.pop("imag")))
        angles = {key: float(value) for key, value in row.items()}
        got = coscos.correlation((abs(h) + 1, v + 1), **angles, density=density, spacing=spacing)
        bound = 16 * 2**-52 * (1 + 2 * np.pi * np.hypot(h * spacing[0], v * spacing[1]))
        assert abs(got[max(h, 0) + v * (abs(h) + 1), max(-h, 0)] - right) <= bound


def test_with_no_spread_it_is_the_outer_product_of_a_steering_vector():
    m = np.arange(6)
    phase = 0.5 * (m % 3) * np.sin(0.4) * np.cos(0.3) + 0.8 * (m // 3) * np.sin(0.3)
    a = np.exp(2j * np.pi * phase)
    got = coscos.correlation([3, 2], 0.4, 0, 0.3, spacing=np.array([0.5, 0.8]))
    assert_allclose(got, np.outer(a, a.conj()), atol=1e-14)


def test_angles_broadcast_from_any_layout_and_type():
    deviation = np.float32([0.125, 0.25, 0.5])[::-1, None]
    got = coscos.correlation(np.int8(5), ANGLES.T.copy().T, deviation, [0, 1, 0, True], 0.1)
    assert got.shape == (3, 4, 5, 5)
    for i, j in np.ndindex(3, 4):
        assert_array_equal(
            got[i, j], coscos.correlation(5, ANGLES[i, j], deviation[i, 0], j % 2, 0.1)
        )
    assert coscos.correlation(5, np.empty((0, 2)), 0.1).shape == (0, 2, 5, 5)
    assert coscos.correlation(1, 0, 0.1).tolist() == [[1]]


def test_power_sums_the_last_axis():
    power = np.array([0.1, 0.2, 0.3, 0.4])
    each = coscos.correlation(3, ANGLES, 0.1)
    got = coscos.correlation(3, ANGLES, 0.1, power=power)
    assert_allclose(got, np.einsum("kcml,c->kml", each, power), atol=1e-15)
    assert_allclose(coscos.correlation(3, ANGLES, 0.1, power=2), 2 * each.sum(1), atol=1e-14)
    assert_array_equal(coscos.correlation(3, -1, 0.1, power=2), 2 * each[0, 0])


def test_a_missing_or_bad_value_spoils_one_matrix():
    got = coscos.correlation(2, np.ma.array([0, 1, 2], mask=[0, 1, 0]), [0.1, 0.1, -1])
    assert np.isnan(got).all((1, 2)).tolist() == [False, True, True]


def test_out_may_have_any_layout_or_hold_an_input():
    right = coscos.correlation(3, ANGLES, 0.1)
    for out in (
        np.zeros((3, 4, 3, 3), complex),
        np.zeros((3, 4, 3, 3), complex, order="F"),
        np.zeros((3, 8, 3, 3), complex)[:, ::-2],
        np.frombuffer(bytearray(1 + right.nbytes), complex, offset=1).reshape(right.shape),
    ):
        out.real[..., 0, 1] = ANGLES
        assert coscos.correlation(3, out.real[..., 0, 1], 0.1, out=out) is out
        assert_array_equal(out, right)


def test_broadcasting_makes_no_large_copy_and_joins_its_pieces():
    azimuth, deviation = np.linspace(-1, 1, 1000)[:, None], np.linspace(0, 1, 300)
    out = np.empty((1000, 300, 2, 2), complex)
    tracemalloc.start()
    coscos.correlation(2, azimuth, deviation, out=out)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100_000
    whole = [each.copy() for each in np.broadcast_arrays(azimuth, deviation)]
    assert_array_equal(out, coscos.correlation(2, *whole))


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"antennas": 0}, ValueError, "antennas is 0"),
        ({"antennas": (2, -1)}, ValueError, "antennas is"),
        ({"antennas": 10**30}, ValueError, "antennas is"),
        ({"antennas": (2**31, 2**31), "spacing": 0}, ValueError, "larger than any array"),
        ({"antennas": 2.5}, TypeError, "antennas is 2.5"),
        ({"antennas": (1, 2, 1)}, ValueError, r"\(columns, rows\)"),
        ({"spacing": np.nan}, ValueError, "column_spacing is nan"),
        ({"spacing": (1, 2, 3)}, ValueError, "spacing is"),
        ({"spacing": "wide"}, TypeError, "spacing is of type"),
        ({"spacing": 2e4}, ValueError, "at most 100000"),
        ({"density": "gauss"}, ValueError, "expected normal, laplace or uniform"),
        ({"azimuth": 1j}, TypeError, "azimuth is of type complex128"),
        ({"elevation": [1, 2, 3]}, ValueError, r"azimuth \(2,\), elevation \(3,\)"),
        ({"azimuth": 0, "power": []}, ValueError, "clusters"),
        ({"azimuth": [0, 1, 2]}, ValueError, r"out has the shape \(2, 2, 2\)"),
        ({"out": np.zeros((2, 2, 2))}, ValueError, "expected complex128"),
        ({"out": np.broadcast_to(0j, (2, 2, 2))}, ValueError, "read-only"),
        ({"out": []}, TypeError, "out is a list"),
    ],
)
def test_a_bad_argument_is_named_before_anything_is_written(arguments, error, message):
    out = np.zeros((2, 2, 2), complex)
    usual = {"antennas": 2, "azimuth": [0, 1], "azimuth_deviation": 0.1, "out": out}
    with pytest.raises(error, match=message):
        coscos.correlation(**usual | arguments)
    assert not out.any()


def test_a_spread_on_a_wide_array_is_refused_though_it_comes_last():
    spread = np.zeros((1000, 1))
    spread[-1] = 0.1
    out = np.zeros((1000, 300, 2, 2), complex)
    with pytest.raises(ValueError, match="1001 wavelengths across"):
        coscos.correlation(2, np.zeros(300), 0.1, 0, spread, spacing=1001, out=out)
    assert not out.any()
