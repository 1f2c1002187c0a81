"""The recipes of docs/correlation.md, as they stand there, against the definitions."""

import doctest
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad

import coscos


@pytest.fixture(scope="module")
def page():
    names = {}
    text = (Path(__file__).parents[2] / "docs/correlation.md").read_text(encoding="utf-8")
    for example in doctest.DocTestParser().get_examples(text):
        exec(example.source, names)
    return names


def mean_phasor(k, azimuth, density, reach):
    def integral(f):
        return quad(f, -reach, reach, points=[0], complex_func=True, epsabs=1e-13, limit=500)[0]

    phasor = integral(lambda t: density(t) * np.exp(1j * np.pi * k * np.sin(azimuth + t)))
    return phasor / integral(density)


@pytest.mark.parametrize("degrees", [10, 30, 60, 150])
def test_the_cut_laplace_density(page, degrees):
    sigma = np.radians(degrees)
    right = [
        mean_phasor(k, 0.7, lambda t: np.exp(-(2**0.5) * abs(t) / sigma), np.pi) for k in range(5)
    ]
    assert_allclose(page["cut_laplace"](5, 0.7, sigma)[:, 0], right, atol=1e-12)


def test_the_textbooks_first_row_is_that_of_our_conjugate():
    first_row = [mean_phasor(k, 0.5, lambda t: np.exp(-(t**2) / 0.02), 2) for k in range(5)]
    assert_allclose(coscos.correlation(5, 0.5, 0.1).conj()[0], first_row, atol=1e-12)


def test_a_half_width_and_a_scale_become_deviations():
    uniform = coscos.correlation(4, 0.5, 0.3 / 3**0.5, density="uniform")
    assert uniform[3, 0] == pytest.approx(mean_phasor(3, 0.5, lambda t: 1, 0.3), abs=1e-12)
    laplace = coscos.correlation(4, 0.5, 0.1 * 2**0.5, density="laplace")
    right = mean_phasor(3, 0.5, lambda t: np.exp(-abs(t) / 0.1), 4)
    assert laplace[3, 0] == pytest.approx(right, abs=1e-12)


def test_channels_are_drawn_from_a_matrix_that_cholesky_refuses(page):
    matrices = coscos.correlation(48, [0.5, -1], np.radians(3))
    with pytest.raises(np.linalg.LinAlgError):
        np.linalg.cholesky(matrices)
    channels = page["draw"](matrices, 40_000, np.random.default_rng(1))
    assert_allclose(channels @ channels.conj().swapaxes(1, 2) / 40_000, matrices, atol=0.025)
    assert abs(channels @ channels.swapaxes(1, 2) / 40_000).max() < 0.035  # circular
