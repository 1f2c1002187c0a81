"""Expectations and the von Mises distribution."""

import csv
import runpy
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import coscos

ROOT = Path(__file__).parents[2]


def test_expectations_match_mpmath():
    for row in csv.DictReader((ROOT / "tests/data/expectations.csv").read_text().splitlines()):
        names = {key: row.pop(key) for key in ("density", "inner")}
        right = complex(float(row.pop("real")), float(row.pop("imag")))
        p = {key: float(value) for key, value in row.items()}
        bound = 16 * 2**-52 * abs(p["amplitude"]) * (1 + abs(p["depth"]))
        for outer, part in (("expi", right), ("cos", right.real), ("sin", right.imag)):
            alone = coscos.expectation(**p, **names, outer=outer)
            assert abs(alone - part) <= bound
            as_arrays = {key: [value] for key, value in p.items()}
            assert coscos.expectation(**as_arrays, **names, outer=outer) == [alone]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"density": "gauss"}, "expected normal, laplace or uniform"),
        ({"method": "c1"}, "method c1 does not apply"),
        ({"depth": [1, 2e5]}, r"depth\[1\] is 200000"),
        ({"phase": [1, 2, 3]}, "broadcast"),
        ({"outer": "expi"}, "out is real"),
    ],
)
def test_a_bad_expectation_is_named_before_anything_is_written(arguments, message):
    out = np.zeros(2)
    with pytest.raises(ValueError, match=message):
        coscos.expectation([0, 1], 1, out=out, **arguments)
    assert not out.any()


def test_von_mises_matches_mpmath():
    right = np.genfromtxt(ROOT / "tests/data/vonmises.csv", delimiter=",", names=True)
    x, kappa = right["x"], right["kappa"]
    for name in ("cdf", "sf", "pdf"):
        size = np.maximum(right[name], 1e-300)
        error = abs(getattr(coscos.vonmises, name)(x, kappa) - right[name])
        assert (error <= 4 * 2**-52 * (8 + abs(np.log(size))) * size).all()
    assert_allclose(coscos.vonmises.logcdf(x, kappa), right["logcdf"], rtol=1e-12)
    assert_allclose(coscos.vonmises.logsf(-x, kappa), right["logcdf"], rtol=1e-12)


def test_von_mises_takes_scipys_arguments():
    vonmises = coscos.vonmises
    p = 0.03931556815087087
    assert vonmises.cdf(x=0.75, kappa=50, loc=1) == pytest.approx(p, rel=1e-14)
    assert vonmises.ppf(q=p, kappa=50, loc=1) == pytest.approx(0.75, rel=1e-14)
    assert vonmises.isf([p], 50, 1) == pytest.approx([1.25], rel=1e-14)
    assert vonmises.logpdf(-0.25, 50) == pytest.approx(np.log(0.59462074338074475), rel=1e-14)
    assert vonmises.probability(0.75, [1.25], 50, 1) == pytest.approx([1 - 2 * p], rel=1e-14)
    with np.errstate(all="raise"):
        got = vonmises.ppf([0, 1, 2, 0.5], [1, 1, 1, -1])
    assert_array_equal(got, [-np.pi, np.pi, np.nan, np.nan])


@pytest.mark.parametrize("name", ["cell_free", "phase_bins"])
def test_an_example_passes_its_own_checks(name, capsys):
    runpy.run_path(str(ROOT / f"examples/{name}.py"), run_name="__main__")
    assert capsys.readouterr().out
