"""The recipes of docs/correlation.md, as they stand there, against the definitions."""

import doctest
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad
from scipy.linalg import cholesky
from scipy.special import j0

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


@pytest.mark.parametrize(
    ("name", "density", "reach"),
    [
        ("Gaussian", lambda t: np.exp(-(t**2) / 2), 10),
        ("Uniform", lambda t: 1, 3**0.5),
        ("Laplace", lambda t: np.exp(-(2**0.5) * abs(t)), 25),
    ],
)
def test_massive_mimo_networks(page, name, density, reach):
    sigma = np.radians(10)
    first_row = [
        mean_phasor(0.8 * k, 0.5, lambda t: density(t / sigma), reach * sigma) for k in range(4)
    ]
    assert_allclose(page["massive_mimo"](4, 0.5, 10, 0.4, name)[0], first_row, atol=1e-12)


def test_the_cell_free_book(page):
    t, weights = np.polynomial.hermite_e.hermegauss(60)
    phase = np.outer(np.sin(0.5 + 0.2 * t), np.cos(-0.3 + 0.1 * t))
    first_row = [weights @ np.exp(0.8j * np.pi * k * phase) @ weights for k in range(4)]
    got = page["cell_free"](4, 0.5, -0.3, 0.2, 0.1, 0.4)
    assert_allclose(2 * np.pi * got[0], first_row, atol=1e-12)


def test_the_small_angle_formula_of_one_ring_corr_mat(page):
    z, phi, sigma = np.pi * np.subtract.outer(range(4), range(4)), *np.radians([30, 1])
    formula = np.exp(1j * z * np.sin(phi) - (z * sigma * np.cos(phi)) ** 2 / 2)
    assert_allclose(page["one_ring_corr_mat"](30, 4, 0.5, 1), formula, atol=1e-3)


def test_jakes(page):
    distance = 0.3 * np.subtract.outer(range(20), range(20))
    assert_allclose(page["jakes"](20, 0.3), j0(2 * np.pi * distance), atol=1e-13)


def test_isotropic_scattering(page):
    place = 0.25 * (np.arange(256) % 16 + 1j * (np.arange(256) // 16))
    distance = abs(np.subtract.outer(place, place))
    assert_allclose(page["isotropic"]((16, 16), 0.25), np.sinc(2 * distance), atol=1e-6)


def test_a_grid_numbered_down_each_column():
    columns, rows, azimuth, elevation = 3, 2, 0.5, -0.3
    h, v = np.divmod(np.arange(6), rows)
    a = np.exp(1j * np.pi * (h * np.sin(azimuth) * np.cos(elevation) + v * np.sin(elevation)))
    p = np.arange(6).reshape(columns, rows, order="F").T.ravel(order="F")  # as the MATLAB line is
    ours = coscos.correlation((columns, rows), azimuth, 0, elevation)
    assert_allclose(ours[np.ix_(p, p)], np.outer(a, a.conj()), atol=1e-14)


@pytest.mark.parametrize(("dtype", "addition"), [(np.complex128, 1e-10), (np.complex64, 1e-5)])
@pytest.mark.parametrize("antennas", [4, 100, (16, 16)])
def test_the_addition_to_the_diagonal_is_enough(dtype, addition, antennas):
    deviations = np.radians([0, 0.1, 3, 30])
    for matrix in coscos.correlation(antennas, 0.5, deviations).astype(dtype):
        root = cholesky(matrix + addition * np.eye(len(matrix), dtype=dtype), lower=True)
        assert_allclose(root @ root.conj().T, matrix, atol=2 * addition)
