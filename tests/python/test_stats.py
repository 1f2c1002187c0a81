"""coscos.stats beside SciPy's own distributions, and beside mpmath where those are wrong."""

import copy
import csv
import doctest
import pickle
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.special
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
    if ours is vonmises or not place:  # On the line, SciPy wraps draws out of their support.
        assert_array_equal(got.rvs(50, random_state=1), expected.rvs(50, random_state=1))


@both
@placed
@pytest.mark.parametrize("limits", [{}, {"lb": 0, "ub": 2 * np.pi}, {"lb": -9, "ub": -5}], ids=str)
def test_an_expectation_may_span_any_turn(ours, theirs, place, limits):
    loc, half_turn = place.get("loc", 0), np.pi * place.get("scale", 1)
    got = ours.expect(np.cos, (2,), **place, **limits)
    expected = theirs.expect(
        np.cos, (2,), **place, **limits or {"lb": loc - half_turn, "ub": loc + half_turn}
    )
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


@pytest.mark.parametrize("source", [np.random.RandomState, np.random.default_rng])
@pytest.mark.parametrize("kappa", [1e9, 1e16, 2e16, 1e30])
def test_draws_at_a_huge_kappa_are_normal(source, kappa):
    draws = vonmises.rvs([2, kappa], size=(2000, 2), random_state=source(1))
    assert np.unique(draws).size == draws.size
    assert scipy.stats.kstest(draws[:, 1] * np.sqrt(kappa), "norm").pvalue > 0.01
    assert scipy.stats.kstest(draws[:, 0], scipy.stats.vonmises(2).cdf).pvalue > 0.01
    assert type(vonmises.rvs(kappa)) is np.float64


@pytest.mark.parametrize("place", [{"loc": 10}, {"loc": -2, "scale": 3}], ids=str)
def test_draws_on_the_line_follow_its_distribution(place):
    draws = vonmises_line(2, **place).rvs(2000, random_state=1)
    assert scipy.stats.kstest(draws, scipy.stats.vonmises_line(2, **place).cdf).pvalue > 0.01


@pytest.mark.parametrize("dist", [vonmises, vonmises_line])
@pytest.mark.parametrize("kappa", [1e-9, 2, 2e6, 1e30])
@pytest.mark.parametrize("place", [{}, {"scale": 0.5}, {"loc": 7, "scale": 3}], ids=str)
def test_the_expectation_of_1_is_1(dist, kappa, place):
    assert dist(kappa, **place).expect(lambda x: 1) == pytest.approx(1, rel=1e-9)
    loc = place.get("loc", 0)
    assert dist(kappa, **place).expect(lambda x: 1, lb=loc, conditional=True) == pytest.approx(1)


def test_moments_are_right_at_any_kappa():
    # The variance is pi^2 / 3 + 4 sum (-1)^n I_n / (I_0 n^2), and 1 / kappa + 1 / (2 kappa^2) + ...
    n = np.arange(1, 200)
    for kappa in (1e-9, 2, 30, 100):
        ratios = scipy.special.ive(n, kappa) / scipy.special.ive(0, kappa)
        right = np.pi**2 / 3 + 4 * np.sum((-1.0) ** n * ratios / n**2)
        assert vonmises.var(kappa) == pytest.approx(right, rel=1e-11)
    assert_allclose(vonmises.var([1e8, 1e30]), [1.000000005e-8, 1e-30], rtol=1e-13)
    assert_allclose(vonmises_line.stats(1e20, loc=3, moments="mvsk"), [3, 1e-20, 0, 0], atol=1e-12)


@pytest.mark.skipif(not hasattr(scipy.stats, "make_distribution"), reason="SciPy 1.15 added it")
def test_make_distribution_gives_one_turn():
    made = scipy.stats.make_distribution(vonmises)(kappa=2.0)
    assert made.variance() == pytest.approx(0.76446, abs=1e-5)
    assert (made.mean(), made.cdf(7)) == (0, 1)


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


@pytest.mark.parametrize(
    ("centre", "step"), [(1, 1e-7), (1, 1e-9), (0, 1e-14), (-2, 2**-40), (np.pi, 1e-8), (100, 1e-7)]
)
@pytest.mark.parametrize("fixes_loc", [False, True])
def test_a_fit_keeps_its_digits_on_tight_data(centre, step, fixes_loc):
    data = centre + step * np.arange(-2, 3)
    exact = [Fraction(x) for x in data]
    mean = Fraction(centre) if fixes_loc else sum(exact) / 5
    # So tight a distribution is normal, to a relative step^2.
    right = float(5 / sum((x - mean) ** 2 for x in exact))
    kappa, loc, _ = vonmises.fit(data, **({"floc": centre} if fixes_loc else {}))
    assert kappa == pytest.approx(right, rel=1e-12)
    assert kappa == pytest.approx(0.5 / step**2, rel=1e-6)
    assert abs(np.sin((loc - centre) / 2)) < max(step / 100, 1e-16 * abs(centre))


def test_a_tight_fit_reaches_across_the_seam():
    data = np.array([np.pi - 2**-30, 2**-30 - np.pi])
    assert vonmises.fit(data)[0] == pytest.approx((2**-30 + np.sin(np.pi)) ** -2, rel=1e-12)
    assert vonmises.fit(data, fkappa=3)[0] == 3
    assert vonmises.fit([0, 1e-20])[0] == 1e30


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


def test_fit_works_after_ours_has_replaced_scipys(monkeypatch):
    import scipy.stats

    import coscos.stats

    angles = np.random.default_rng(1).vonmises(0.5, 2, 200)
    right = scipy.stats.vonmises.fit(angles)
    monkeypatch.setattr(scipy.stats, "vonmises", coscos.stats.vonmises)
    assert scipy.stats.vonmises.fit(angles) == pytest.approx(right, rel=1e-9)
