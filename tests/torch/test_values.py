"""Every method of VonMises, and its gradients, beside mpmath."""

import csv
import doctest
import itertools
import math
import runpy
from pathlib import Path

import pytest
import torch
from mpmath import mp
from reference import Reference
from torch.distributions import kl_divergence

import coscos.torch
from coscos.torch import VonMises

ROOT = Path(__file__).parents[2]
KAPPAS = [0, 1e-9, 0.4, 3, 30, 1e4, 1e8, 1e12]
kappas = pytest.mark.parametrize("kappa", KAPPAS)
locs = pytest.mark.parametrize("loc", [0, 1, -3.1415925, 9])
dtypes = pytest.mark.parametrize("dtype", [torch.float32, torch.float64])


def leaves(dtype, *values):
    return [torch.tensor(float(value), dtype=dtype, requires_grad=True) for value in values]


def free(loc, kappa):
    return VonMises(loc, kappa, validate_args=False)


def check(result, inputs, expected, floors):
    """The result and its gradients, each to a relative tolerance above its own floor."""
    got = [result, *torch.autograd.grad(result, inputs)]
    assert result.dtype == inputs[0].dtype
    tolerance = 2e-7 if result.dtype == torch.float32 else 2e-12
    for value, right, floor in zip(got, expected, floors, strict=True):
        assert abs(value.item() - right) <= tolerance * (abs(right) + floor) + 1e-44


def points(loc, kappa):
    near = [math.remainder(loc + z / math.sqrt(1 + kappa), 2 * math.pi) for z in (-2.5, 0.7)]
    return [*near, 3.0]


@dtypes
@locs
@kappas
def test_log_prob_and_cdf(dtype, loc, kappa):
    for point in points(loc, kappa):
        inputs = leaves(dtype, point, loc, kappa)
        x, right = inputs[0].item(), Reference(inputs[1].item(), inputs[2].item())
        expected = right.log_prob(x), -right.in_loc(x), right.in_loc(x), right.in_kappa(x)
        check(free(*inputs[1:]).log_prob(inputs[0]), inputs, expected, (1, 0, 0, 1 / (1 + kappa)))

        in_loc = right.pdf(-mp.mpf(math.pi)) - right.pdf(x)
        expected = right.up_to(x), right.pdf(x), in_loc, right.up_to(x, right.in_kappa)
        floors = 1e-12, 0, right.pdf(x), 1e-3 / (1 + kappa)
        check(free(*inputs[1:]).cdf(inputs[0]), inputs, expected, floors)


@dtypes
@locs
@kappas
def test_icdf(dtype, loc, kappa):
    for q in (0.001, 0.3, 0.9):
        inputs = leaves(dtype, q, loc, kappa)
        right = Reference(inputs[1].item(), inputs[2].item())
        x = mp.mpf(free(inputs[1].double(), inputs[2].double()).icdf(inputs[0]).item())
        for _ in range(2):  # Newton's steps, which would not mend a wrong start
            x -= (right.up_to(x) - inputs[0].item()) / right.pdf(x)
        in_loc = 1 - right.pdf(-mp.mpf(math.pi)) / right.pdf(x)
        expected = x, 1 / right.pdf(x), in_loc, -right.up_to(x, right.in_kappa) / right.pdf(x)
        floors = abs(loc) + 1e-3 / math.sqrt(1 + kappa), 0, 1, (1 + kappa) ** -1.5
        check(free(*inputs[1:]).icdf(inputs[0]), inputs, expected, floors)


def test_the_gradient_in_kappa_keeps_its_bound_in_the_tails():
    with (ROOT / "tests" / "data" / "vonmises_gradients.csv").open() as file:
        rows = [[float(value) for value in row.values()] for row in csv.DictReader(file)]
    x, kappa, tail, right = torch.tensor(rows, dtype=torch.double).T
    (got,) = torch.autograd.grad(free(0.0, kappa.requires_grad_()).cdf(x).sum(), kappa)
    scale = (8 + tail.clamp(min=1e-300).log().abs()) * tail * (1 / (1 + kappa) + (x / 2).sin() ** 2)
    assert torch.all((got - right).abs() <= 16 * 2**-52 * scale)


@dtypes
@kappas
def test_variance_and_entropy(dtype, kappa):
    inputs = leaves(dtype, kappa)
    dist, right = free(1.0, inputs[0]), Reference(1, inputs[0].item())
    check(dist.variance, inputs, (1 - right.resultant, -right.slope), (0, 0))
    check(dist.entropy(), inputs, (right.entropy(), -right.kappa * right.slope), (1, 0))
    assert dist.mean == 1


@dtypes
@kappas
@pytest.mark.parametrize("ratio", [1, 1.5, 1e-3])
def test_divergence(dtype, kappa, ratio):
    inputs = leaves(dtype, 0.25, kappa, 0.25 + 1 / math.sqrt(1 + kappa), kappa * ratio)
    values = [mp.mpf(each.item()) for each in inputs]
    p, q = Reference(*values[:2]), Reference(*values[2:])
    turning = q.kappa * p.resultant * mp.sin(p.loc - q.loc)
    across = mp.cos(p.loc - q.loc)
    expected = (
        p.divergence(q),
        turning,
        (p.kappa - q.kappa * across) * p.slope,
        -turning,
        q.resultant - p.resultant * across,
    )
    got = kl_divergence(free(*inputs[:2]), free(*inputs[2:]))
    check(got, inputs, expected, (1, 0, 1 / (1 + kappa), 0, 1 / (1 + kappa)))


def test_a_divergence_is_never_negative_and_takes_either_class():
    kappa = torch.logspace(-9, 12, 1000, dtype=torch.double)
    p, q = VonMises(0.5, kappa), torch.distributions.VonMises(0.5, kappa * (1 + 1e-12))
    assert torch.all(kl_divergence(p, p) == 0)
    assert torch.all(kl_divergence(p, q) >= 0)
    assert torch.all(kl_divergence(q, p) >= 0)


@dtypes
@locs
@kappas
def test_the_ends(dtype, loc, kappa):
    inputs = leaves(dtype, loc, kappa)
    dist = free(*inputs)
    beyond = dist.cdf(torch.tensor([-math.inf, -4, -math.pi, math.pi, 4, math.inf], dtype=dtype))
    assert beyond.tolist() == [0, 0, 0, 1, 1, 1]
    ends = dist.icdf(torch.tensor([0, 1], dtype=dtype))
    assert math.pi - 3e-7 < -ends[0].item() == ends[1].item() <= math.pi
    for fixed in (beyond[[0, 1, 4, 5]], ends):
        assert torch.autograd.grad(fixed.sum(), inputs) == (0, 0)
    assert dist.icdf(torch.tensor([-0.1, 1.1, math.nan], dtype=dtype)).isnan().all()


def test_a_bad_concentration_is_refused_or_nan():
    for kappa in (0.0, -1.0):
        with pytest.raises(ValueError, match="concentration"):
            VonMises(0.0, kappa, validate_args=True)
    dist, x = free(torch.tensor([[0.0], [1.0]]), -1.0), torch.tensor([0, 0.5, 1, 4])
    for result in (dist.log_prob(x), dist.cdf(x), dist.icdf(x), dist.rsample(), dist.entropy()):
        assert result.isnan().all()


@dtypes
@locs
@kappas
def test_samples_have_the_distribution_and_its_gradients(dtype, loc, kappa):
    torch.manual_seed(1)
    count, inputs = 40_000, leaves(dtype, loc, kappa)
    x = free(*inputs).rsample((count,))
    assert x.dtype == dtype
    assert x.double().abs().max() <= math.pi
    assert torch.autograd.grad(x.sum(), inputs[0], retain_graph=True)[0] == count
    if dtype == torch.float32 and kappa > 1e8 and loc != 0:
        return  # narrower than the floats are apart
    right = Reference(inputs[0].item(), inputs[1].item())
    drop = (2 * ((x.double() - inputs[0].item()) / 2).sin() ** 2).mean()
    assert drop.item() == pytest.approx(float(1 - right.resultant), rel=0.03, abs=0)
    slope = torch.autograd.grad(drop, inputs[1])[0].item()
    assert slope == pytest.approx(float(-right.slope), rel=0.03, abs=0)


def test_the_help_the_page_and_the_example_are_right(capsys):
    assert doctest.testmod(coscos.torch) == (0, 5)
    page = doctest.testfile(str(ROOT / "docs/vonmises.md"), module_relative=False, encoding="utf-8")
    assert page.attempted > page.failed == 0
    runpy.run_path(str(ROOT / "examples" / "fit_kappa.py"), run_name="__main__")
    assert float(capsys.readouterr().out.split()[-1]) == pytest.approx(12, rel=0.03)


@dtypes
@pytest.mark.parametrize("turns", [0, 1, 1000, 10**7])
def test_log_prob_of_a_mixture(dtype, turns, monkeypatch):
    monkeypatch.setattr(coscos.torch._log_prob, "BLOCK", 16)
    kappa = torch.tensor(KAPPAS, dtype=dtype, requires_grad=True)
    loc = torch.tensor([[-3.1415925], [1e-9], [0.1]], dtype=dtype, requires_grad=True)
    angles = [3.1415925, -3.14159, 0.1000007, 0, 1.5]
    x = torch.tensor([[[each + 2 * math.pi * turns]] for each in angles], dtype=dtype)
    inputs = [x.requires_grad_(), loc, kappa]
    result = free(loc, kappa).log_prob(x)
    with torch.no_grad():
        assert torch.equal(free(loc, kappa).log_prob(x), result)
    tolerance = 2e-7 if dtype == torch.float32 else 2e-12
    for i, j, k in itertools.product(*map(range, result.shape)):
        at, right = x[i].item(), Reference(loc[j].item(), kappa[k].item())
        slopes = torch.autograd.grad(result[i, j, k], inputs, retain_graph=True)
        got = result[i, j, k], slopes[0][i], slopes[1][j], slopes[2][k]
        expected = right.log_prob(at), -right.in_loc(at), right.in_loc(at), right.in_kappa(at)
        for value, exact, floor in zip(got, expected, (1, 0, 0, 1 / (1 + KAPPAS[k])), strict=True):
            assert abs(value.item() - exact) <= tolerance * (abs(exact) + floor)


@pytest.mark.parametrize("loc", [-math.pi, math.pi, 3 * math.pi])
@pytest.mark.parametrize("kappa", [1, 400, 1000, 1e8])
def test_the_median_opposite_the_mode_has_a_finite_gradient_in_kappa(loc, kappa):
    inputs = leaves(torch.float64, 0.5, loc, kappa)
    assert torch.autograd.grad(free(*inputs[1:]).icdf(inputs[0]), inputs[2])[0].isfinite()
