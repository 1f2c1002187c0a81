"""coscos.stats beside SciPy's own distributions, and beside mpmath where those are wrong."""

import copy
import csv
import doctest
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import scipy.stats
from numpy.testing import assert_allclose, assert_array_equal

import coscos.stats
from coscos.stats import vonmises, vonmises_line

both = pytest.mark.parametrize(
    ("ours", "theirs"),
    [(vonmises, scipy.stats.vonmises), (vonmises_line, scipy.stats.vonmises_line)],
    ids=["circle", "line"],
)
placed = pytest.mark.parametrize("place", [{}, {"loc": 2}, {"loc": -0.7, "scale": 0.5}], ids=str)
KAPPA = np.array([[0.3], [2], [-1], [np.nan]])


@both
@placed
@pytest.mark.parametrize("name", ["pdf", "logpdf", "cdf", "sf", "logcdf", "logsf"])
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_a_function_of_x_keeps_the_conventions(ours, theirs, place, name):
    x = [-np.inf, -20, -4, -1, 0, 0.5, 3, 7, np.inf, np.nan]
    got, expected = (getattr(each, name)(x, KAPPA, **place) for each in (ours, theirs))
    assert_allclose(got, expected, rtol=1e-9, atol=1e-12)


@both
@placed
@pytest.mark.parametrize("name", ["ppf", "isf"])
def test_a_quantile_keeps_the_conventions(ours, theirs, place, name):
    q = [-0.1, 0, 0.01, 0.5, 0.9, 1, 1.1, np.nan]
    got, expected = (getattr(each, name)(q, KAPPA, **place) for each in (ours, theirs))
    assert_allclose(got, expected, atol=1e-9)
    assert type(getattr(ours, name)(0.3, 2, **place)) is np.float64


@both
@placed
def test_a_frozen_distribution_has_every_method(ours, theirs, place):
    got, expected = ours(2, **place), theirs(2, **place)
    assert type(got.dist) is type(ours)
    for name in ("entropy", "median", "support", "var"):
        assert_allclose(getattr(got, name)(), getattr(expected, name)(), atol=1e-7)
    assert_allclose(got.interval(0.9), expected.interval(0.9), atol=1e-9)
    assert_array_equal(got.rvs(5, random_state=1), expected.rvs(5, random_state=1))


@both
@placed
@pytest.mark.parametrize("limits", [{}, {"lb": 0, "ub": 2 * np.pi}, {"lb": -9, "ub": -5}], ids=str)
def test_an_expectation_may_span_any_turn(ours, theirs, place, limits):
    got, expected = (each.expect(np.cos, (2,), **place, **limits) for each in (ours, theirs))
    assert got == pytest.approx(expected, abs=1e-7)


@both
def test_fitting_and_testing_agree(ours, theirs):
    data = np.random.default_rng(1).vonmises(0.3, 8, 200)
    assert_allclose(ours.fit(data, fscale=1), theirs.fit(data, fscale=1), rtol=1e-3)
    got, expected = (scipy.stats.kstest(data, each(8, 0.3).cdf) for each in (ours, theirs))
    assert got.pvalue == pytest.approx(expected.pvalue)


@both
def test_the_other_ways_to_fit_work(ours, theirs):
    data = np.random.default_rng(1).vonmises(0, 8, 200)
    censored = scipy.stats.CensoredData(data[data < 0.3], right=np.full(np.sum(data >= 0.3), 0.3))
    fixed = {"floc": 0, "fscale": 1}
    assert_allclose(ours.fit(censored, **fixed), theirs.fit(censored, **fixed), rtol=1e-4)
    by_moments = ours.fit(data, method="MM", fkappa=8, fscale=1)
    assert by_moments[1] == pytest.approx(data.mean(), abs=1e-3)


def test_the_tails_are_ours():
    with (Path(__file__).parents[1] / "data" / "vonmises.csv").open() as file:
        rows = [{name: float(cell) for name, cell in row.items()} for row in csv.DictReader(file)]
    assert len(rows) > 20
    for row in rows:
        if np.isnan(scipy.stats.vonmises.pdf(0, row["kappa"])):  # SciPy 1.11 refuses 0
            assert row["kappa"] == 0
            assert np.isnan(vonmises.cdf(row["x"], 0))
            continue
        for name in ("cdf", "sf", "logcdf", "pdf"):
            got = getattr(vonmises, name)(row["x"], row["kappa"])
            assert got == pytest.approx(row[name], rel=1e-12, abs=1e-300), row
    assert vonmises.ppf(2.879855292073480745e-20, 30) == pytest.approx(-2, rel=1e-15)
    assert vonmises_line.isf(2.879855292073480745e-20, 30) == pytest.approx(2, rel=1e-15)


def test_the_line_stays_within_0_and_1():
    x = np.linspace(-20, 20, 101)
    p = vonmises_line.cdf(x, 2)
    assert p.min() == 0
    assert p.max() == 1
    assert np.all(np.diff(p) >= 0)


def test_the_kappa_of_a_fit_to_equal_angles_can_be_used():
    assert vonmises.logpdf(0, 1e16) == pytest.approx(17.501742210747693, rel=1e-15)
    assert vonmises.entropy(1e16) == pytest.approx(0.5 - 17.501742210747693, rel=1e-15)


def test_a_far_quantile_stays_in_its_turn():
    loc = np.random.default_rng(2).uniform(-10, 10, 1000)
    assert np.all(vonmises.logcdf(vonmises.ppf(1e-30, 2, loc), 2, loc) < -30)
    assert np.all(vonmises.logsf(vonmises.isf(1e-30, 2, loc=loc), 2, loc) < -30)


@pytest.mark.parametrize("dist", [vonmises, vonmises_line])
@pytest.mark.parametrize("again", [lambda x: pickle.loads(pickle.dumps(x)), copy.deepcopy])
def test_it_pickles(dist, again):
    assert again(dist).support(1) == dist.support(1)
    for tail in (again(dist).cdf(-2, 30), again(dist(30)).cdf(-2), again(dist.cdf)(-2, 30)):
        assert tail == pytest.approx(2.879855e-20, rel=1e-6, abs=0)


def test_its_help_is_right():
    assert doctest.testmod(coscos.stats) == (0, 2)


def python(program):
    return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)


def test_the_package_imports_no_extra():
    program = "import coscos, sys; print({'scipy', 'torch'} & set(sys.modules))"
    assert python(program).stdout == "set()\n"


@pytest.mark.parametrize(("module", "package"), [("stats", "scipy"), ("torch", "torch")])
def test_a_missing_extra_says_how_to_get_it(module, package):
    done = python(f"import sys; sys.modules['{package}'] = None; import coscos.{module}")
    assert done.stderr.endswith(f"pip install {package}\n")
